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
        using var server = new LoopbackServer(name => (File.Exists(Path.Combine(published, name)) ? ++requests : 0, Read(name)) switch
        {
            (0, _) => LoopbackServer.Reply(404),
            (1, _) => LoopbackServer.Reply(503),
            (3, var bytes) => LoopbackServer.Reply(200, bytes)[..^100],
            (4, var bytes) => LoopbackServer.Reply(200, bytes[1..]),
            (_, var bytes) => LoopbackServer.Reply(200, bytes),
        });
        Tool("model", "install", server.Address, "--model-version", First).Succeeded();
        Assert.Equal((5, First), (requests, new ModelStore(Cache).Open().Version));

        byte[] Read(string name) => File.Exists(Path.Combine(published, name)) ? File.ReadAllBytes(Path.Combine(published, name)) : [];
    }

    [Fact]
    public void A_folder_with_only_some_of_the_grids_does_not_hide_a_whole_copy()
    {
        string master = OfficialModel.JsonPath(), partial = _folder.Write(Path.Combine("partial", Path.GetFileName(master)), "");
        File.WriteAllBytes(partial, File.ReadAllBytes(master));
        File.Copy(TestData.External("nzgd2000/proj/nz_linz_nzgd2000-ndm-grid02.tif"), _folder["partial/nz_linz_nzgd2000-ndm-grid02.tif"]);
        string folders = _folder["partial"] + Path.PathSeparator + Path.GetDirectoryName(master);
        ModelStore.FromEnvironment(name => name == "PROJ_DATA" ? folders : name == "HOME" ? _folder.Root : null).Open().LoadAllGrids();
    }

    [Fact]
    public void A_grid_that_could_not_be_read_once_is_tried_again()
    {
        InstalledModel installed = new ModelStore(Cache).Install(
            OfficialModel.JsonPath(First), null, null, TestContext.Current.CancellationToken);
        var model = new ModelStore(Cache).Open();
        (var place, var epoch) = (GeodeticPosition.FromDegrees(-41, 174), Epoch.FromDecimalYear(2010));
        string folder = Path.GetDirectoryName(installed.Path)!;
        Directory.Move(folder, _folder["away"]);
        Assert.ThrowsAny<GeodesyException>(() => model.DisplacementAt(place, epoch));
        Directory.Move(_folder["away"], folder);
        Assert.Equal(OfficialModel.Json(First).DisplacementAt(place, epoch), model.DisplacementAt(place, epoch));
    }

    [Fact]
    public void Grids_install_from_a_folder_and_are_listed_and_used()
    {
        string points = _folder.Write("points.csv", "lat,lon,height\n-43.5,172.6,10\n");
        string[] convert = ["transform", points, "--from", "NZGD2000+NZVD2016", "--to", "NZGD2000+LYTTHT1937"];
        ToolRun before = Tool(convert);
        before.Refused("nz_linz_lyttht1937-nzvd2016.tif");
        Assert.Contains("model install", before.Error, StringComparison.Ordinal);
        Assert.Empty(before.Output);

        Tool("model", "install", TestData.External("grids")).Succeeded();
        Assert.Contains($"LYTTHT1937  {Cache}", Tool("model", "list").Output, StringComparison.Ordinal);
        Assert.InRange(Tool(convert).Succeeded().Rows[0]["height_lyttht1937"], 10.2, 10.6);
    }

    [Fact]
    public async Task A_grid_with_another_sum_is_not_installed_from_a_folder_or_a_server()
    {
        const string Name = "nz_linz_stisht1977-nzvd2016.tif";
        byte[] sound = File.ReadAllBytes(TestData.External($"grids/{Name}")), damaged = [.. sound[..^1], (byte)~sound[^1]];
        File.WriteAllBytes(_folder.Write($"grids/{Name}", ""), damaged);
        Tool("model", "install", _folder["grids"]).Refused("SHA-256");
        Assert.False(Directory.Exists(Cache) && Directory.GetFiles(Cache, "*", SearchOption.AllDirectories).Length > 0);

        int requests = 0;
        using var server = new LoopbackServer(
            name => name != Name ? LoopbackServer.Reply(404) : LoopbackServer.Reply(200, ++requests == 1 ? damaged : sound));
        for (int time = 0; time < 2; time++)
        {
            IReadOnlyList<InstalledGrid> grids =
                await new ModelStore(Cache).DownloadGridsAsync(new Uri(server.Address), null, TestContext.Current.CancellationToken);
            Assert.Equal(sound, File.ReadAllBytes(Assert.Single(grids, grid => grid.Path is not null).Path!));
        }

        Assert.Equal(2, requests);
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
