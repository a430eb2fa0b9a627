using System.Text.Json;

namespace Linz.Geodesy.Tests.Tables;

/// <summary>Tables that can be taken for something else. The right coordinates are PROJ's.</summary>
public sealed class TableCaseTests
{
    private const string ToItrf = "--from NZGD2000 --to ITRF2020", FromItrf = "--from ITRF2020 --to NZGD2000";
    private const string ToNztm = "--from NZGD2000 --to NZTM2000", InPlace = "--from NZGD2000 --to NZGD2000";

    // About 0.3 mm.
    private const double Degrees = 3e-9, Metres = 3e-4;

    [Theory]
    [InlineData("epoch-option-ignored.csv", "2020", -41.28889294183, 174.77719518282, 29.99434)]
    [InlineData("nzgd2000-epoch-2000.csv", "2026.5", -41.28889097453, 174.77719348490, 29.99616)]
    public void A_cells_epoch_beats_the_option_with_a_warning_and_yields_to_the_systems(
        string file, string epoch, double latitude, double longitude, double height)
    {
        ToolRun option = Run(file, $"{ToItrf} --epoch {epoch}").Succeeded();
        Assert.Contains("warning: --epoch had no effect", option.Error, StringComparison.Ordinal);
        Assert.Equal(Run(file, ToItrf).Output, option.Output);
        Run(file, $"{ToItrf} --epoch {epoch} --strict").Refused("--epoch had no effect");

        CsvRow row = Run(file, $"{ToItrf}@{epoch} --strict").Succeeded().Rows.Single();
        AssertAt(row, latitude, longitude, height);
        Assert.Equal(Epoch.Parse(epoch).DecimalYear, row["epoch"]);
    }

    [Fact]
    public void GeoJson_in_an_ITRF_has_its_epoch()
    {
        JsonElement feature = Run("geojson-no-epoch.csv", $"{ToItrf} --epoch 2024.5 --format geojson").Succeeded().Json.GetProperty(
            "features")[0];
        Assert.Equal(Epoch.FromDecimalYear(2024.5), Epoch.Parse(feature.GetProperty("properties").GetProperty("epoch").ToString()));
    }

    [Fact]
    public void An_EPSG_code_adds_its_form_after_the_released_columns()
    {
        CsvRow row = Run("epsg-form-ignored.csv", "--from EPSG:2193 --to EPSG:4167").Succeeded().Rows.Single();
        Assert.Equal(["easting", "northing", "lat", "lon", "status"], row.Headings);
        AssertAt(row, -45.547192903, 169.413042467);
    }

    [Fact]
    public void A_version_changes_coordinates_only_when_both_are_named()
    {
        Assert.Contains(
            "warning: --model-version had no effect",
            Run("model-version-noop.csv", $"{InPlace} --model-version 20160701").Succeeded().Error,
            StringComparison.Ordinal);
        AssertAt(
            Run("model-version-noop.csv", "--from NZGD2000_20160701 --to NZGD2000_20180701").Succeeded().Rows.Single(),
            -41.748978699,
            174.213819740,
            258.2393);
    }

    [Fact]
    public void The_more_specific_height_wins_with_a_note()
    {
        ToolRun run = Run("wrong-height-column.csv", $"{InPlace} --as geocentric").Succeeded();
        Assert.Equal(-4779577.09688, run.Rows[0]["x"], 2e-5);
        Assert.Equal(436893.37420, run.Rows[0]["y"], 2e-5);
        Assert.Equal(-4186604.13990, run.Rows[0]["z"], 2e-5);
        Assert.Equal(17.2, run.Rows[0]["Height"]);
        Assert.Contains("Ellipsoidal Height", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_more_specific_date_wins() =>
        AssertAt(Run("date-beats-survey-date.csv", FromItrf).Succeeded().Rows.Single(), -41.28890842010, 174.77720599286);

    [Theory]
    [InlineData("blank-height.csv", "", 2)]
    [InlineData("units-row.csv", "", 1)]
    [InlineData("packed-dms.csv", "--angles dd.mmss", 1)]
    public void Every_row_is_projected(string file, string options, int rows)
    {
        CsvRow[] found = Run(file, $"{ToNztm} {options}").Succeeded().Rows;
        Assert.Equal(rows, found.Length);
        Assert.All(found, row => AssertOnGrid(row, 1748813.839, 5427648.312));
    }

    [Fact]
    public void A_blank_height_stays_blank() => Assert.Equal("", Run("blank-height.csv", ToNztm).Rows[1].Text("ellipsoidal_height"));

    [Fact]
    public void Packed_angles_go_through_the_model_too() =>
        AssertOnGrid(
            Run("packed-dms.csv", "--from ITRF2020@2024.5 --to NZTM2000 --angles dd.mmss").Succeeded().Rows[0], 1748814.322, 5427647.367);

    [Fact]
    public void Grid_coordinates_under_X_and_Y_fail_with_a_hint()
    {
        ToolRun run = Run("xyz-holds-nztm.csv", $"{InPlace} --as geodetic");
        run.Refused("NZTM");
        Assert.Equal("", run.Rows[0].Text("lat"));
    }

    [Fact]
    public void RTKLIBs_header_is_honoured_and_each_time_is_an_epoch()
    {
        ToolRun run = Run("rtklib-pos.pos", $"{FromItrf} --epoch 2024.5").Succeeded();
        AssertAt(run.Rows[0], -41.28890842010, 174.77720599286);
        Assert.DoesNotContain("height", run.Rows[0].Headings);
        Assert.Equal((17.2, 6, 9), (run.Rows[0]["orthometric_height"], run.Rows[0]["Q"], run.Rows[0]["ns"]));
        Assert.Contains("--epoch had no effect", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Dates_are_read_as_people_spell_them_or_the_message_says_what_they_look_like()
    {
        CsvRow[] rows = Run("date-spellings.csv", FromItrf).Rows;
        Assert.All(rows[..4], row => Assert.Equal("ok", row.Text("status")));
        Assert.All(rows[2..4], row => AssertAt(row, -41.28890842010, 174.77720599286));
        Assert.Matches("^ok$|two.digit", rows[4].Text("status"));
        Assert.Matches("^ok$|spreadsheet", rows[5].Text("status"));
    }

    [Fact]
    public void Bands_with_no_names_are_in_PROJs_order()
    {
        string model = TestData.Own("tests/data/cases/tables/unnamed-bands/m.json");
        ToolRun run = ToolRun.Of(
            "transform", Path.Combine(Path.GetDirectoryName(model)!, "p.csv"), "--from", "NZGD2000", "--to", "ITRF96", "--epoch", "2010",
            "--model", model);
        Assert.Equal(0.75, run.Succeeded().Rows[0]["height"], 1e-5);
    }

    private static ToolRun Run(string file, string options) => SharedModels.Run(
        "", ["transform", TestData.Own($"tests/data/cases/tables/{file}"), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private static void AssertAt(CsvRow row, double latitude, double longitude, double? height = null)
    {
        Assert.Equal(latitude, row["lat"], Degrees);
        Assert.Equal(longitude, row["lon"], Degrees);
        Assert.Equal(height ?? 0, height is null ? 0 : row["height"], Metres);
    }

    private static void AssertOnGrid(CsvRow row, double easting, double northing)
    {
        Assert.Equal(easting, row["easting"], 6e-4);
        Assert.Equal(northing, row["northing"], 6e-4);
    }
}
