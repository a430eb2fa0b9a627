using System.Text;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Networks.Sources;

namespace Linz.Geodesy.Tests.Sources;

public class SourceFileTests
{
    private const string Displacements = """
        code,lat,lon,de_mm,dn_mm,du_mm,sigma_e_mm,sigma_n_mm,sigma_u_mm
        AAAA,-41,175,10,-20,30,1,2,3
        BBBB,-41.1,175,11,-21,,1,2,
        """;

    private static string ModelPath => TestData.Own("tests/data/formats/source-model-1.json");

    private static string JobPath => TestData.Own("tests/data/formats/source-job-1/job.json");

    private static string BlocksPath => TestData.Own("tests/data/cases/sources/north-island-blocks.geojson");

    [Fact]
    public void Version_1_of_the_model_file_opens_whole_and_is_written_back_as_it_was()
    {
        SourceModel model = SourceModelFile.Read(ModelPath);
        BlockModel steady = model.Blocks!;
        Assert.Equal(
            (ReferenceFrame.Itrf2014, true, GeographicBounds.FromDegrees(173, -43, 181, -36)),
            (steady.Frame, steady.HasVertical, steady.Bounds));
        Assert.Equal(["forearc", "outside the outlines"], steady.Blocks.Select(block => block.Name));
        Assert.Equal((0.3, 0.02), (steady.Blocks[0].Pole.XRadiansPer10Myr, steady.Blocks[0].Covariance!.StandardError(1)));
        Assert.Equal([0.02, 0.01], steady.Deficits.Single().Patches.Select(patch => patch.SlipMetres));
        Assert.Equal(
            [
                SourceHistory.Step(Epoch.FromDate(2012, 5, 17, 3)), SourceHistory.LogarithmicDecay(Epoch.FromDate(2012, 5, 17, 3), 20),
                SourceHistory.SlowSlip(Epoch.FromDate(2014, 8, 8), 90), SourceHistory.ExponentialDecay(Epoch.FromDate(2016, 1, 1), 200),
                SourceHistory.Steady,
            ],
            model.Events.Select(each => each.History));
        Assert.Equal(-2e6, ((MogiSource)model.Events[^1].Source).VolumeChangeCubicMetres);

        var written = new MemoryStream();
        SourceModelFile.Write(written, model);
        Assert.Equal(File.ReadAllText(ModelPath).ReplaceLineEndings("\n"), Encoding.UTF8.GetString(written.ToArray()));
    }

    [Fact]
    public void Version_1_of_the_job_file_opens_whole()
    {
        var file = SourceJobFile.Read(JobPath);
        SourceJob job = file.Job;
        Assert.Equal(5, file.Paths.Distinct().Count());
        Assert.Equal((ReferenceFrame.Itrf2014, 3.0, 40.0), (job.Frame, job.DefaultErrorMillimetres, job.RigidityGigapascals));
        Assert.Equal((0.5, 1.5), (job.ModelErrorMillimetresPerYear, job.RandomWalkMillimetresPerRootYear));
        Assert.Equal([("AAAA", 2, -41.0), ("BBBB", 1, -40.0)], job.Series.Select(
            s => (s.Code, s.Count, Math.Round(s.Origin!.Value.ToGeodetic().LatitudeDegrees, 6))));
        Assert.Equal(("forearc", "AAAA"), (job.Blocks.Single().Name, job.EquipmentChanges.Single().Code));
        UnknownSlip locked = job.LockedFaults.Single();
        Assert.Equal(
            ("interface", 4, new RakeRange(75, 165), 100.0),
            (locked.Geometry.Name, locked.Geometry.Patches.Count, locked.Rakes, locked.Smoothing));
        Assert.Equal(
            [
                ("step", true, false, false, 4), ("logarithmic_decay", false, true, false, 2), ("slow_slip", true, true, false, 1),
                ("exponential_decay", false, true, true, 0), ("steady", false, false, true, 0),
            ],
            job.Events.Select(each => (
                each.History.Word, each.SolvesDate, each.SolvesTimeScale, each.SolvesPosition, each.Fault?.Geometry.Patches.Count ?? 0)));
    }

    [Theory]
    [InlineData("\"format_version\": 1", "\"format_version\": 2", "a later file needs a later")]
    [InlineData("\"duration_days\"", "\"duration\"", "at events[2], found")]
    [InlineData("\"solve\": [\"date\"]", "\"solve\": [\"position\"]", "expected date")]
    [InlineData("\"series.csv\"", "\"gone.csv\"", "there is no file 'gone.csv'")]
    [InlineData("\"series.csv\"", "\"positions.csv\"", "positions.csv")]
    [InlineData("\"positions\": \"positions.csv\",", "", "AAAA, BBBB hold only displacements")]
    [InlineData("\"afterslip\"", "\" \"", "a name for the event")]
    [InlineData("[15, 40]", "[300, 400]", "no patch of fault.fsp")]
    [InlineData("[75, 165]", "[0, 180]", "less than 180° apart")]
    [InlineData("\"depth_km\": 8", "\"depth_km\": -8", "at events[3].mogi")]
    public void A_bad_job_is_refused_with_its_place(string from, string to, string cause)
    {
        string text = File.ReadAllText(JobPath).Replace(from, to, StringComparison.Ordinal);
        Assert.Contains(
            cause,
            Assert.Throws<GeodesyFormatException>(() => SourceJobFile.Read(Stream(text), JobPath)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Displacements_are_read_in_either_unit_with_or_without_heights()
    {
        IReadOnlyList<SiteDisplacement> sites = SiteDisplacementFile.Read(Stream(Displacements), "d.csv");
        Assert.Equal([(0.01, true, 0.003), (0.011, false, 0)], sites.Select(
            site => (site.Displacement.EastMetres, site.HasVertical, site.StandardErrors!.Value.UpMetres)));
        Assert.Equal(-20, SiteDisplacementFile.Read(Stream(Displacements.Replace("_mm", " (m)")), "d.csv")[0].Displacement.NorthMetres);
        string withUnits = Displacements.Replace("sigma_u_mm", "sigma_u_mm\n,deg,deg,mm,mm,mm,mm,mm,mm");
        Assert.Equal(sites, SiteDisplacementFile.Read(Stream(withUnits), "d.csv"));
        Assert.Contains("du with no unit", Assert.Throws<GeodesyFormatException>(
            () => SiteDisplacementFile.Read(Stream(Displacements.Replace("du_mm", "du")), "d.csv")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Heights_under_an_unknown_heading_are_not_lost_in_silence()
    {
        string text = Displacements.Replace("du_mm", "dz_mm");
        Assert.Contains("but no column du_mm", Assert.Throws<GeodesyFormatException>(
            () => SiteDisplacementFile.Read(Stream(text), "d.csv")).Message, StringComparison.Ordinal);
        List<string> notes = [];
        SiteDisplacementFile.Read(Stream(text.Replace("sigma_u_mm", "other")), "d.csv", new TextOptions { OnNote = notes.Add });
        Assert.Equal(["d.csv has no column du_mm, so its displacements are horizontal."], notes);
    }

    [Fact]
    public void A_site_may_have_no_errors_where_others_have() => Assert.Equal(
        [false, true],
        SiteDisplacementFile.Read(Stream(Displacements.Replace("1,2,3", ",,")), "d.csv").Select(site => site.StandardErrors is not null));

    [Fact]
    public void Stated_columns_go_to_the_table_of_a_job_that_they_fit()
    {
        using var folder = new TempFolder();
        Array.ForEach(Directory.GetFiles(Path.GetDirectoryName(JobPath)!), path => File.Copy(path, folder[Path.GetFileName(path)]));
        folder.Write("positions.csv", "code,P,Q\nAAAA,-42,175\nBBBB,-40,176\n");
        SourceJob job = SourceJobFile.Read(folder["job.json"], new TextOptions { Columns = ColumnMap.Parse("lat=P,lon=Q") }).Job;
        Assert.Equal(-42, job.Series[0].Origin!.Value.ToGeodetic().LatitudeDegrees, 9);
    }

    [Theory]
    [InlineData("[176.2, -39.9], [175.55", "[176.2, -39.5], [175.55", "'north forearc' and 'south forearc' overlap")]
    [InlineData("south forearc", "north forearc", "two blocks are named")]
    [InlineData("south forearc", "", "the block's name is empty")]
    [InlineData("Polygon", "LineString", "a Polygon or MultiPolygon for 'north forearc'")]
    [InlineData("[180, -36.8]", "[-36.8, 180]", "longitude and then latitude")]
    public void Bad_blocks_are_refused_by_name(string from, string to, string cause) => Assert.Contains(
        cause,
        Assert.Throws<GeodesyFormatException>(
            () => BlockOutlineFile.Read(Stream(File.ReadAllText(BlocksPath).Replace(from, to)), "b.geojson")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Damage_gives_only_format_errors()
    {
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(ModelPath), stream => SourceModelFile.Read(stream, "m.json"), rounds: 1500);
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(JobPath), stream => SourceJobFile.Read(stream, JobPath), rounds: 1500);
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(BlocksPath), stream => BlockOutlineFile.Read(stream, "b.geojson"), rounds: 1500);
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(Displacements), stream => SiteDisplacementFile.Read(stream, "d.csv"));
    }

    private static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));
}
