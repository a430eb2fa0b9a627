// The twin of correct-for-an-earthquake.ipynb. Run it from any folder with `dotnet run`. Plots go to artifacts/notebooks.
#:project ../../src/Linz.Geodesy.Plots/Linz.Geodesy.Plots.csproj
#:property PublishAot=false
using Linz.Geodesy;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int plots = 0;

// Correct coordinates for an earthquake. The slip model is that of the Fiordland earthquake of 2003, from Table 16 of Beavan (2008). Any
// FSP file from GeoNet, SRCMOD or the USGS can take its place.
SlipModel slip = FspFile.Read("../samples/sources/fiordland-2003.fsp");
Epoch date = Epoch.Parse("2003-08-21T12:12Z");
Show(slip);
Show(SourceMap.Displacements(slip, options: new MapOptions { Bounds = GeographicBounds.FromDegrees(166, -45.9, 168.2, -44.4) }));

// How far the marks moved. The stations are real, and were surveyed in 2008.
Mark[] survey = MarkFile.Read("../samples/survey.csv").Where(mark => mark.Position.ToGeodetic().LatitudeDegrees < -45).ToArray();
foreach (Mark mark in survey)
{
    Show($"{mark.Code}  {slip.DisplacementAt(mark.Position.ToGeodetic())}");
}

// Patch a model. The base here is the built-in model, which has no earthquakes. For one later than the official model, give ProjModel.Open
// that model's path instead. PROJ can run the files that are written.
EarthquakePatch patch = EarthquakePatch.Create(slip.Name, slip);
Show(patch);

DirectoryInfo folder = Directory.CreateTempSubdirectory();
string master = Path.Combine(folder.FullName, "patched.json");
ProjModel.FromVelocities("built-in", BuiltinModel.Field).With(patch, date).Write(master);
Show(ProjModel.Notice);

// Convert the survey. With the patch, each station gets the coordinates that it had before the earthquake. The table is the correction:
// patched less unpatched.
Mark[] ToNzgd2000(DeformationModel model)
{
    var conversion = Conversion.Between("ITRF2000", "NZGD2000", null, new ConversionOptions { Model = model });
    return survey.Select(mark => new Mark(mark.Code, conversion.ToGeocentric(mark.Position, mark.Epoch!.Value))).ToArray();
}

Mark[] corrected = ToNzgd2000(ModelFile.OpenDeformation(master));
Show(CoordinateComparison.Between(corrected, ToNzgd2000(new SecularDeformationModel(BuiltinModel.Field))));
foreach (Mark mark in corrected)
{
    Show($"{mark.Code}  {Projection.Nztm2000.ToProjected(mark.Position.ToGeodetic())}");
}

folder.Delete(recursive: true);

// Check against known marks. The report's Table 2 is a survey of 2006 that was put in NZGD2000 with no allowance for the earthquake. Taking
// the slip out brings mark 1004, the nearest, back towards its coordinates in LINZ's database.
IReadOnlyList<Mark> database = MarkFile.Read("../samples/report/table01-nzgd2000-database.csv");
GeodeticPosition known = database.Single(mark => mark.Code == "1004").Position.ToGeodetic();
GeodeticPosition found = MarkFile.Read("../samples/report/table02-fors2006.csv").Single(mark => mark.Code == "1004").Position.ToGeodetic();
Show($"As surveyed:        {known.DisplacementTo(found)}");
Show($"Without the slip:   {known.DisplacementTo(found) - slip.DisplacementAt(known)}");

void Show(object result)
{
    if (result is SvgPlot plot)
    {
        string path =
            Path.Combine(Directory.CreateDirectory("../../artifacts/notebooks").FullName, $"correct-for-an-earthquake-{++plots}.svg");
        File.WriteAllText(path, plot.Svg);
        result = $"Plot: {path}";
    }

    Console.WriteLine(result);
}
