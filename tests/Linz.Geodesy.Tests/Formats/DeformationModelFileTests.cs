using System.Text;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Tests.Formats;

public sealed class DeformationModelFileTests : IDisposable
{
    private const string SecularGrid = "nz_linz_nzgd2000-ndm-grid01.tif";

    private static readonly GeodeticPosition Place = GeodeticPosition.FromDegrees(-42, 173);

    private readonly TempFolder _folder = new();

    public static TheoryData<string> CsvFiles => new(MadeUpCsvModel.Files().Keys);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(null, 100)]
    [InlineData("20980101", 0)]
    public void A_folder_gives_each_version_of_a_CSV_model(string? version, double step)
    {
        GridDeformationModel model = DeformationModelFile.Open(MadeUpCsvModel.WriteTo(_folder), version);
        double years = 7305 / 365.2425;
        LocalDisplacement moved = model.DisplacementAt(Place, Epoch.FromDate(2020, 1, 1));
        Assert.InRange((moved - LocalDisplacement.FromMillimetres(30 * years, 30 * years, step)).LengthMetres, 0, 1e-7);
    }

    [Theory]
    [InlineData("20000101")]
    [InlineData("20130801")]
    [InlineData("20140201")]
    [InlineData("20150101")]
    [InlineData("20160701")]
    [InlineData("20171201")]
    [InlineData("20180701")]
    public void The_two_published_forms_of_every_version_agree(string version)
    {
        (GridDeformationModel json, GridDeformationModel csv) = (OfficialModel.Json(version), OfficialModel.Csv(version));
        double worst = 0;
        Seeded.ForAll(
            FsCheck.Fluent.Gen.Zip(Seeded.NewZealand, Seeded.Epochs),
            given =>
                worst = Math.Max(
                    worst, (json.DisplacementAt(given.Item1, given.Item2) - csv.DisplacementAt(given.Item1, given.Item2)).LengthMetres),
            runs: 1000);
        Measured.AtMost(0.2, worst * 1000, "mm");
    }

    [Theory]
    [InlineData("ndm/grid.csv", "176,-40,0.06,0.03\n", "", "cut short")]
    [InlineData("ndm/grid.csv", "176,-44", "175,-44", "not where")]
    [InlineData("ndm/component.csv", "N,2,2", "N,90000,90000", "the limit is")]
    [InlineData("ndm/component.csv", "grid.csv", "../../secret.csv", "outside its folder")]
    [InlineData("model.csv", "quake", "/etc", "outside its folder")]
    [InlineData("model.csv", "quake", "other", "missing")]
    public void A_fault_in_a_CSV_model_is_named(string file, string good, string bad, string cause)
    {
        Dictionary<string, string> files = MadeUpCsvModel.Files();
        files[file] = files[file].Replace(good, bad, StringComparison.Ordinal);
        Refused(cause, () => Use(MadeUpCsvModel.Zip(files)));
    }

    [Fact]
    public void A_damaged_or_cut_zip_is_refused()
    {
        byte[] zip = MadeUpCsvModel.Zip(MadeUpCsvModel.Files()).ToArray();
        Refused("cut short", () => Use(new MemoryStream(zip[..^50])));
        zip[zip.AsSpan().IndexOf("0.06"u8) + 3]++;
        Refused("checksum", () => Use(new MemoryStream(zip)));
    }

    [Fact]
    public void A_grid_is_read_when_first_needed_and_its_checksum_is_checked()
    {
        string master = CopyFirstVersion();
        File.WriteAllBytes(_folder[SecularGrid], File.ReadAllBytes(_folder[SecularGrid])[..^1]);
        GridDeformationModel model = DeformationModelFile.Open(master);
        Refused("checksum", () => model.DisplacementAt(Place, Epoch.FromDecimalYear(2020)));

        File.Delete(_folder[SecularGrid]);
        Refused("missing", () => DeformationModelFile.Open(master));
        Refused(
            "outside its folder",
            () => DeformationModelFile.Open(
                _folder.Write("a.json", File.ReadAllText(master).Replace(SecularGrid, "../x.tif", StringComparison.Ordinal))));
        Refused("JSON", () => DeformationModelFile.Open(_folder.Write("b.json", File.ReadAllText(master)[..900])));
        Refused("JSON", () => DeformationModelFile.Open(_folder.Write("c.json", "{\"a\":" + new string('[', 5000))));
    }

    [Theory]
    [MemberData(nameof(CsvFiles))]
    public void Mutated_CSV_models_give_only_format_errors(string file) => Mutation.AssertOnlyFormatErrors(
        Encoding.UTF8.GetBytes(MadeUpCsvModel.Files()[file]),
        mutated => Use(MadeUpCsvModel.Zip(new(MadeUpCsvModel.Files()) { [file] = new StreamReader(mutated).ReadToEnd() })),
        rounds: 200);

    [Fact]
    public void Mutated_zips_give_only_format_errors() =>
        Mutation.AssertOnlyFormatErrors(MadeUpCsvModel.Zip(MadeUpCsvModel.Files()).ToArray(), Use);

    [Fact]
    public void Mutated_JSON_and_GeoTIFF_give_only_format_errors()
    {
        string master = CopyFirstVersion();
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(master), json =>
        {
            File.WriteAllBytes(master, ((MemoryStream)json).ToArray());
            DeformationModelFile.Open(master).TryDisplacementAt(Place, Epoch.Year2000, out _, out _);
        });
        Mutation.AssertOnlyFormatErrors(
            File.ReadAllBytes(TestData.External("nzgd2000/proj/nz_linz_nzgd2000-ds20090715-grid012.tif")),
            tiff =>
                Array.ForEach(
                    GeoTiffGrids.Read(((MemoryStream)tiff).ToArray(), "grid", horizontal: true, vertical: true, 170), grid => grid.Load()),
            rounds: 2000);
    }

    private static void Use(Stream zip)
    {
        GridDeformationModel model = DeformationModelFile.Open(zip, "model.zip", null);
        model.LoadAllGrids();
        model.TryDisplacementAt(Place, Epoch.FromDecimalYear(2020), out _, out _);
    }

    private static void Refused(string cause, Action open) =>
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(open).Message, StringComparison.Ordinal);

    private string CopyFirstVersion()
    {
        File.WriteAllBytes(_folder[SecularGrid], File.ReadAllBytes(TestData.External($"nzgd2000/proj/{SecularGrid}")));
        return _folder.Write("model.json", File.ReadAllText(OfficialModel.JsonPath("20000101")));
    }
}
