using FsCheck.Fluent;
using Linz.Geodesy.Frames;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Frames;

public class HelmertEstimatorTests
{
    private static readonly HelmertFitOptions Translation = new(HelmertTerms.Translation);

    [Fact]
    public void Any_subset_of_the_fourteen_parameters_is_recovered() => Seeded.ForAll(
        from terms in Gen.Choose(0, 127)
        from rateTerms in Gen.Choose(1, 127)
        from values in Seeded.Between(-20, 20).ArrayOf(14)
        select (terms, rateTerms, values),
        given =>
        {
            var truth = new HelmertTransform(
                Only(given.terms, given.values[..7]),
                Only(given.rateTerms, given.values[7..]),
                Epoch.Year2000,
                RotationConvention.PositionVector);
            IEnumerable<Mark> moved = ReportMarks.Igb00.Select(mark => mark with
            {
                Position = truth.Apply(mark.Position, Epoch.Year2000),
                Velocity = truth.Apply(mark.Velocity!.Value, mark.Position),
            });
            var options = new HelmertFitOptions((HelmertTerms)given.terms) { RateTerms = (HelmertTerms)given.rateTerms };
            HelmertTransform fitted = HelmertEstimator.Fit(ReportMarks.Igb00, moved, options).ToTransform();
            Assert.Equal(truth.Parameters.ToArray(), fitted.Parameters.ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
            Assert.Equal(truth.RatesPerYear.ToArray(), fitted.RatesPerYear.ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
        },
        runs: 40);

    [Fact]
    public void A_weighted_translation_is_the_weighted_mean()
    {
        (double[] shifts, double[] errors) = ([10, 20, 40], [1, 2, 4]);
        IEnumerable<Mark> to = ReportMarks.Igb00.Take(3).Select(
            (mark, i) => new Mark(mark.Code, mark.Position + GeocentricDisplacement.FromMillimetres(shifts[i], 0, 0))
            {
                PositionCovariance = CovarianceMatrix.FromStandardErrors(errors[i] / 1000, 0.001, 0.001),
            });
        HelmertSolution fit = HelmertEstimator.Fit(ReportMarks.Igb00, to, Translation with { Weighted = true }).Positions;

        double weights = errors.Sum(error => 1 / (error * error));
        double mean = shifts.Zip(errors, (shift, error) => shift / (error * error)).Sum() / weights;
        double seuw = Math.Sqrt(shifts.Zip(errors, (shift, error) => Math.Pow((shift - mean) / error, 2)).Sum() / 6);
        Assert.Equal(mean, fit.Parameters.TxMillimetres, 1e-5);
        Assert.Equal(seuw, fit.StandardErrorOfUnitWeight, 1e-5);
        Assert.Equal(seuw / Math.Sqrt(weights), fit.StandardErrors.TxMillimetres, 1e-5);
    }

    [Fact]
    public void A_mark_carried_through_time_is_weighed_with_its_velocitys_error()
    {
        // Ten years at 0.4 mm/yr turn the second mark's 3 mm into 5 mm, so the weights are 1/9 and 1/25.
        Mark[] from = [.. ReportMarks.Igb00.Take(2).Select(mark => new Mark(mark.Code, mark.Position))];
        IEnumerable<Mark> to = from.Select((mark, i) => mark with
        {
            Position = mark.Position + GeocentricDisplacement.FromMillimetres(34 * i, 0, 0),
            Epoch = Epoch.FromDecimalYear(2000 + (10 * i)),
            Velocity = default(GeocentricVelocity),
            PositionCovariance = CovarianceMatrix.FromStandardErrors(0.003, 0.003, 0.003),
            VelocityCovariance = CovarianceMatrix.FromStandardErrors(0.0004, 0.0004, 0.0004),
        });
        HelmertFit fit = HelmertEstimator.Fit(from, to, Translation with { Weighted = true, Epoch = Epoch.Year2000 });
        Assert.Equal(9, fit.Positions.Parameters.TxMillimetres, 1e-5);
    }

    [Fact]
    public void The_F_test_of_one_parameter_is_its_t_test()
    {
        FTest test = HelmertEstimator.Fit(ReportMarks.Igb00, ReportMarks.Nzgd2000, Translation).Positions.TestAdding(HelmertTerms.Scale)!;
        HelmertSolution larger =
            HelmertEstimator.Fit(ReportMarks.Igb00, ReportMarks.Nzgd2000, new(HelmertTerms.Translation | HelmertTerms.Scale)).Positions;
        double t = Math.Abs(larger.Parameters.ScalePartsPerBillion / larger.StandardErrors.ScalePartsPerBillion);
        Assert.Equal(t * t, test.Statistic, 1e-7);
        Assert.Equal(2 * StudentT.CDF(0, 1, (3 * 29) - 4, -t), test.Probability, 1e-9);
        Assert.Null(larger.TestAdding(HelmertTerms.Scale));
    }

    [Fact]
    public void Rotations_improve_Table_10s_positions_but_not_its_velocities()
    {
        HelmertFit fit = HelmertEstimator.Fit(ReportMarks.Igb00, ReportMarks.Nzgd2000, Translation with { Exclude = ["1367"] });

        FTest test = fit.Positions.TestAdding(HelmertTerms.Rotation)!;
        Measured.RoundsTo(4.26m, test.Statistic, "F");
        Measured.RoundsTo(0.008m, test.Probability, "p");
        Assert.Equal(1 - FisherSnedecor.CDF(3, 78, test.Statistic), test.Probability, 1e-9);
        Assert.InRange(fit.Rates!.TestAdding(HelmertTerms.Rotation)!.Probability, 0.05, 1);
    }

    [Fact]
    public void Only_the_marks_beyond_the_limits_are_rejected()
    {
        LocalDisplacement[] faults =
            [LocalDisplacement.FromMetres(2, 0), LocalDisplacement.FromMillimetres(0, 0, 60), LocalDisplacement.FromMillimetres(0, 0, 30)];
        Mark[] to =
        [
            .. ReportMarks.Igb00.Select((mark, i) =>
                mark with { Position = mark.Position + LocalAxes.At(mark.Position.ToGeodetic())
                    .ToGeocentric(faults.ElementAtOrDefault(i)) }),
        ];
        HelmertFit fit = HelmertEstimator.Fit(ReportMarks.Igb00, to, Translation with { Rejection = new RejectionLimits() });
        Assert.Equal([to[0].Code, to[1].Code], fit.Rejected.Select(mark => mark.Code));
        Assert.Equal(2000, fit.Rejected[0].Position.EastMillimetres, 1.0);
        Assert.Equal(
            3, HelmertEstimator.Fit(
                ReportMarks.Igb00, to, Translation with { Rejection = new() { VerticalMillimetres = 20 } }).Rejected.Count);
    }

    [Fact]
    public void Marks_with_velocities_are_carried_to_the_epoch_of_those_without()
    {
        var day = Epoch.FromDecimalYear(2010);
        HelmertFit fit = HelmertEstimator.Fit(
            ReportMarks.Igb00.Select(mark => new Mark(mark.Code, mark.PositionAt(day)) { Epoch = day }), ReportMarks.Igb00, Translation);
        Assert.Equal((day, null), (fit.Epoch, fit.Rates));
        Assert.InRange(fit.Positions.RmsMillimetres, 0, 1e-5);
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused_by_name()
    {
        Mark[] marks = ReportMarks.Igb00;
        Mark[] line =
        [
            .. Enumerable.Range(0, 5).Select(
                i => new Mark($"L{i}", marks[0].Position + (GeocentricDisplacement.FromMetres(1, 2, 3) * (i * 1e4)))),
        ];
        Refused("Too few marks", marks[..2], marks, new(HelmertTerms.All));
        Refused("Duplicate codes in the second set: 1004", marks, [.. marks, marks[0]], Translation);
        Refused("no marks in common", marks, line, Translation);
        Refused("cannot fix the rotation", line, line, new(HelmertTerms.All));
        Refused("Cannot weigh 1004", marks, marks, Translation with { Weighted = true });
        Refused("Exclude 1004", marks, [marks[0] with { Velocity = null }, .. marks[1..]], Translation);

        static void Refused(string cause, Mark[] from, Mark[] to, HelmertFitOptions options) =>
            Assert.Contains(
                cause, Assert.Throws<EstimationException>(() => HelmertEstimator.Fit(from, to, options)).Message, StringComparison.Ordinal);
    }

    private static HelmertParameters Only(int terms, double[] values) =>
        HelmertParameters.From([.. values.Select((value, i) => ((terms >> i) & 1) * value)]);
}
