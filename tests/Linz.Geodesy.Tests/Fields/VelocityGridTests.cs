using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;
using static Linz.Geodesy.Tests.Fields.FieldSamples;

namespace Linz.Geodesy.Tests.Fields;

public sealed class VelocityGridTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_resampling_error_of_a_parabola_is_a_quarter_of_the_spacing_squared()
    {
        var parabola =
            new FormulaField(at => LocalVelocity.FromMillimetresPerYear(Math.Pow(at.LatitudeDegrees + 41, 2), at.LongitudeDegrees / 10));

        VelocityGrid grid = VelocityGrid.Sample(parabola, 0.5, GeographicBounds.FromDegrees(170, -43, 172.1, -39));

        Assert.Equal((6, 9, 0, 172.5), (grid.Columns, grid.Rows, grid.EmptyNodes, grid.Bounds.EastDegrees));
        Assert.Equal(0.0625, grid.GreatestErrorMillimetresPerYear, 1e-5);
        Assert.Equal(0.0625 * Math.Sqrt(2 / 3.0), grid.RmsErrorMillimetresPerYear, 1e-5);
    }

    [Fact]
    public void Model_v30_loses_what_the_manual_says_at_each_spacing()
    {
        decimal[][] rows = Manual.Figures("docs/velocity-fields.md", "| Spacing | RMS");

        Assert.Equal(3, rows.Length);
        foreach ((double spacing, decimal[] stated) in ((double[])[0.1, 0.05, 0.02]).Zip(rows))
        {
            VelocityGrid grid = VelocityGrid.Sample(FortranCase.V30, spacing, cancellationToken: TestContext.Current.CancellationToken);
            Measured.RoundsTo(stated[0], grid.RmsErrorMillimetresPerYear, "RMS (mm/yr)");
            Measured.RoundsTo(stated[1], grid.GreatestErrorMillimetresPerYear, "Greatest (mm/yr)");
        }
    }

    [Fact]
    public void The_table_runs_west_to_east_from_the_south_and_is_empty_outside_the_model()
    {
        ToolRun run = ToolRun.Of("field", "grid", "--model", "builtin", "--spacing", "4", "--bounds", "164,-46,180,-34").Succeeded();

        Assert.Equal(20, run.Rows.Length);
        Assert.Contains("resampling error", run.Error, StringComparison.Ordinal);
        Assert.Contains(run.Rows, row => row.Text("ve_mm_yr") == "");
        foreach ((int index, CsvRow row) in run.Rows.Index())
        {
            Assert.Equal((-46.0 + (index / 5 * 4), 164.0 + (index % 5 * 4)), (row["lat"], row["lon"]));
            bool inside = BuiltinModel.Field.TryVelocityAt(row.Position(), out LocalVelocity velocity, out _);
            Assert.Equal(velocity.NorthMillimetresPerYear, row.Text("vn_mm_yr") == "" ? double.NaN : row["vn_mm_yr"], 1e-4);
            Assert.Equal(inside, row.Text("ve_mm_yr") != "");
        }
    }

    [Fact]
    public void An_exported_model_reads_back_as_the_grid_and_is_as_far_from_the_original_as_reported()
    {
        ToolRun run = Export("--frame", "NZGD2000", "--json");
        GridDeformationModel model = DeformationModelFile.Open(_folder["model.json"]);
        VelocityField original = BuiltinModel.Field.InFrame(ReferenceFrame.Itrf96);
        GeodeticPosition[] offNodes =
            [.. Land.Select(at => GeodeticPosition.FromDegrees(at.LatitudeDegrees + 0.04, at.LongitudeDegrees + 0.06))];

        Assert.Equal(ReferenceFrame.Itrf96, model.SecularVelocity.Frame);
        Assert.Equal(0, Rms(Differences(model.SecularVelocity, VelocityGrid.Sample(original, 0.1), offNodes)), 1e-9);
        double greatest = Differences(model.SecularVelocity, original, offNodes).Max(d => d.HorizontalMillimetresPerYear);
        Assert.InRange(greatest / run.Json.GetProperty("max_error_mm_yr").GetDouble(), 0.7, 1.02);
    }

    [Theory]
    [InlineData("NZGD2000", 2000, false)]
    [InlineData("NZGD2000", 2000, true)]
    [InlineData("ITRF2014", 2010.5, false)]
    public void PROJ_runs_an_exported_model_and_agrees_with_us(string frame, double start, bool inverse)
    {
        Export("--frame", frame, "--epoch", Invariant($"{start}"));
        GridDeformationModel model = DeformationModelFile.Open(_folder["model.json"]);
        Epoch epoch = Epoch.FromDecimalYear(2026.5);

        // The last place is beyond the antimeridian.
        GeodeticPosition[] places =
        [
            .. Land.Where((_, i) => i % 10 == 0).Select(
                at => GeodeticPosition.FromDegrees(at.LatitudeDegrees + 0.037, at.LongitudeDegrees + 0.061)),
            GeodeticPosition.FromDegrees(-37.03, -179.98),
        ];
        double[][] printed = FortranCase.Numbers(Cct(places, inverse).Split('\n', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(places.Length, printed.Length);
        double worst = places.Zip(printed, (at, row) =>
        {
            GeodeticPosition theirs = GeodeticPosition.FromDegrees(row[1], row[0]);
            return inverse
                ? new Nzgd2000Transform(ReferenceFrame.Itrf96, model).ToNzgd2000(at, epoch).DisplacementTo(theirs)
                : at.DisplacementTo(theirs) - model.SecularVelocity.VelocityAt(at).OverYears(2026.5 - start);
        }).Max(miss => miss.Vector.Length * 1000);
        Measured.AtMost(0.001, worst, "Greatest distance from cct (mm)");
    }

    [Fact]
    public void Neither_PROJ_nor_we_give_a_position_where_the_nodes_are_empty()
    {
        Export("--frame", "NZGD2000");
        var corner = GeodeticPosition.FromDegrees(-35, 166);

        DeformationModelFile.Open(_folder["model.json"]).TryDisplacementAt(
            corner, Epoch.FromDecimalYear(2026.5), out _, out PointStatus status);

        Assert.Equal(PointStatus.NoModelValue, status);
        Assert.Matches("(?i)nan|inf|error", Cct([corner], inverse: false));
    }

    [Fact]
    public void The_kept_sample_of_the_format_still_opens_and_is_what_is_written_today()
    {
        string sample = TestData.Own("tests/data/formats/velocity-grid-1.0.json");
        var plane = new FormulaField(
            at => LocalVelocity.FromMillimetresPerYear(at.LongitudeDegrees - 170, at.LatitudeDegrees + 50), frame: ReferenceFrame.Itrf2014);
        var grid = VelocityGrid.Sample(plane, 1, GeographicBounds.FromDegrees(172, -42, 175, -40));
        VelocityGridFile.WriteModel(_folder["velocity-grid-1.0.json"], grid, Epoch.Year2000);

        Assert.Equal(Lines(sample), Lines(_folder["velocity-grid-1.0.json"]));
        Assert.Equal(0, Rms(Differences(ModelFile.OpenVelocities(sample), plane, [GeodeticPosition.FromDegrees(-41.3, 174.6)])), 1e-5);

        // Deflate may encode the same samples in another way.
        static string[] Lines(string path) => [.. File.ReadLines(path).Where(line => !line.Contains("md5", StringComparison.Ordinal))];
    }

    [Fact]
    public void A_failed_export_leaves_the_earlier_model_as_it_was()
    {
        _folder.Write("model.json", "earlier");
        Directory.CreateDirectory(_folder["model.tif"]);

        ToolRun.Of("field", "grid", "--model", "builtin", "--spacing", "1", "--frame", "NZGD2000", "-o", _folder["model.json"])
            .Refused("folder");

        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Theory]
    [InlineData("limit is 16,000,000", "grid.csv", "--spacing", "0.00001")]
    [InlineData("spacingDegrees must be between", "grid.csv", "--spacing", "0")]
    [InlineData("covers no whole cell", "grid.csv", "--bounds", "0,0,1,1")]
    [InlineData("--epoch is for a PROJ model", "grid.csv", "--epoch", "2010")]
    [InlineData("needs --frame NZGD2000", "model.json")]
    [InlineData("with --epoch", "model.json", "--frame", "ITRF2014")]
    [InlineData("starts at 2000.0", "model.json", "--frame", "NZGD2000", "--epoch", "2010")]
    public void A_grid_that_cannot_be_made_is_refused_with_the_cause(string cause, string file, params string[] options)
    {
        ToolRun.Of(["field", "grid", "--model", "builtin", "-o", _folder[file], .. options]).Refused(cause);

        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private ToolRun Export(params string[] options) =>
        ToolRun.Of(["field", "grid", "--model", "builtin", "-o", _folder["model.json"], .. options]).Succeeded();

    private string Cct(GeodeticPosition[] places, bool inverse) => Peer.ProjIn(
        _folder.Root,
        "cct",
        string.Concat(places.Select(at => Invariant($"{at.LongitudeDegrees} {at.LatitudeDegrees} 0 2026.5\n"))),
        [.. inverse ? ["-I"] : Array.Empty<string>(), "-d", "12", "+proj=defmodel", "+model=model.json"]);
}
