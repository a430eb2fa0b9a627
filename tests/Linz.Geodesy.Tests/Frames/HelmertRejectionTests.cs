using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Frames;

public class HelmertRejectionTests
{
    private const HelmertTerms All = HelmertTerms.Translation | HelmertTerms.Scale | HelmertTerms.Rotation;

    [Theory]
    [InlineData(All, 5, false)]
    [InlineData(All, 5, true)]
    [InlineData(All, 0.001, false)]
    [InlineData(HelmertTerms.Translation, 1, true)]
    [InlineData(HelmertTerms.Scale | HelmertTerms.Rotation, 1, false)]
    [InlineData(HelmertTerms.None, 1, false)]
    public void The_marks_go_in_the_order_that_a_whole_refit_for_each_gives(HelmertTerms terms, double spreadDegrees, bool weighted)
    {
        var random = new Random(13);
        Mark[] from = [.. Enumerable.Range(0, 150).Select(i => new Mark(
            Invariant($"M{i}"),
                GeodeticPosition.FromDegrees(-41 + Any(spreadDegrees), 173 + Any(i == 0 ? 60 : spreadDegrees)).ToGeocentric()))];
        Mark[] to =
        [
            .. from.Select((mark, i) => mark with
            {
                Position = mark.Position
                    + GeocentricDisplacement.FromMetres(Any(0.012), Any(0.012), Any(0.012) + (i == 7 ? 900 : i % 9 == 1 ? 0.3 : 0)),
                PositionCovariance = CovarianceMatrix.FromStandardErrors(0.01 + Any(0.008), 0.01 + Any(0.008), 0.01),
            }),
        ];
        var options = new HelmertFitOptions(terms) { Weighted = weighted };
        List<string> expected = [];
        while (HelmertEstimator.Fit(from, to, options with { Exclude = expected }).Residuals.MaxBy(Ratio) is { } worst && Ratio(worst) > 1)
        {
            expected.Add(worst.Code);
        }

        Assert.InRange(expected.Count, 18, 100);
        Assert.Equal(expected, HelmertEstimator.Fit(from, to, options with { Rejection = new() }).Rejected.Select(mark => mark.Code));

        double Any(double size) => size * ((2 * random.NextDouble()) - 1);

        static double Ratio(HelmertResidual mark) =>
            Math.Max(mark.Position.HorizontalMillimetres / 15, Math.Abs(mark.Position.UpMillimetres) / 40);
    }
}
