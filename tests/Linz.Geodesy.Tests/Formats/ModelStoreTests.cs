using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Formats;

public sealed class ModelStoreTests : IDisposable
{
    private const string First = "20000101";

    private readonly TempFolder _folder = new();

    private string Cache => _folder["cache"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void With_no_model_the_message_says_how_to_get_one() =>
        Assert.Contains(
            "model install", Assert.Throws<GeodesyException>(() => new ModelStore(Cache).Open()).Message, StringComparison.Ordinal);

    [Fact]
    public void A_model_installed_from_a_folder_becomes_the_default_in_each_of_its_versions()
    {
        string source = MadeUpCsvModel.WriteTo(_folder), points = _folder.Write("points.csv", "lat,lon\n-42,173\n");
        Tool("model", "install", source).Succeeded();
        Tool("model", "install", source).Succeeded();
        Directory.Delete(source, recursive: true);
        Assert.Equal("20990101", Tool("model", "list", "--json").Json.GetProperty("models")[0].GetProperty("version").GetString());
        Assert.Equal(30, Tool("velocity", points, "--model-version", "20980101").Succeeded().Rows[0]["ve_mm_yr"], 1e-5);
        Assert.Single(Directory.GetFileSystemEntries(Cache));
    }

    [Fact]
    public void An_interrupted_install_reports_progress_and_leaves_nothing()
    {
        using var interrupt = new CancellationTokenSource();
        var progress = new InlineProgress(report =>
        {
            if (report.Done == 2)
            {
                // The files must be gone as Cancel returns, since after Ctrl-C nothing more may run.
                Assert.NotEmpty(Directory.GetFileSystemEntries(Cache));
                interrupt.Cancel();
                Assert.Empty(Directory.GetFileSystemEntries(Cache));
            }
        });
        string source = OfficialModel.JsonPath();
        Assert.ThrowsAny<OperationCanceledException>(() => new ModelStore(Cache).Install(source, null, progress, interrupt.Token));
        Assert.Empty(Directory.GetFileSystemEntries(Cache));
    }

    [Fact]
    public void A_store_of_layout_version_1_opens() => Assert.Equal(
        100,
        new ModelStore(TestData.Own("tests/data/formats/model-store")).Open().DisplacementAt(
            GeodeticPosition.FromDegrees(-42, 173), Epoch.FromDecimalYear(2020)).UpMillimetres,
        1e-4);

    [Theory]
    [InlineData("nzgd2000/proj")]
    [InlineData("nzgd2000/proj/nz_linz_nzgd2000-20180701.json")]
    [InlineData("nzgd2000/nzgd2000_deformation_20180701.zip")]
    public void Each_published_form_installs(string source)
    {
        var store = new ModelStore(Cache);
        Assert.Equal(store.Install(TestData.External(source)), Assert.Single(store.List()));
        Assert.Equal(OfficialModel.Latest, store.Open().Version);
    }

    [Theory]
    [InlineData("PROJ_DATA", "")]
    [InlineData("XDG_DATA_HOME", "proj")]
    [InlineData("XDG_DATA_HOME", "QGIS/QGIS3/profiles/default/proj")]
    public void A_model_in_PROJs_or_QGISs_folders_is_found(string variable, string subfolder)
    {
        Assert.SkipWhen(variable == "XDG_DATA_HOME" && !OperatingSystem.IsLinux(), "These are the folders on Linux.");
        string master = _folder.Write(Path.Combine("data", subfolder, "nz_linz_nzgd2000-20990101.json"), "");
        var store = ModelStore.FromEnvironment(name => name == variable ? _folder["data"] : name == "HOME" ? _folder.Root : null);
        Assert.Equal(new InstalledModel("20990101", master), store.List()[0]);
    }

    [Fact]
    public void A_download_outlasts_a_busy_server_a_cut_reply_and_a_wrong_checksum()
    {
        string published = TestData.External("nzgd2000/proj");
        int requests = 0;
        using var server = new LoopbackServer(name => (++requests, File.ReadAllBytes(Path.Combine(published, name))) switch
        {
            (1, _) => LoopbackServer.Reply(503),
            (3, var bytes) => LoopbackServer.Reply(200, bytes)[..^100],
            (4, var bytes) => LoopbackServer.Reply(200, bytes[1..]),
            (_, var bytes) => LoopbackServer.Reply(200, bytes),
        });
        Tool("model", "install", server.Address, "--model-version", First).Succeeded();
        Assert.Equal((5, First), (requests, new ModelStore(Cache).Open().Version));
    }

    [Theory]
    [InlineData(404, "404", 2)]
    [InlineData(200, "checksum", 5)]
    public void A_failed_download_leaves_the_earlier_model_and_nothing_else(int status, string cause, int expectedRequests)
    {
        string master = OfficialModel.JsonPath(First);
        new ModelStore(Cache).Install(master);
        int requests = 0;
        using var server = new LoopbackServer(
            _ => ++requests == 1 ? LoopbackServer.Reply(200, File.ReadAllBytes(master)) : LoopbackServer.Reply(status, 1, 2, 3));
        Tool("model", "install", server.Address, "--model-version", First).Refused(cause);
        Assert.Equal(expectedRequests, requests);
        Assert.Single(Directory.GetFileSystemEntries(Cache));
        new ModelStore(Cache).Open(First).LoadAllGrids();
    }

    [Fact]
    public void A_server_cannot_name_a_file_outside_the_store()
    {
        using var server = new LoopbackServer(
            _ => LoopbackServer.Reply(200, """{"components":[{"spatial_model":{"filename":"../../x.tif"}}]}"""u8.ToArray()));
        Tool("model", "install", server.Address).Refused("outside its folder");
        Assert.Empty(Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories));
    }

    private ToolRun Tool(params string[] arguments) =>
        ToolRun.Start(arguments, variables: new() { ["LINZ_GEODESY_MODELS"] = Cache, ["HOME"] = _folder.Root });
}
