using System.Text;
using System.Text.Json;
using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Files;

public sealed class FileConversionTests : IDisposable
{
    private const string Table = "code,lat,lon\n0104,-41.2889,174.7772\n";

    private static readonly FileConversion ToNztm = new("NZGD2000", "NZTM2000");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_asynchronous_form_never_blocks_on_a_stream_and_writes_nothing_if_it_fails()
    {
        using var output = new ServerStream([]);
        TableSummary summary = await ToNztm.RunAsync(new ServerStream(Encoding.UTF8.GetBytes(Table)), output);
        Assert.Equal(1, summary.Rows);
        Assert.Equal(Layers.WellingtonInNztm[0], CsvRow.Parse(output.Text)[0]["easting"], 1e-3);
        Assert.Equal("a table", (await ToNztm.ExplainAsync(new ServerStream(Encoding.UTF8.GetBytes(Table)))).Format);

        using var untouched = new ServerStream([]);
        var strict = new FileConversion(
            new ConversionOperation(CoordinateSystem.Parse("NZGD2000"), CoordinateSystem.Parse("NZTM")) { IsStrict = true });
        await Assert.ThrowsAsync<GeodesyException>(
            () => strict.RunAsync(new ServerStream(Encoding.UTF8.GetBytes(Table + "x,0,0\n")), untouched));
        Assert.Empty(untouched.Text);
    }

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.shp")]
    [InlineData("out.gpkg")]
    public void Progress_is_reported_and_a_cancelled_run_leaves_nothing(string name)
    {
        using var cancellation = new CancellationTokenSource();
        using var rows = new MemoryStream(Encoding.UTF8.GetBytes(Table + string.Concat(Enumerable.Repeat("a,-41,174\n", 100_000))));
        var observer = new TableObserver { Progress = new InlineProgress(_ => cancellation.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => ToNztm.Run(rows, _folder[name], observer, cancellation.Token));
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void A_remark_names_its_option_in_the_spelling_of_the_front_end_and_leaves_users_text_alone()
    {
        var operation =
            new ConversionOperation(CoordinateSystem.Parse("NZGD2000"), CoordinateSystem.Parse("NZTM2000")) { Epoch = Epoch.Year2000 };
        Remark Planned() => new FileConversion(operation).Explain(new MemoryStream(Encoding.UTF8.GetBytes(Table))).Remarks.Single();
        using (OptionName.SpellAs(option => $"{option.Code}="))
        {
            Assert.StartsWith("epoch= had no effect", Planned().Text, StringComparison.Ordinal);
        }

        Assert.StartsWith("ConversionOperation.Epoch had no effect", Planned().Text, StringComparison.Ordinal);
        Assert.Equal(
            (RemarkCodes.OptionUnused, RemarkSeverity.Warning, "epoch"), (Planned().Code, Planned().Severity, Planned().Option?.Code));

        JsonElement printed =
            ToolRun.WithInput(Table, "transform", "-", "--from", "NZGD2000", "--to", "NZTM", "--epoch", "2020", "--explain", "--json")
            .Json.GetProperty("remarks")[0];
        Assert.Equal(["option-unused", "warning", "--epoch"],
            ((string[])["code", "severity", "option"]).Select(name => printed.GetProperty(name).GetString()));
        ToolRun.WithInput("lat,lon\nTextOptions.Angles,174\n", "transform", "-", "--from", "NZGD2000", "--to", "NZTM")
            .Refused("'TextOptions.Angles'");
    }

    [Fact]
    public void Every_option_that_a_message_names_is_one_of_the_tools()
    {
        string[] flags = [.. Cli.Commands.CommandList.ByName.Values.SelectMany(
            create => FlagsOf(create(new(Stream.Null, Stream.Null, TextWriter.Null))))];
        IEnumerable<string> spelled =
            typeof(OptionName).GetFields(System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)
            .Select(field => field.GetValue(null)).OfType<OptionName>().Select(Cli.Flags.Of);
        Assert.NotEmpty(spelled);
        Assert.All(
            spelled.Where(text => text.StartsWith("--", StringComparison.Ordinal)), text => Assert.Contains(text.Split(' ')[0], flags));

        static IEnumerable<string> FlagsOf(System.CommandLine.Command command) =>
            command.Options.Select(option => option.Name).Concat(command.Subcommands.SelectMany(FlagsOf));
    }

    [Fact]
    public void The_manual_lists_every_code() => Assert.All(
        typeof(RemarkCodes).GetFields(),
        code =>
            Assert.Contains($"| `{code.GetValue(null)}` |", File.ReadAllText(TestData.Own("docs/remarks.md")), StringComparison.Ordinal));

    [Fact]
    public void A_shapefile_cannot_go_to_a_stream_or_over_its_own_input()
    {
        ToNztm.Run(_folder.Write("a.csv", Table), _folder["a.shp"]);
        byte[] before = File.ReadAllBytes(_folder["a.dbf"]);
        var back = new FileConversion(null, "EPSG:4167");
        Assert.Contains("is an input", Assert.Throws<GeodesyException>(() => back.Run(_folder["a.shp"], _folder["a.dbf"])).Message,
            StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(_folder["a.dbf"]));
        var toStream = new FileConversion(null, "EPSG:4167") { OutputFormat = FileFormat.Shapefile };
        Assert.Throws<GeodesyException>(() => toStream.Run(_folder["a.shp"], Stream.Null));
    }

    [Fact]
    public async Task An_input_is_guarded_when_it_comes_as_a_stream()
    {
        string path = _folder["a.gpkg"];
        ToNztm.Run(_folder.Write("a.csv", Table), path);
        byte[] before = await File.ReadAllBytesAsync(path, TestContext.Current.CancellationToken);
        var back = new FileConversion(null, "EPSG:4167");
        using (FileStream stream = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite))
        {
            Action[] runs = [() => back.Run(stream, path), () => back.Run(path, stream)];
            Assert.All(runs, run => Assert.Contains("is an input", Assert.Throws<GeodesyException>(run).Message, StringComparison.Ordinal));
            stream.Position = 0;
            await Assert.ThrowsAsync<GeodesyException>(() => back.RunAsync(stream, path));
        }

        Assert.Equal(before, await File.ReadAllBytesAsync(path, TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_stream_can_be_explained_and_then_converted()
    {
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(Table));
        ToNztm.Explain(input);
        await ToNztm.ExplainAsync(input);
        Assert.Equal(1, ToNztm.Run(input, Stream.Null).Rows);
    }

    [Fact]
    public void The_default_epoch_is_none_so_a_date_column_serves()
    {
        var operation =
            new ConversionOperation(CoordinateSystem.Parse("ITRF2020"), CoordinateSystem.Parse("ITRF96")) { Epoch = default(Epoch) };
        string table = _folder.Write("a.csv", "lat,lon,date\n-41,174,2020-01-01\n");
        Assert.Equal(0, new FileConversion(operation).Run(table, Stream.Null).FailedRows);
    }

    [Fact]
    public void A_sequence_of_features_with_record_separators_is_read()
    {
        Peer.Gdal(_folder.Root, "ogr2ogr", "-a_srs", "EPSG:4326", "a.geojsons",
            _folder.Write("a.csv", "n,WKT\n1,POINT (174 -41)\n2,POINT (175 -40)\n"), "-select", "n");
        TableSummary summary = ToNztm.Run(_folder["a.geojsons"], _folder["out.geojsons"]);
        Assert.Equal(2, summary.Rows);
        Assert.Equal([RemarkCodes.OutputMisnamed], summary.Remarks.Codes());
    }

    [Theory]
    [InlineData("NZTM2000", "a.geojson", true)]
    [InlineData("NZTM2000", "a.gpkg", false)]
    [InlineData("EPSG:4958", "a.gpkg", true)]
    [InlineData("EPSG:4959", "a.geojson", false)]
    public void Points_that_are_drawn_in_another_form_draw_a_note(string target, string output, bool isNoted)
    {
        string table = _folder.Write("a.csv", "lat,lon,height\n-41,174,10\n");
        TableSummary summary = new FileConversion("NZGD2000", target).Run(table, _folder[output]);
        Assert.Equal(isNoted, summary.Remarks.Codes().Contains(RemarkCodes.FormDiffers));
    }

    [Theory]
    [InlineData("NZGD1949", true)]
    [InlineData("NZGD2000", false)]
    public void A_table_is_checked_against_a_prj_beside_it(string from, bool warns)
    {
        _folder.Write("a.prj", CoordinateSystem.Parse("EPSG:4167").ToWkt(WktDialect.Esri));
        TablePlan plan = new FileConversion(from, from).Explain(_folder.Write("a.csv", Table));
        Assert.Equal(warns, plan.Remarks.Codes().Contains(RemarkCodes.FrameDoubted));
    }

    [Theory]
    [InlineData("NZTM2000", "20160701", true)]
    [InlineData("NZTM2000_20160701", "20160701", false)]
    [InlineData("NZTM2000", "20180701", false)]
    public void A_layer_in_an_earlier_version_must_say_so(string target, string version, bool warns)
    {
        var operation = new ConversionOperation(CoordinateSystem.Parse("ITRF2014@2015.5"), CoordinateSystem.Parse(target))
        {
            Models = new ModelChoice { Version = version, Store = new ModelStore(_folder["none"], TestData.External("nzgd2000/proj")) },
        };
        TableSummary summary = new FileConversion(operation).Run(_folder.Write("a.csv", Table), _folder["a.gpkg"]);
        Assert.Equal(warns, summary.Remarks.Codes().Contains(RemarkCodes.VersionUnstated));
    }

    [Fact]
    public void Points_from_a_table_are_drawn_in_the_system_that_was_asked_for()
    {
        string table = _folder.Write("a.csv", Invariant($"easting,northing\n{Layers.WellingtonInNztm[0]},{Layers.WellingtonInNztm[1]}\n"));
        new FileConversion("NZTM2000", "EPSG:4167").Run(table, _folder["a.shp"]);
        Layers.AssertNear([174.7772, -41.2889], Layers.ByGdal(_folder["a.shp"]).Features()[0].Numbers(), 1e-7);
    }

    [Fact]
    public void A_shapefile_waits_its_turn_while_another_is_swapped_in()
    {
        string table = _folder.Write("a.csv", Table);
        using var cancellation = new CancellationTokenSource();
        using (FileSetLock.Take(_folder["out.dbf"], CancellationToken.None))
        {
            var observer = new TableObserver { OnFinished = _ => cancellation.CancelAfter(100) };
            Assert.ThrowsAny<OperationCanceledException>(() => ToNztm.Run(table, _folder["out.shp"], observer, cancellation.Token));
        }

        Assert.Equal([table], Directory.GetFileSystemEntries(_folder.Root));
    }

    /// <summary>Refuses to be read or written synchronously, as a web server's streams do.</summary>
    private sealed class ServerStream(byte[] content) : Stream
    {
        private readonly MemoryStream _content = new(content), _written = new();

        public string Text => Encoding.UTF8.GetString(_written.ToArray());

        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            _content.ReadAsync(buffer, cancellationToken);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
            _written.WriteAsync(buffer, cancellationToken);

        public override int Read(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Write(byte[] buffer, int offset, int count) => throw new InvalidOperationException();

        public override void Flush() => throw new InvalidOperationException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
