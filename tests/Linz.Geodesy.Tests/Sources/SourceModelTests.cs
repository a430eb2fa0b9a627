using FsCheck.Fluent;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Sources;

public class SourceModelTests
{
    private static readonly GeodeticPosition Taupo = GeodeticPosition.FromDegrees(-38.8, 175.9);
    private static readonly GeographicBounds Area = GeographicBounds.FromDegrees(170, -45, 185, -35);
    private static readonly EulerPole Australia = EulerPole.FromDegreesPerMyr(32.4, 38, 0.63);

    [Fact]
    public void A_Mogi_source_lifts_the_ground_by_its_formula_and_pushes_it_outward()
    {
        // 0.75 × 1e7 m³ / π is 2.3873e6 m³. With r = 3 km and d = 4 km, R³ is 1.25e11 m³.
        LocalDisplacement moved =
            new MogiSource(Taupo, 4, 1e7).DisplacementAt(GeodeticPosition.FromDegrees(-38.8 + (3 / 111.19493), 175.9));
        Assert.Equal(
            [0, 57.296, 76.394], [moved.EastMillimetres, moved.NorthMillimetres, moved.UpMillimetres], (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void A_fault_cut_into_patches_moves_the_ground_as_the_whole_does()
    {
        SlipModel Cut(double side) =>
            new("", SimulatedMargin.Plane("", Taupo, 2, 40, (8, 8), side).Patches.Select(patch => patch.WithSlip(2, 120)));
        Seeded.ForAll(Seeded.Positions(175.6, -39.1, 176.2, -38.5), at => Assert.True(
            (Cut(8).DisplacementAt(at) - Cut(2).DisplacementAt(at)).LengthMetres < 0.005 * Cut(8).DisplacementAt(at).LengthMetres + 1e-4));

        // 30 GPa × 64 km² × 2 m.
        Assert.Equal(3.84e18, Cut(2).MomentNewtonMetres(), 1e6);
        Assert.Equal(6.3229, Cut(2).Magnitude(), 1e-4);
    }

    [Fact]
    public void Point_sources_stand_for_a_distant_patch() => Seeded.ForAll(
        from dip in Seeded.Between(0, 90)
        from rake in Seeded.Between(-180, 180)
        from depth in Seeded.Between(2, 40)
        from at in Seeded.Positions(175.5, -39.1, 176.3, -38.5)
        select (Fault: new RectangularFault(Taupo, depth, 30, dip, rake, 1, 3, 2), At: at),
        given =>
        {
            // The displacement is of the order of the patch's area over 2π times the square of its distance.
            (double east, double north) = DeformationSource.Offset(Taupo, given.At);
            double scale = 6 / Math.Tau / ((east * east) + (north * north) + Math.Pow(given.Fault.DepthKilometres, 2));
            Assert.True((given.Fault.MetresAt(given.At, quick: true) - given.Fault.DisplacementAt(given.At).Vector).Length < 1e-4 * scale);
        },
        runs: 1000);

    [Fact]
    public void Histories_are_the_functions_of_the_station_terms()
    {
        var date = Epoch.FromDate(2010, 6, 1);
        (SourceHistory History, StationTerm Term)[] pairs =
        [
            (SourceHistory.Step(date), new StepTerm(date)), (SourceHistory.SlowSlip(date, 900), new SlowSlipTerm(date, 900)),
            (SourceHistory.ExponentialDecay(date, 300), new ExponentialDecayTerm(date, 300)),
            (SourceHistory.LogarithmicDecay(date, 30), new LogarithmicDecayTerm(date, 30)),
        ];
        Seeded.ForAll(Seeded.Epochs, at => Assert.All(
            pairs, pair => Assert.Equal(pair.Term.Basis(0, at.DaysSince2000), pair.History.FactorAt(at), 1e-9)));
    }

    [Fact]
    public void Across_a_locked_strike_slip_fault_the_velocity_is_the_arctangent_of_Savage_and_Burford()
    {
        // The east side moves south at 30 mm/yr, and the fault between is locked to 15 km.
        BlockOutline east = new("east", Box(0, -5, 5, 5));
        var locked = new SlipModel("", [new RectangularFault(GeodeticPosition.FromDegrees(0, 0), 7.5, 0, 90, 180, 0.03, 20_000, 15)]);
        var pole = EulerPole.FromVectorRadiansPer10Myr(0, 0.03 / 0.6371, 0);
        var model = new BlockModel([new(null, default), new(east, pole)], [locked], GeographicBounds.FromDegrees(-5, -5, 5, 5), null);
        double North(double km) => model.VelocityAt(GeodeticPosition.FromDegrees(0, km / 111.19493)).NorthMillimetresPerYear;
        Assert.All((double[])[-80, -15, -1, 1, 15, 80], km => Assert.Equal(-15 - (30 / Math.PI * Math.Atan(km / 15)), North(km), 0.01));
    }

    [Fact]
    public void Only_blocks_in_a_known_frame_are_a_model_of_the_datum()
    {
        Assert.Equal(ModelRole.Datum, new SourceModel(Rigid(ReferenceFrame.Itrf2014)).Role);
        Assert.Equal(ModelRole.Events, new SourceModel(null).Role);
        Assert.Contains("frame", new SourceModel(Rigid(null)).Role.Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void The_displacement_is_in_ITRF96_and_counts_from_2000()
    {
        var chamber = new MogiSource(Taupo, 4, 1e7);
        var model =
            new SourceModel(Rigid(ReferenceFrame.Itrf2014), new SourceEvent("", chamber, SourceHistory.SlowSlip(Epoch.Year2000, 100)));
        var later = Epoch.FromDecimalYear(2020);
        LocalDisplacement steady = new SecularDeformationModel(Rigid(ReferenceFrame.Itrf2014)).DisplacementAt(Taupo, later);
        Assert.Equal(0, model.DisplacementAt(Taupo, Epoch.Year2000).LengthMetres);
        Assert.Equal(0, (model.DisplacementAt(Taupo, later) - steady - (chamber.DisplacementAt(Taupo) * 0.5)).LengthMetres, 1e-9);
        Assert.Equal(PointStatus.OutsideModel, Assert.Throws<PointException>(
            () => model.DisplacementAt(GeodeticPosition.FromDegrees(-46, 168), later)).Status);
    }

    [Fact]
    public void The_steady_velocity_is_the_yearly_change_between_events()
    {
        var model = new SourceModel(
            Rigid(ReferenceFrame.Itrf96),
            new SourceEvent("steady", new MogiSource(Taupo, 4, 1e6), SourceHistory.Steady),
            new SourceEvent("sudden", new MogiSource(Taupo, 4, 1e7), SourceHistory.Step(Epoch.FromDecimalYear(2005))));
        var near = GeodeticPosition.FromDegrees(-38.77, 175.92);
        LocalDisplacement At(double year) => model.DisplacementAt(near, Epoch.FromDecimalYear(year));
        Assert.Equal(0, (model.SecularVelocity!.VelocityAt(near).OverYears(1) - (At(2011) - At(2010))).LengthMetres, 1e-9);
    }

    [Fact]
    public void An_outline_may_have_a_hole_and_cross_the_antimeridian()
    {
        BlockOutline block = new("ring", Box(178, -42, -177, -38), Box(179, -41, 181, -39));
        Assert.Equal(
            [false, true, false, true, true, false],
            ((double[])[177, 178.5, -179.5, -178, 182, 2]).Select(
                longitude => block.Contains(GeodeticPosition.FromDegrees(-40, longitude))));
    }

    [Theory]
    [InlineData(175, -42, 177, -40, false)]
    [InlineData(175, -41, 177, -39, false)]
    [InlineData(174.9, -41, 177, -39, true)]
    [InlineData(173.5, -41.5, 174, -41, true)]
    [InlineData(173, -42, 175, -40, true)]
    [InlineData(170, -41.1, 179, -41, true)]
    public void Blocks_may_touch_but_not_overlap(double west, double south, double east, double north, bool overlaps)
    {
        CrustalBlock[] blocks =
            [new(new("one", Box(173, -42, 175, -40)), default), new(new("other", Box(west, south, east, north)), default)];
        Exception? fault = Record.Exception(() => new BlockModel(blocks, [], Area, null));
        Assert.Equal(overlaps, fault?.Message.Contains("'one' and 'other' overlap", StringComparison.Ordinal) ?? false);
    }

    private static BlockModel Rigid(ReferenceFrame? frame) => new([new(null, Australia)], [], Area, frame);

    private static GeodeticPosition[] Box(double west, double south, double east, double north) =>
        [.. new[] { (south, west), (south, east), (north, east), (north, west) }.Select(
            at => GeodeticPosition.FromDegrees(at.Item1, at.Item2))];
}
