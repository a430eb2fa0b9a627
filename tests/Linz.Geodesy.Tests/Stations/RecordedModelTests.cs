using System.Globalization;
using System.Xml.Linq;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>Predictions against those that LINZ's Python recorded, and LINZ's own models through our readers and writers.</summary>
public class RecordedModelTests
{
    private static string[] RealModels => Directory.GetFiles(TestData.External("stations/positionz"), "*.xml");

    [Theory]
    [InlineData("TSTA")]
    [InlineData("TSTB")]
    [InlineData("TSTC")]
    public void Made_up_models_predict_as_LINZ_does(string code)
    {
        StationModel model = StationModelFile.Read(TestData.Recorded($"stations/{code}.xml"));

        double worst = CsvRow.ReadFile(TestData.Recorded($"stations/{code}.csv")).Max(row => Miss(model, row));

        Measured.AtMost(0.0001, worst, $"{code}, mm");
    }

    [Fact]
    public void Real_models_predict_as_LINZ_does()
    {
        Dictionary<string, StationModel> models = RealModels.Select(StationModelFile.Read).ToDictionary(model => model.Code);

        double worst = CsvRow.ReadFile(TestData.Recorded("stations/positionz-predictions.csv"))
            .Max(row => Miss(models[row.Text("code")], row));

        Measured.AtMost(0.0001, worst, "PositioNZ, mm");
    }

    [Theory]
    [InlineData(StationModelFormat.LinzXml)]
    [InlineData(StationModelFormat.Json)]
    public void All_40_real_models_survive_read_write_read(StationModelFormat format)
    {
        Assert.Equal(40, RealModels.Length);
        Assert.All(RealModels.Select(StationModelFile.Read), model => ModelAssert.Same(model, ModelAssert.Rewrite(model, format)));
    }

    [Fact]
    public void Written_XML_keeps_what_we_do_not_use()
    {
        Assert.All(RealModels, path =>
        {
            var written = XElement.Parse(ModelAssert.Text(StationModelFile.Read(path), StationModelFormat.LinzXml));
            Assert.Equal(Unused(XElement.Load(path)), Unused(written));
        });

        static IEnumerable<string> Unused(XElement root) => root.DescendantsAndSelf()
            .SelectMany(element => element.Attributes().Where(attribute =>
                element.Name.LocalName is "station" or "outage" or "exclude"
                    || attribute.Name.LocalName is "error" or "calc_date" or "name"))
            .Select(attribute => attribute.ToString()).Order(StringComparer.Ordinal);
    }

    [Fact]
    public void The_covariance_gives_the_errors_that_LINZ_printed_beside_each_parameter()
    {
        double[] misses =
        [
            .. from model in RealModels.Select(StationModelFile.Read)
               from parameter in model.Parameters
               let printed = model.LinzDetails!.Calculations[(parameter.TermIndex, parameter.Slot)].Error
               where printed is not null && parameter.StandardError is not null
               let lastDigit = Math.Pow(10, printed.IndexOf('.', StringComparison.Ordinal) + 1 - printed.Length)
               select Math.Abs(parameter.StandardError!.Value - double.Parse(printed, CultureInfo.InvariantCulture)) / lastDigit,
        ];

        Assert.True(misses.Length > 1000);
        Measured.AtMost(0.501, misses.Max(), "difference in units of the last printed digit");
    }

    [Fact]
    public void The_2013_layout_agrees_with_the_later_model_of_the_same_station()
    {
        StationModel old = StationModelFile.Read(TestData.External("stations/GISB_spm_2013.xml"));
        StationModel current = StationModelFile.Read(TestData.External("stations/positionz/GISB.xml"));

        Assert.Equal(("GISB", current.Origin), (old.Code, old.Origin));
        Assert.Equal(new TermAmplitude(-8.104, 22.263, 0.378), old.Terms[1].Amplitude);
        Epoch epoch = Epoch.FromDate(2009, 1, 1);
        Measured.AtMost(10, (old.Predict(epoch).Position - current.Predict(epoch).Position).LengthMetres * 1000, "two fits apart, mm");
    }

    [Fact]
    public void The_event_template_has_no_origin_and_says_so()
    {
        StationPrediction prediction = StationModelFile.Read(TestData.External("stations/spm_events.xml")).Predict(Epoch.Year2000);

        Assert.Contains("displacements only", Assert.Throws<GeodesyException>(() => prediction.Position).Message, StringComparison.Ordinal);
    }

    private static double Miss(StationModel model, CsvRow row)
    {
        StationPrediction prediction = model.Predict(Epoch.Parse(row.Text("epoch")));
        return 1000 * Math.Max(
            (prediction.Position - GeocentricPosition.FromMetres(row["x_m"], row["y_m"], row["z_m"])).LengthMetres,
            (prediction.Displacement - LocalDisplacement.FromMillimetres(row["e_mm"], row["n_mm"], row["u_mm"])).LengthMetres);
    }
}
