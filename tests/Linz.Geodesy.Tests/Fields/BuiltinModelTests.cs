using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Plots.Maps;
using static Linz.Geodesy.Tests.Fields.FieldSamples;

namespace Linz.Geodesy.Tests.Fields;

public class BuiltinModelTests
{
    private static readonly (string Name, double West, double South, double East, double North)[] Regions =
    [
        ("Northland, Auckland and Waikato", 172, -38, 176, -34),
        ("Central and eastern North Island", 173.5, -40, 179, -37),
        ("Wellington and Wairarapa", 174.55, -41.7, 177, -40),
        ("Marlborough and Kaikōura", 172.8, -42.9, 174.5, -41),
        ("Christchurch", 171.7, -44, 173.2, -43.2),
        ("Fiordland", 166, -46.4, 168, -44.4),
        ("Otago, Southland and Stewart Island", 167, -47.5, 171.5, -44.7),
        ("The rest of the South Island", 166, -47, 175, -40),
    ];

    [Fact]
    public void The_documented_command_regenerates_it()
    {
        using var folder = new TempFolder();
        string[] command =
            File.ReadLines(TestData.Own("docs/builtin-model.md")).Single(line => line.Contains("field fit docs/", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];
        Assert.Equal(["-o", "src/Linz.Geodesy/Store/builtin.gns"], command[^2..]);
        (command[2], command[^1]) = (TestData.Own(command[2]), folder["builtin.gns"]);

        ToolRun.Of(command).Succeeded();

        SplineVelocityField again = SolutionGnsFile.Read(folder["builtin.gns"]);
        Assert.Equal((ReportSites, BuiltinModel.Field.Description, ReferenceFrame.Itrf2000), (command[2], again.Description, again.Frame));
        Measured.AtMost(1e-3, Differences(again, BuiltinModel.Field, Land).Max(d => d.HorizontalMillimetresPerYear), "Difference (mm/yr)");
    }

    [Fact]
    public void Its_sites_are_the_measured_velocities_of_Tables_6_and_18_and_nothing_else()
    {
        var printed = CsvRow.ReadFile(TestData.ReportTable("table06-igb00")).Select(row => Site(row, row["ve"] * 1000, row["vn"] * 1000))
            .Concat(CsvRow.ReadFile(TestData.ReportTable("table18-velocities-igb00"))
                .Select(row => Site(row, row["measured_ve_mm"], row["measured_vn_mm"])));

        Assert.Equal(printed, CsvRow.ReadFile(ReportSites).Select(row => Site(row, row["ve_mm_yr"], row["vn_mm_yr"])));

        static object Site(CsvRow row, double east, double north) =>
            (row.Text("code"), row["lat"], row["lon"], Math.Round(east, 6), Math.Round(north, 6));
    }

    [Fact]
    public void It_covers_the_three_main_islands() =>
        Assert.All(
            Coastline.Islands.Take(3).SelectMany(island => island.Outline).Concat(Land),
            at => Assert.True(BuiltinModel.Field.Grid.Contains(at)));

    [Fact]
    public void It_is_close_to_model_v30_on_land()
    {
        LocalVelocity[] differences = Differences(BuiltinModel.Field, FortranCase.V30.InFrame(ReferenceFrame.Itrf2000), Land);

        Measured.AtMost(1.6, Rms(differences), "RMS per component (mm/yr)");
        Measured.AtMost(1.8, Math.Sqrt(differences.Average(d => Math.Pow(d.EastMillimetresPerYear, 2))), "RMS east (mm/yr)");
        Measured.AtMost(1.4, Math.Sqrt(differences.Average(d => Math.Pow(d.NorthMillimetresPerYear, 2))), "RMS north (mm/yr)");
    }

    [Fact]
    public void The_docs_give_its_distance_from_the_official_model_by_region()
    {
        GridDeformationModel official = OfficialModel.Json();
        var builtin = new SecularDeformationModel(BuiltinModel.Field);
        string docs = File.ReadAllText(TestData.Own("docs/builtin-model.md"));
        string[] rows =
        [
            .. Land.GroupBy(
                at => Array.FindIndex(Regions, r => GeographicBounds.FromDegrees(r.West, r.South, r.East, r.North).Contains(at)))
                .OrderBy(region => region.Key).Select(region => Row(Regions[region.Key].Name, [.. region])),
            Row("All land", Land),
        ];

        Array.ForEach(rows, Measured.Log);
        Assert.All(rows, row => Assert.Contains(row, docs, StringComparison.Ordinal));

        string Row(string name, GeodeticPosition[] places)
        {
            double speed =
                Rms(Differences(BuiltinModel.Field.InFrame(ReferenceFrame.Itrf96), official.SecularVelocity, places)) * Math.Sqrt(2);
            return Invariant($"| {name} | {speed:F1} | {Distance(places, 2026)} | {Distance(places, 2005)} |");
        }

        string Distance(GeodeticPosition[] places, double year)
        {
            Epoch epoch = Epoch.FromDecimalYear(year);
            double[] metres =
                [.. places.Select(at => (builtin.DisplacementAt(at, epoch) - official.DisplacementAt(at, epoch)).Vector.Length)];
            return Invariant($"{Math.Sqrt(metres.Average(m => m * m)):F2} | {metres.Max():F2}");
        }
    }

    [Theory]
    [InlineData("velocity", "-")]
    [InlineData("transform", "-", "--from", "ITRF2020", "--to", "NZGD2000", "--epoch", "2026.5")]
    [InlineData("field", "grid", "--spacing", "1")]
    [InlineData("field", "plot")]
    public void The_tool_warns_once_when_it_is_used_and_never_uses_it_unasked(params string[] command)
    {
        const string Table = "lat,lon,height\n-41.29,174.78,20\n";

        Assert.Single(
            ToolRun.WithInput(Table, [.. command, "--model", "builtin"]).Succeeded().Error.Split('\n'),
            line => line.TrimEnd() == BuiltinModel.Notice);
        ToolRun.WithInput(Table, command).Refused("model install");
    }
}
