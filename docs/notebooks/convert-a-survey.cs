// The twin of convert-a-survey.ipynb. Run it from any folder with `dotnet run`. Plots go to artifacts/notebooks.
#:project ../../src/Linz.Geodesy.Plots/Linz.Geodesy.Plots.csproj
#:property PublishAot=false
using Linz.Geodesy;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int plots = 0;

// Convert a survey to NZGD2000. The survey is real: two weeks of GNSS at 31 stations in 2008, from Table 13 of Beavan (2008), in ITRF2000.
IReadOnlyList<Mark> survey = MarkFile.Read("../samples/survey.csv");
Show(CoordinateSolution.FromMarks("ITRF2000", survey.Take(5)));

// Choose a model. The built-in model needs no download. For real work run linz-geodesy model install, and use ModelStore.Default.Open()
// here instead.
DeformationModel model = new SecularDeformationModel(BuiltinModel.Field);
Show(BuiltinModel.Notice);
Show(FieldMap.Velocities(BuiltinModel.Field, new MapOptions { Title = "The motion that the conversion takes out" }));

// Convert. Each position is converted at its own epoch. The table shows how far the marks had moved since 2000.0.
var conversion = Conversion.Between("ITRF2000", "NZGD2000", null, new ConversionOptions { Model = model });
Mark[] converted = survey
    .Select(mark => new Mark(mark.Code, conversion.ToGeocentric(mark.Position, mark.Epoch!.Value)))
    .ToArray();
Show(CoordinateComparison.Between(survey, converted));

// Check against known marks. Two of the stations have coordinates in LINZ's database, which the report prints in its Table 1.
Show(CoordinateComparison.Between(converted, MarkFile.Read("../samples/report/table01-nzgd2000-database.csv")));
foreach (Mark mark in converted.Take(5))
{
    Show($"{mark.Code}  {Projection.Nztm2000.ToProjected(mark.Position.ToGeodetic())}");
}

void Show(object result)
{
    if (result is SvgPlot plot)
    {
        string path = Path.Combine(Directory.CreateDirectory("../../artifacts/notebooks").FullName, $"convert-a-survey-{++plots}.svg");
        File.WriteAllText(path, plot.Svg);
        result = $"Plot: {path}";
    }

    Console.WriteLine(result);
}
