using System.Globalization;
using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Sources;

public sealed class EarthquakePatchTests : IDisposable
{
    private static readonly Epoch Date =
        Epoch.FromDate(2021, 3, 4), Before = Epoch.FromDecimalYear(2020), After = Epoch.FromDecimalYear(2022);
    private static readonly GeodeticPosition Wairarapa = GeodeticPosition.FromDegrees(-41.2, 175.4);
    private static readonly Lazy<ProjModel> Builtin = new(() => ProjModel.FromVelocities("builtin", BuiltinModel.Field));

    private readonly TempFolder _folder = new();

    private static string Fiordland => TestData.Own("docs/samples/sources/fiordland-2003.fsp");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void PROJ_runs_East_Cape_as_a_patch_and_agrees_with_the_direct_calculation_on_land()
    {
        string fault = RealSites.Fault("east-cape-2021");
        ToolRun.Of("model", "patch", fault, "--date", "2021-03-04", "--model", OfficialModel.JsonPath(), "-o", _folder["m.json"])
            .Succeeded();
        SlipModel slip = FspFile.Read(fault);
        GeodeticPosition[] land =
        [
            .. RealSites.Velocities().Select(site => site.Position),
            .. Plots.Maps.Coastline.Islands.SelectMany(island => island.Outline).Where(OfficialModel.Json().Bounds.Contains),
        ];
        Measured.AtMost(
            0.4, WorstInProj(land, After, at => OfficialModel.Json().DisplacementAt(at, After) + slip.DisplacementAt(at)), "After, mm");
        Measured.AtMost(0.01, WorstInProj(land, Before, at => OfficialModel.Json().DisplacementAt(at, Before)), "Before, mm");
    }

    [Fact]
    public void A_base_in_the_CSV_form_is_converted_whole()
    {
        ProjModel.Open(OfficialModel.ZipPath).Write(_folder["m.json"]);
        GeodeticPosition[] sites = [.. RealSites.Velocities().Select(site => site.Position)];

        // The CSV form counts years of 365.2425 days, which is worth 0.15 mm at 50 mm/yr.
        foreach (Epoch epoch in ((double[])[1995, 2010.3, 2013.6, 2016.9, 2017.05, 2030]).Select(Epoch.FromDecimalYear))
        {
            Measured.AtMost(0.15, WorstInProj(sites, epoch, at => OfficialModel.Csv().DisplacementAt(at, epoch)), $"{epoch}, mm");
        }
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1.5)]
    public void The_grids_are_within_a_millimetre_except_where_they_say_that_they_are_not(double topKilometres)
    {
        SlipModel plane = SimulatedMargin.Plane("shallow", Wairarapa, topKilometres, 70, (8, 4), 4);
        var slip = new SlipModel("shallow", plane.Patches.Select((patch, i) => patch.WithSlip(1 + i, 150)));
        var patch = EarthquakePatch.Create("shallow", slip);
        ProjModel model = Builtin.Value.With(patch, Date);
        model.Write(_folder["m.json"]);
        GridDeformationModel written = DeformationModelFile.Open(_folder["m.json"]);
        var random = new Random(1);
        GeodeticPosition[] points =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => Math.Pow(300, random.NextDouble()) is var reach
                ? DeformationSource.Move(Wairarapa, reach * ((2 * random.NextDouble()) - 1), reach * ((2 * random.NextDouble()) - 1))
                : default)
                .Where(at => written.TryDisplacementAt(at, Date, out _, out _) && !patch.Unresolved.Any(area => area.Bounds.Contains(at))),
        ];
        Measured.AtMost(1, points.Max(at => (Jump(written, at) - slip.DisplacementAt(at)).LengthMetres * 1000), "Worst miss, mm");
        Measured.AtMost(0.01, WorstInProj(points[..2000], After, at => written.DisplacementAt(at, After)), "PROJ against our reader, mm");
        Assert.Equal(topKilometres == 0, patch.Unresolved.Count > 0);
        Assert.Equal(
            topKilometres == 0, model.Warnings.Any(warning => warning.Contains("at or near the surface", StringComparison.Ordinal)));
        Assert.True(patch.Unresolved.Sum(area => area.SquareKilometres) < 8 * 0.5);
    }

    [Fact]
    public void A_patch_is_zero_at_its_edge_and_has_no_steps_between_its_grids()
    {
        var patch = EarthquakePatch.Create("chamber", new MogiSource(GeodeticPosition.FromDegrees(-37, -179.99), 2, 1e7));
        Assert.True(patch.GridCount > 5);
        foreach (PatchTile tile in patch.Tiles)
        {
            foreach ((int x, int y) in Enumerable.Range(0, tile.Rows).SelectMany(y => new[] { (0, y), (tile.Columns - 1, y) }))
            {
                GeodeticPosition beyond = tile.PositionOf(x + (x == 0 ? -1e-6 : 1e-6), y);
                PatchTile? next = patch.Tiles.LastOrDefault(other => other.Bounds.Holds(beyond.LatitudeDegrees, beyond.LongitudeDegrees));
                Assert.True((tile[x, y] - (next?.At(beyond) ?? default)).Length < 1e-6);
            }
        }
    }

    [Fact]
    public void A_reverse_patch_is_subtracted_before_the_date()
    {
        var chamber = new MogiSource(Wairarapa, 5, 2e7);
        Builtin.Value.With(EarthquakePatch.Create("chamber", chamber), Date, reverse: true).Write(_folder["m.json"]);
        (GridDeformationModel model, var steady) =
            (DeformationModelFile.Open(_folder["m.json"]), new SecularDeformationModel(BuiltinModel.Field));
        Assert.Equal(0, (model.DisplacementAt(Wairarapa, After) - steady.DisplacementAt(Wairarapa, After)).LengthMetres, 0.001);
        Assert.Equal(-chamber.DisplacementAt(Wairarapa).UpMetres, model.DisplacementAt(Wairarapa, Before).UpMetres, 0.001);
        Assert.Equal(ModelRole.Datum, model.Role);
    }

    [Fact]
    public void The_base_is_never_changed_and_the_result_says_that_it_is_not_official()
    {
        Builtin.Value.Write(_folder["base.json"]);
        Dictionary<string, byte[]> before = Directory.GetFiles(_folder.Root).ToDictionary(path => path, File.ReadAllBytes);
        Patch("base.json", "base.json").Refused("it is an input");
        Patch("base.json", "nz_linz_nzgd2000-20300101.json").Refused("pass for the official model");
        Patch("base.json", "m.tif").Refused("must end in .json");
        Patch("base.json", "m.json", "--date", "2150").Refused("outside those of the base model");
        Assert.Equal(before.Count, Directory.GetFiles(_folder.Root).Length);

        Assert.Contains("not the official", Patch("base.json", "m.json").Succeeded().Error, StringComparison.Ordinal);
        Assert.All(before, file => Assert.Equal(file.Value, File.ReadAllBytes(file.Key)));
        Assert.Contains(
            "not the official datum",
            JsonElement.Parse(File.ReadAllText(_folder["m.json"])).GetProperty("name").GetString(),
            StringComparison.Ordinal);
        string[] transform = ["transform", "-", "--from", "NZGD2000", "--to", "ITRF2014@2020", "--model", _folder["m.json"]];
        ToolRun used = ToolRun.WithInput("lat,lon,height\n-45.4,167.7,0\n", transform);
        Assert.Contains("not the official", used.Succeeded().Error, StringComparison.Ordinal);

        Patch("m.json", "twice.json", "--date", "2003-08-22", "--strict").Refused("counts twice");
        Assert.False(File.Exists(_folder["twice.json"]));

        ToolRun Patch(string original, string result, params string[] options) => ToolRun.Of(
        [
            "model", "patch", Fiordland, "--tolerance", "20", "--model", _folder[original], "-o", _folder[result],
            .. options.Length > 0 ? options : ["--date", "2003-08-21"],
        ]);
    }

    [Fact]
    public void A_source_that_moves_nothing_or_is_elsewhere_is_refused()
    {
        SlipModel still = SimulatedMargin.Plane("", Wairarapa, 1, 30, (8, 4), 4);
        Assert.Contains(
            "moves no ground", Assert.Throws<GeodesyException>(() => EarthquakePatch.Create("", still)).Message, StringComparison.Ordinal);
        var etna = EarthquakePatch.Create("Etna", new MogiSource(GeodeticPosition.FromDegrees(37.75, 15), 5, 1e6));
        Assert.Contains(
            "outside the base", Assert.Throws<GeodesyException>(() => Builtin.Value.With(etna, Date)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Gridding_reports_progress_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(
            () => EarthquakePatch.Create("", FspFile.Read(Fiordland), 1, new InlineProgress(_ => stop.Cancel()), stop.Token));
    }

    private static LocalDisplacement Jump(DeformationModel model, GeodeticPosition at) =>
        model.DisplacementAt(at, Date) - model.DisplacementAt(at, Date.AddDays(-1e-4));

    private double WorstInProj(GeodeticPosition[] points, Epoch epoch, Func<GeodeticPosition, LocalDisplacement> expected)
    {
        string input = string.Concat(points.Select(at => Invariant($"{at.LongitudeDegrees} {at.LatitudeDegrees} 0 {epoch.DecimalYear}\n")));
        string[] lines = Peer.ProjIn(_folder.Root, "cct", input, "-d", "12", "+proj=defmodel", "+model=m.json").TrimEnd().Split('\n');
        Assert.Equal(points.Length, lines.Length);
        return points.Zip(lines, (at, line) =>
        {
            double[] n = Array.ConvertAll(
                line.Split(' ', StringSplitOptions.RemoveEmptyEntries), cell => double.Parse(cell, CultureInfo.InvariantCulture));
            return (at.DisplacementTo(GeodeticPosition.FromDegrees(n[1], n[0], n[2])) - expected(at)).LengthMetres * 1000;
        }).Max();
    }
}
