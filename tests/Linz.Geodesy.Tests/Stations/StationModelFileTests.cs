using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;
using static Linz.Geodesy.Tests.Stations.ModelAssert;

namespace Linz.Geodesy.Tests.Stations;

public class StationModelFileTests
{
    private const string GnsEast = """
        Made up
        0
        3000
        5.0 1
        0.1 1
        1.5 1
        -0.5 1
        0 0
        0 0
        1
        1000 0.01 1
        1
        700 3.0 1
        1
        1819 4.0 0
        1
        1819 0.02 20.0 1 1
        1
        2200 -0.05 12.0 1 1
        """;

    private const string GnsOther = "Made up\n0\n3000\n-2 1\n0 0\n0 0\n0 0\n0 0\n0 0\n0\n0\n1\n1819 -7 1\n0\n0\n";

    private static string Json => File.ReadAllText(TestData.Own("tests/data/formats/station-model-1.json"));

    private static string Xml => File.ReadAllText(TestData.Recorded("stations/TSTB.xml"));

    [Fact]
    public void The_sample_of_version_1_is_read_as_documented_and_written_back_unchanged()
    {
        StationModel model = Parse(Json);

        // At the middle of the slow slip, half of it has happened. The step is off in height, and the ramp is off altogether.
        const double Days = 731, Phase = Math.Tau * (3653 + Days) / 365.25;
        double east = 10 + (-22 * Days / 365.25) + Math.Cos(Phase) + (0.5 * Math.Sin(Phase)) + 40 + 2 + 1 + (8 * (1 - Math.Pow(2, -3.65)))
            + (3 * Math.Log(1 + (365 / 20.0))) + (12 / 2.0) + (4 * 365 / 365.25);
        StationPrediction prediction = model.Predict(Epoch.FromDate(2012, 1, 2));
        Assert.Equal(east, prediction.Displacement.EastMillimetres, 1e-9);
        Assert.Equal(5, prediction.Displacement.UpMillimetres, 1e-9);
        double years = Days / 365.25;
        Assert.Equal(0.25 + (2 * -0.01 * years) + (0.04 * years * years) + (1.5 * 1.5), prediction.LocalCovariance![0, 0] * 1e6, 1e-9);
        Assert.Equal(Json, Text(model, StationModelFormat.Json));
    }

    [Fact]
    public void The_sample_of_version_2_is_written_back_unchanged_and_without_its_period_is_version_1()
    {
        string json = File.ReadAllText(TestData.Own("tests/data/formats/station-model-2.json"));

        StationModel model = Parse(json);

        Assert.Equal(
            [new ExcludedPeriod(Epoch.FromDate(2016, 1, 9), Epoch.FromDate(2016, 4, 11)) { Comment = "snow" }], model.ExcludedPeriods);
        Assert.Equal(json, Text(model, StationModelFormat.Json));
        Assert.Contains(
            "\"format_version\": 1", Text(model with { ExcludedPeriods = [] }, StationModelFormat.Json), StringComparison.Ordinal);
        Mutation.AssertOnlyFormatErrors(
            System.Text.Encoding.UTF8.GetBytes(json), stream => StationModelFile.Read(stream, "model"), rounds: 250);
    }

    [Theory]
    [InlineData(StationModelFormat.Json)]
    [InlineData(StationModelFormat.LinzXml)]
    public void A_fitted_model_keeps_its_frame_covariance_and_awkward_names(StationModelFormat format)
    {
        var slip = new SlowSlipTerm(Epoch.FromDate(2012, 1, 1), 40) { Amplitude = new(20, 9, 1), Name = "Ōtaki <b> & \"c\"\n]]>" };
        StationModel truth = Simulation.Model(slip) with { Origin = Simulation.Wellington, Frame = ReferenceFrame.Itrf2020, Code = "Ā<1>" };

        StationModel model = StationFitter.Fit(new Simulation(1).Of(truth), new StationFitOptions { StartModels = [truth] }).Model;

        Same(model, Rewrite(model, format));
        Assert.Equal(
            (ReferenceFrame.Itrf2020, 0),
            (model.Frame, model.Parameters.Count(known => known is { Mode: FitMode.Free, StandardError: null })));
    }

    [Fact]
    public void XML_refuses_a_term_that_it_cannot_hold_and_leaves_the_old_file()
    {
        using var folder = new TempFolder();
        string path = folder.Write("model.xml", "old");

        var fault = Assert.Throws<GeodesyException>(() => StationModelFile.Write(path, Parse(Json)));

        Assert.Contains("cannot hold the logarithmic decay", fault.Message, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void GNS_files_give_the_reports_equation_4()
    {
        using var folder = new TempFolder();
        folder.Write("PYGR_e.out", GnsEast);
        folder.Write("PYGR_n.out", GnsOther);

        StationModel model = StationModelFile.Read(folder.Write("PYGR_u.out", GnsOther));

        Assert.All([0, 900, 1819, 1850, 2190, 2900], t =>
        {
            double phase = Math.Tau * t / 365.25, after = t > 1819 ? 1 : 0;
            double east =
                5 + (0.1 * t) + (1.5 * Math.Cos(phase)) - (0.5 * Math.Sin(phase)) + (0.01 * Math.Max(t - 1000, 0)) + (t > 700 ? 3 : 0)
                + (after * (4 + (20 * (1 - Math.Exp(-0.02 * (t - 1819))))))
                + (0.5 * 12 * MathNet.Numerics.SpecialFunctions.Erf(-0.05 * (t - 2200)));
            LocalDisplacement predicted = model.Predict(Epoch.FromDaysSince2000(t)).Displacement;
            Assert.Equal(0, (predicted - LocalDisplacement.FromMillimetres(east, -2 - (7 * after), -2 - (7 * after))).LengthMetres, 1e-12);
        });
        StepTerm earthquake = Assert.Single(model.Terms.OfType<StepTerm>(), step => step.Cause == StepCause.Tectonic);
        Assert.Equal(("PYGR", new TermAmplitude(4, -7, -7) { EastMode = FitMode.Held }), (model.Code, earthquake.Amplitude));
    }

    [Theory]
    [InlineData("\"format_version\": 1", "\"format_version\": 3", "a later file needs a later Linz.Geodesy")]
    [InlineData("\"ve_mm_yr\": -22", "\"ve_mmpy\": -22", "at terms[1], found '\"ve_mmpy\": -22'")]
    [InlineData("\"halflife_days\": 100", "\"halflife_days\": 0", "a number of days above zero")]
    [InlineData("\"ITRF2020\"", "\"WGS84\"", "a frame such as ITRF2020")]
    [InlineData("-4780000", "-4780", "not geocentric metres")]
    [InlineData("\"term\": 1", "\"term\": 2", "after editing the terms, remove the covariance")]
    [InlineData("\"end_date\": \"2011", "\"end_date\": \"2001", "does not end after it starts")]
    public void Damaged_JSON_is_refused_with_the_cause(string good, string bad, string cause) =>
        Refuses<GeodesyFormatException>(cause, () => Parse(Json.Replace(good, bad, StringComparison.Ordinal)));

    [Theory]
    [InlineData("type=\"velocity\"", "type=\"speed\"", "line 10: found 'speed'; expected one of LINZ's types")]
    [InlineData("Y0=", "Y1=", "line 3: coordinate_prediction_model has no Y0")]
    [InlineData("</station>", "", "damaged or cut short")]
    [InlineData("<station ", "<!DOCTYPE station [<!ENTITY a \"b\">]><station ", "XML entities are not read")]
    [InlineData("</components>", "</components><covariance size='2'><element row='2' col='0'/></covariance>", "below 2 for row")]
    public void Damaged_XML_is_refused_with_the_cause(string good, string bad, string cause) =>
        Refuses<GeodesyFormatException>(cause, () => Parse(Xml.Replace(good, bad, StringComparison.Ordinal)));

    [Fact]
    public void An_external_entity_is_not_read()
    {
        using var folder = new TempFolder();
        string doctype = $"<!DOCTYPE station [<!ENTITY a SYSTEM \"{new Uri(folder.Write("other.txt", "x"))}\">]>";

        Refuses<GeodesyFormatException>("XML entities are not read", () => Parse($"{doctype}<station>&a;</station>"));
    }

    [Fact]
    public void Depth_and_terms_are_limited_and_a_claimed_size_takes_no_memory()
    {
        string many = string.Concat(Enumerable.Repeat("<component type=\"offset\"/>", 501));
        string claim = "</components><covariance size=\"2000000000\"/>";

        Refuses<GeodesyFormatException>("limit of 32", () => Parse(string.Concat(Enumerable.Repeat("<a>", 100_000))));
        Refuses<GeodesyFormatException>(
            "limit of 500", () => Parse(Xml.Replace("</components>", $"{many}</components>", StringComparison.Ordinal)));
        StationModel model = Parse(Xml.Replace("</components>", claim, StringComparison.Ordinal));
        Assert.Equal(model.Parameters.Count, model.Covariance!.Size);
    }

    [Fact]
    public void Encodings_and_line_ends_do_not_matter() => Assert.All([Json, Xml], text =>
        Assert.All(TextVariants.Encodings(text), bytes => Same(Parse(text), StationModelFile.Read(new MemoryStream(bytes), "model"))));

    [Fact]
    public void Mutated_files_give_only_format_errors_or_models_that_predict()
    {
        StationModel linz = Parse(Xml);
        StationModel fitted = StationFitter.Fit(new Simulation(1).Of(linz), new StationFitOptions { StartModels = [linz] }).Model;
        foreach (string text in (string[])[Json, Xml, Text(fitted, StationModelFormat.LinzXml)])
        {
            Mutation.AssertOnlyFormatErrors(
                Encoding.UTF8.GetBytes(text), stream => StationModelFile.Read(stream, "model").Predict(Epoch.Year2000));
        }

        Mutation.AssertOnlyFormatErrors(
            Encoding.UTF8.GetBytes(GnsEast),
            east => StationModelFile.ReadGns("A", east, Stream(GnsOther), Stream(GnsOther)).Predict(Epoch.Year2000));
    }
}
