// The twin of forecast-a-station.ipynb. Run it from any folder with `dotnet run`. Plots go to artifacts/notebooks.
#:project ../../src/Linz.Geodesy.Plots/Linz.Geodesy.Plots.csproj
#:property PublishAot=false
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;
using Linz.Geodesy.Stations;

Directory.SetCurrentDirectory((string)AppContext.GetData("EntryPointFileDirectoryPath")!);
int plots = 0;

// Fit and forecast a station. The series is simulated: a made-up station with an antenna change, an earthquake, afterslip and slow slip.
StationSeries series = StationSeriesFile.Read("../samples/stations/simulated-series.csv")[0];
Show(series);

// Fit with no hints. The fitter chooses the terms and says why. Power-law noise gives a realistic error for the velocity.
StationFit fit = StationFitter.Fit(series, new StationFitOptions { ChooseTerms = true, Noise = NoiseKind.PowerLaw });
Show(fit);
Show(StationPlot.DrawDetrended(fit));
Show(SpectrumPlot.Draw(fit));

// Forecast. The forecast adds the recent residual to the model, so its error grows with the lead.
var forecast = new StationForecast(fit.Model, series);
foreach (int days in new[] { 1, 7, 30 })
{
    Show(forecast.Predict(series.Observations.Last().Epoch.AddDays(days)));
}

void Show(object result)
{
    if (result is SvgPlot plot)
    {
        string path = Path.Combine(Directory.CreateDirectory("../../artifacts/notebooks").FullName, $"forecast-a-station-{++plots}.svg");
        File.WriteAllText(path, plot.Svg);
        result = $"Plot: {path}";
    }

    Console.WriteLine(result);
}
