using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;
using Linz.Geodesy.Stations;
using Linz.Geodesy.Tests.Fields;

namespace Linz.Geodesy.Tests.Nzgd2000;

/// <summary>The figures that the manual gives in passing, such as what a choice of epoch or inverse is worth.</summary>
public class ManualFigureTests
{
    private static readonly Epoch Today = Epoch.FromDecimalYear(2024.5);
    private static readonly GeodeticPosition Wellington = GeodeticPosition.FromDegrees(-41.29, 174.78);

    [Fact]
    public void On_land_the_datum_is_about_a_metre_from_the_frame_and_a_month_costs_up_to_5_mm()
    {
        var datum = Conversion.Between("ITRF2020", "NZGD2000", SharedModels.Instance);
        Measured.RoundsTo(1, datum.ToGeodetic(Wellington, Today).DisplacementTo(Wellington).LengthMetres, "m");
        Measured.AtMost(5, FieldSamples.Land.Max(at => Apart(datum.ToGeodetic(at, Today), datum.ToGeodetic(at, Today.AddDays(30)))), "mm");
    }

    [Fact]
    public void The_two_inverses_part_only_beside_a_later_earthquake()
    {
        // Every 0.01° over the Kaikōura faults.
        GeodeticPosition[] faults =
        [
            .. from north in Enumerable.Range(0, 120)
               from east in Enumerable.Range(0, 170)
               select GeodeticPosition.FromDegrees(-42.8 + (north / 100.0), 172.7 + (east / 100.0)),
        ];
        var exact = Conversion.Between("ITRF2020", "NZGD2000", SharedModels.Instance);
        var oneStep = Conversion.Between("ITRF2020", "NZGD2000", SharedModels.Instance, new() { Inverse = InverseMethod.OneStep });
        double Worst(GeodeticPosition[] points, Epoch epoch) =>
            points.Max(at => Apart(exact.ToGeodetic(at, epoch), oneStep.ToGeodetic(at, epoch)));

        Measured.AtMost(0.1, Worst([.. FieldSamples.Land, .. faults], Today), "today, mm");
        Measured.RoundsTo(0.2m, Worst(faults, Epoch.FromDecimalYear(2010)) / 1000, "before Kaikōura, m");
    }

    [Theory]
    [InlineData(-42.772, 179.05, 19)]
    [InlineData(-42.38, 172.525, 2.6)]
    public void The_official_model_jumps_at_a_seam(double latitude, double longitude, double millimetres)
    {
        LocalDisplacement At(double east) =>
            OfficialModel.Json().DisplacementAt(GeodeticPosition.FromDegrees(latitude, longitude + east), Today);
        Measured.RoundsTo((decimal)millimetres, (At(1e-8) - At(-1e-8)).HorizontalMillimetres, "mm");
    }

    // The IERS takes ITRF97 and ITRF96 to be one frame, so LINZ's step between them is the whole difference.
    [Fact]
    public void The_IERSs_ITRF96_is_not_LINZs()
    {
        HelmertTransform step = FrameParameters.Linz.Between(ReferenceFrame.Itrf97, ReferenceFrame.Itrf96);
        LocalDisplacement gap = Wellington.DisplacementTo(step.Apply(Wellington.ToGeocentric(), Today).ToGeodetic());

        Measured.RoundsTo(55, gap.HorizontalMillimetres, "horizontal, mm");
        Measured.RoundsTo(93, Math.Abs(gap.UpMillimetres), "height, mm");
    }

    [Fact]
    public void Appendix_Es_model_positions_do_not_follow_Table_9()
    {
        HelmertTransform table9 = FrameParameters.Ponl02.Between(ReferenceFrame.Itrf2005, ReferenceFrame.Itrf2000);
        IReadOnlyList<Mark> Read(string frame) => MarkFile.Read(TestData.ReportTable($"appendix-e-model-{frame}"));

        double miss = Read("igs05").Zip(Read("igb00"))
            .Average(mark => (table9.Apply(mark.First.Position, Epoch.FromDate(2008, 1, 27)) - mark.Second.Position).LengthMetres);
        Measured.RoundsTo(5.5m, 1000 * miss, "mm");
    }

    // A chamber pushes the ground straight away from itself, so the true direction is known.
    [Fact]
    public void Mapping_a_source_flat_turns_its_displacement_by_under_a_degree_at_100_km()
    {
        var chamber = new MogiSource(GeodeticPosition.FromDegrees(-41, 174), 5, 1e8);
        double Turn(double radians)
        {
            var at = GeodeticPosition.FromDegrees(-41 + (0.9 * Math.Cos(radians)), 174 + (1.19 * Math.Sin(radians)));
            (Vector3D moved, Vector3D away) = (chamber.DisplacementAt(at).Vector, -at.DisplacementTo(chamber.Centre).Vector);
            return Math.Abs(Angle.Wrap(double.RadiansToDegrees(Math.Atan2(moved.X, moved.Y) - Math.Atan2(away.X, away.Y))));
        }

        Measured.AtMost(0.8, Enumerable.Range(0, 63).Max(step => Turn(step / 10.0)), "degrees");
    }

    [Fact]
    public void A_slow_slips_duration_holds_nearly_all_of_it()
    {
        var slip = new SlowSlipTerm(Epoch.Year2000, durationDays: 100);
        Measured.RoundsTo(99.4m, 100 * (slip.Basis(0, 50) - slip.Basis(0, -50)), "percent");
    }

    private static double Apart(GeodeticPosition one, GeodeticPosition other) => one.DisplacementTo(other).LengthMetres * 1000;
}
