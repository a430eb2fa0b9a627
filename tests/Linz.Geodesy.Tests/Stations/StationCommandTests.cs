using System.Text.Json;
using System.Xml.Linq;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

public sealed class StationCommandTests : IDisposable
{
    private static readonly string Series = SampleSeriesTests.SeriesPath, Events = SampleSeriesTests.EventsPath;
    private static readonly string LinzModel = TestData.Recorded("stations/TSTA.xml");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Fit_prints_JSON_and_writes_a_model_that_predicts_and_forecasts()
    {
        JsonElement fit = Run("fit", Series, "--events", Events, "--noise", "power-law", "-o", _folder["m.json"], "--json")
            .Succeeded().Json;

        Assert.All(Enumerable.Range(0, 3), axis => Assert.Equal(
            SampleSeriesTests.Truth.Terms[1].Slot(axis).Value,
            Number(fit, "velocity_mm_yr", axis),
            3 * Number(fit, "velocity_sigma_mm_yr", axis)));
        Assert.InRange(Number(fit, "rms_mm", 0), 1, 2.5);
        Assert.Equal(90, fit.GetProperty("terms")[7].GetProperty("duration_days").GetDouble(), 25.0);
        CsvRow plain = Assert.Single(Run("predict", _folder["m.json"], "--epoch", "2024-01-01").Succeeded().Rows);
        CsvRow forecast = Assert.Single(Run("predict", _folder["m.json"], "--epoch", "2024-01-01", "--series", Series).Succeeded().Rows);
        Assert.Equal(["code", "epoch", "x", "y", "z", "lat", "lon", "height"], plain.Headings.Take(8));
        GeodeticPosition truth = SampleSeriesTests.Truth.Predict(Epoch.FromDate(2024, 1, 1)).Position.ToGeodetic();
        Assert.InRange(truth.DisplacementTo(plain.Position()).HorizontalMillimetres, 0, 3 * plain["sigma_e_mm"]);
        Assert.True(forecast["sigma_e_mm"] < plain["sigma_e_mm"]);
    }

    [Fact]
    public void Predict_gives_LINZs_positions_in_order_and_changes_frame_on_request()
    {
        CsvRow[] recorded = CsvRow.ReadFile(TestData.Recorded("stations/TSTA.csv"));
        string epochs = string.Join(',', recorded.Select(row => row.Text("epoch")));

        ToolRun own = Run("predict", LinzModel, "--epoch", epochs).Succeeded();
        ToolRun other = Run("predict", LinzModel, "--epoch", epochs, "--frame", "IGS20");

        HelmertTransform helmert = FrameParameters.Linz.Between(ReferenceFrame.Itrf2008, ReferenceFrame.Itrf2020);
        Assert.Equal(recorded.Length, own.Rows.Length);
        Assert.All(recorded.Zip(own.Rows, other.Rows), rows =>
        {
            GeocentricPosition expected = Xyz(rows.First, "_m");
            Assert.Equal(0, (Xyz(rows.Second) - expected).LengthMetres, 1e-5);
            Assert.Equal(0, (Xyz(rows.Third) - helmert.Apply(expected, Epoch.Parse(rows.First.Text("epoch")))).LengthMetres, 1e-5);
        });
        Assert.Contains("taken to be ITRF2008", own.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void In_NZGD2000_a_station_that_only_rides_its_plate_stays_still()
    {
        string model = TestData.External("nzgd2000/proj/nz_linz_nzgd2000-20180701.json");
        string auckland = TestData.External("stations/positionz/AUCK.xml");

        CsvRow[] rows = Run("predict", auckland, "--epoch", "2006,2010", "--frame", "NZGD2000", "--model", model).Succeeded().Rows;

        // In the ITRF it moves 160 mm in that time.
        Measured.AtMost(5, rows[0].Position().DisplacementTo(rows[1].Position()).HorizontalMillimetres, "drift in four years, mm");
        Assert.Equal("NZGD2000", rows[0].Text("frame"));
    }

    [Fact]
    public void A_model_of_unknown_frame_is_not_transformed_until_its_frame_is_stated()
    {
        Run("fit", Series, "-o", _folder["m.xml"]).Succeeded();

        ToolRun mixed = Run("predict", _folder["m.xml"], LinzModel, _folder["absent.xml"], "--epoch", "2020.5", "--frame", "ITRF2014");

        Assert.Equal((1, "", "ok"), (mixed.ExitCode, mixed.Rows[0].Text("x"), mixed.Rows[1].Text("status")));
        Assert.Contains("--model-frame", mixed.Rows[0].Text("status"), StringComparison.Ordinal);
        Assert.Contains("absent.xml", mixed.Error, StringComparison.Ordinal);
        Run("predict", _folder["m.xml"], "--epoch", "2020.5", "--frame", "ITRF2014", "--model-frame", "ITRF2020").Succeeded();
    }

    [Fact]
    public void Fit_takes_a_folder_of_daily_SINEX_files()
    {
        StationModel truth = new("AAAA", [new VelocityTerm { Amplitude = new(-300, 400, 50) }]) { Origin = Simulation.Wellington };
        Directory.CreateDirectory(_folder["sinex"]);
        foreach (Epoch epoch in Enumerable.Range(0, 12).Select(month => Epoch.FromDate(2020, month + 1, 1, 12)))
        {
            var mark = new Mark("AAAA", truth.Predict(epoch).Position)
            {
                Epoch = epoch,
                PositionCovariance = CovarianceMatrix.FromStandardErrors(0.002, 0.001, 0.002),
            };
            SinexFile.Write(
                _folder[$"sinex/{epoch.DayOfYear}.snx"], CoordinateSolution.FromMarks("day", [mark, mark with { Code = "BBBB" }]));
        }

        JsonElement fits = Run("fit", _folder["sinex"], "-o", _folder["models"], "--json").Succeeded().Json.GetProperty("stations");

        Assert.Equal(400, Number(fits[1], "velocity_mm_yr", 1), 0.01);
        Epoch later = Epoch.FromDate(2021, 6, 1);
        Assert.Equal(
            0,
            (StationModelFile.Read(_folder["models/AAAA.json"]).Predict(later).Position - truth.Predict(later).Position).LengthMetres,
            1e-5);
    }

    [Fact]
    public void One_bad_station_gives_exit_code_1_and_a_code_cannot_leave_the_folder()
    {
        string text = File.ReadAllText(Series).Replace("SIM1", "../up", StringComparison.Ordinal) + "TINY,2020-01-01,6378137,0,0\n";

        ToolRun run = ToolRun.WithInput(text, "station", "fit", "-", "-o", _folder["{code}.xml"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("error: TINY: a fit needs at least 3 days", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            "../up", StationModelFile.Read(Assert.Single(Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories))).Code);
    }

    [Fact]
    public void The_common_mode_is_saved_by_fit_and_added_back_by_predict()
    {
        string text = File.ReadAllText(Series);
        string[] paths = [.. "ABC".Select(code => _folder.Write($"{code}.csv", text.Replace("SIM1", $"{code}", StringComparison.Ordinal)))];
        Run(["fit", .. paths, "--events", Events, "--common-mode", _folder["common.csv"], "-o", _folder["{code}.json"]]).Succeeded();
        string[] last = File.ReadLines(Series).Last().Split(',');

        CsvRow row = Run("predict", _folder["A.json"], "--epoch", last[1], "--common-mode", _folder["common.csv"]).Succeeded().Rows[0];

        // The three stations are alike, so all of the residual is common.
        Assert.Equal(double.Parse(last[2], System.Globalization.CultureInfo.InvariantCulture), row["x"], 2e-5);
    }

    [Fact]
    public void The_plot_has_three_panels_with_RMS_and_events_and_users_text_stays_text()
    {
        string events = _folder.Write("events.csv", "date,name\n2020-03-14,<script>&_{x}");

        JsonElement fit = Run("fit", Series, "--events", events, "--plot", _folder["p.svg"], "--json").Succeeded().Json;

        string[] texts =
            [.. XElement.Load(_folder["p.svg"]).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
        Assert.Contains(Invariant($"SIM1 north: residual mean 0.00 mm, RMS {Number(fit, "rms_mm", 1):F2} mm"), texts);
        Assert.Equal(3, texts.Count(text => text.StartsWith("<script>&_", StringComparison.Ordinal)));
    }

    [Fact]
    public void Postdict_scores_each_method()
    {
        JsonElement scores = Run("postdict", Series, "--events", Events, "--lead", "7", "--from", "2023", "--every", "30", "--json")
            .Succeeded().Json.GetProperty("overall");

        Assert.Equal(["week_mean", "model", "forecast"], scores.EnumerateArray().Select(score => score.GetProperty("method").GetString()));
        Assert.All(scores.EnumerateArray(), score => Assert.InRange(Number(score, "rms_mm", 0), 0.5, 5));
    }

    [Fact]
    public void Convert_goes_between_the_formats()
    {
        Run("convert", LinzModel, "-o", _folder["a.json"]).Succeeded();
        Run("convert", _folder["a.json"], "-o", _folder["a.xml"]).Succeeded();

        ModelAssert.Same(StationModelFile.Read(LinzModel), StationModelFile.Read(_folder["a.xml"]));
    }

    [Fact]
    public void Unusable_requests_are_refused_and_nothing_is_replaced()
    {
        string copy = _folder.Write("data/copy.csv", File.ReadAllText(Series));

        Run("fit", copy, "-o", copy).Refused("is an input");
        Run("fit", _folder["data"], "--residuals", copy).Refused("is an input");
        Run("fit", copy, "-o", _folder["same"], "--plot", _folder["same"]).Refused("another output");
        Run("fit", copy, "--until", "2000").Refused("SIM1: a fit needs at least 3 days");
        Run("fit", Events).Refused("expected a header row");
        Run("fit", copy, _folder.Write("B.csv", "date,e_mm\n2020-01-01,1"), "-o", _folder["one.json"]).Refused("can take only one station");
        Run("predict", copy, "--epoch", "2020").Refused("expected a station model");
        Run("postdict", copy, "--lead", "0").Refused("a whole number of days above zero");
        Assert.Equal(File.ReadAllText(Series), File.ReadAllText(copy));
    }

    private static ToolRun Run(params string[] args) => ToolRun.Of(["station", .. args]);

    private static double Number(JsonElement fit, string name, int axis) => fit.GetProperty(name)[axis].GetDouble();

    private static GeocentricPosition Xyz(CsvRow row, string unit = "") =>
        GeocentricPosition.FromMetres(row["x" + unit], row["y" + unit], row["z" + unit]);
}
