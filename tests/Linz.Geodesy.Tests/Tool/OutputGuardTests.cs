using System.IO.Compression;
using Linz.Geodesy.Cli;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Tool;

public sealed class OutputGuardTests : IDisposable
{
    private const string Marks = "code,lat,lon,height\nA,-41,173,0\nB,-42,172,0\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("transform", "m.json")]
    [InlineData("transform", "m.tif")]
    [InlineData("velocity", "m.json")]
    [InlineData("velocity", "m.tif")]
    public void A_model_and_its_grids_are_no_output(string command, string output)
    {
        ToolRun.Of("field", "grid", "--model", "builtin", "--frame", "NZGD2000", "--spacing", "2", "-o", _folder["m.json"]).Succeeded();
        string[] frames = command == "transform" ? ["--from", "NZGD2000", "--to", "ITRF96", "--epoch", "2010"] : [];
        AssertKept(output, [command, _folder.Write("in.csv", Marks), .. frames, "--model", _folder["m.json"], "-o", _folder[output]]);
    }

    [Fact]
    public void The_installed_model_is_no_output()
    {
        string master = _folder["models/v1-20180701/nz_linz_nzgd2000-20180701.json"], grid = Path.ChangeExtension(master, ".tif");
        Directory.CreateDirectory(Path.GetDirectoryName(master)!);
        ToolRun.Of("field", "grid", "--model", "builtin", "--frame", "NZGD2000", "--spacing", "2", "-o", master).Succeeded();
        ToolRun.Start(
            ["velocity", _folder.Write("in.csv", Marks), "-o", grid], variables: new() { ["LINZ_GEODESY_MODELS"] = _folder["models"] })
            .Refused("it is an input");
    }

    [Fact]
    public void The_parts_of_the_csv_form_leave_out_other_tables_in_its_folder()
    {
        string[] parts = ["model.csv", "version.csv", "metadata.csv", "ndm/component.csv", "ndm/grid.csv"];
        Array.ForEach([.. parts, "results.csv"], name => _folder.Write(name, "x"));
        Assert.Equal(parts.Select(name => Path.GetFullPath(_folder[name])).Order(), ModelParts.Of(_folder.Root).Order());
    }

    [Theory]
    [InlineData("covariance.snx")]
    [InlineData("unflagged.CRD")]
    public void A_solution_does_not_replace_itself(string name)
    {
        File.Copy(TestData.Own($"tests/data/cases/solutions/{name}"), _folder[name]);
        AssertKept(name, InPlace(name));
    }

    [Fact]
    public void A_packed_table_does_not_replace_itself()
    {
        using (var text = new StreamWriter(new GZipStream(File.Create(_folder["in.csv.gz"]), CompressionLevel.Fastest)))
        {
            text.Write(Marks);
        }

        AssertKept("in.csv.gz", InPlace("in.csv.gz"));
    }

    [Fact]
    public void A_table_replaces_itself_only_in_its_own_format()
    {
        _folder.Write("in.tsv", Marks.Replace(',', '\t'));
        AssertKept("in.tsv", InPlace("in.tsv"));
        _folder.Write("in.csv", Marks);
        AssertKept("in.csv", [.. InPlace("in.csv"), "--format", "geojson"]);
        ToolRun.Of(InPlace("in.csv")).Succeeded();
        Assert.Contains("A,1600000.0", File.ReadAllText(_folder["in.csv"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("compare missing.csv missing.csv -o")]
    [InlineData("pole fit missing.csv -o")]
    [InlineData("field fit missing.csv --residuals")]
    [InlineData("network adjust missing.snx --sinex")]
    [InlineData("station fit missing.csv --plot")]
    public void An_output_is_tried_before_any_input_is_read(string command) =>
        ToolRun.Of([.. command.Split(' '), _folder["absent/out.txt"]]).Refused("its folder does not exist");

    [Fact]
    public void Strict_makes_a_warning_an_error_and_writes_nothing()
    {
        string marks = _folder.Write("in.csv", Marks);
        string[] compare = ["compare", marks, marks, "-o", _folder["out.csv"]];
        ToolRun strict = ToolRun.Of([.. compare, "--exclude", "Z", "--strict"]);
        strict.Refused("warning: ");
        Assert.Equal(("", marks), (strict.Output, Assert.Single(Directory.GetFiles(_folder.Root))));
        ToolRun.Of(["--strict", .. compare]).Succeeded();
        Assert.Equal(2, Directory.GetFiles(_folder.Root).Length);
        ToolRun.Of([.. compare, "--exclude", "Z"]).Succeeded();
    }

    [Fact]
    public void A_warning_after_a_file_is_written_takes_it_back()
    {
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null) { IsStrict = true };
        Assert.Throws<StrictException>(() => terminal.Together(() =>
        {
            terminal.Write(_folder["out.csv"], stream => stream.Write("rows"u8));
            terminal.Warn("Late.");
        }));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private string[] InPlace(string name) => ["transform", _folder[name], "--from", "NZGD2000", "--to", "NZTM2000", "-o", _folder[name]];

    private void AssertKept(string name, string[] args)
    {
        byte[] before = File.ReadAllBytes(_folder[name]);
        ToolRun.Of(args).Refused("it is an input");
        Assert.Equal(before, File.ReadAllBytes(_folder[name]));
    }
}
