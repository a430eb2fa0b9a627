// The twin of reproduce-the-report.ipynb. Run it from any folder with `dotnet run`. Plots go to artifacts/notebooks.
#:project ../../src/Linz.Geodesy.Plots/Linz.Geodesy.Plots.csproj
#:property PublishAot=false
using Linz.Geodesy;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Plots;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int plots = 0;

// Reproduce the report. The inputs are the tables printed in Beavan (2008), GNS Science Consultancy Report 2008/136. Its marks are at
// 2000.0.
Mark[] Table(string name) =>
    MarkFile.Read($"../samples/report/{name}.csv").Select(mark => mark with { Epoch = Epoch.Year2000 }).ToArray();

Mark[] igb00 = Table("table06-igb00"), igs05 = Table("table07-igs05"), nzgd2000 = Table("table08-nzgd2000");

// Table 10: IGb00 to NZGD2000. Published: -10.2, -9.2, -1.0 mm and -0.71, -3.01, 2.05 mm/yr, with an RMS of 6.1 mm and 1.4 mm/yr.
var translations = new HelmertFitOptions(HelmertTerms.Translation) { Exclude = ["1367"] };
Show(HelmertEstimator.Fit(igb00, nzgd2000, translations));

// Tables 11, 12 and 9. Published translations in mm: -15.3, -9.6, -7.2; then -30.7, -21.6, -15.9 at 2010.0; then -3.9, -0.5, -5.1 with 0.3
// ppb.
Show(HelmertEstimator.Fit(igs05, nzgd2000, translations).ToTransform());
Show(HelmertEstimator.Fit(igs05, nzgd2000, translations with { Epoch = Epoch.FromDecimalYear(2010) }).ToTransform());
var withScale = new HelmertFitOptions(HelmertTerms.Translation | HelmertTerms.Scale) { Exclude = ["A6RE"] };
Show(HelmertEstimator.Fit(igs05, igb00, withScale).ToTransform());

// Table 5: the Fiordland earthquake. The offset at mark 1004, from Table 16's fault, then as published.
Show(Earthquake.Fiordland2003.Fault.DisplacementAt(igb00.Single(mark => mark.Code == "1004").Position.ToGeodetic()));
Show(File.ReadLines("../samples/report/table05-offsets.csv").First(line => line.StartsWith("1004,2003", StringComparison.Ordinal)));

// The velocity map. The report's own model is not ours to ship. This map is our fit to the site velocities in its Tables 6 and 18.
IReadOnlyList<SiteVelocity> sites = SiteVelocityFile.Read("../samples/report-velocities.csv");
Show(FieldMap.Velocities(BuiltinModel.Field, new MapOptions { Title = "Velocities in IGb00", Sites = sites }));
Show(FieldMap.Strain(BuiltinModel.Field));

void Show(object result)
{
    if (result is SvgPlot plot)
    {
        string path = Path.Combine(Directory.CreateDirectory("../../artifacts/notebooks").FullName, $"reproduce-the-report-{++plots}.svg");
        File.WriteAllText(path, plot.Svg);
        result = $"Plot: {path}";
    }

    Console.WriteLine(result);
}
