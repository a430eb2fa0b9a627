using System.Text.Json;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Tests.Tool;

public class TransformCommandTests
{
    private const string Wellington = "code,lat,lon,height\nWGTN,-41.323457079,174.805894058,26.073\n";

    private static readonly string[] BetweenItrfs = ["--from", "ITRF2020", "--to", "ITRF96", "--epoch", "2024.5"];

    [Theory]
    [InlineData("proj_itrf_to_nzgd2000_20180701", "ITRF2014", "NZGD2000", "exact")]
    [InlineData("linz_itrf_to_nzgd2000_20160701", "ITRF2008", "NZGD2000", "one-step")]
    [InlineData("proj_nzgd2000_to_itrf_20180701", "NZGD2000", "ITRF2020", "exact")]
    public void Recorded_rows_come_back_in_order_with_their_own_epochs(string file, string from, string to, string inverse)
    {
        CsvRow[] recorded =
        [
            .. CsvRow.ReadFile(TestData.Recorded($"transforms/{file}.csv")).Where(
                row => row.Text("frame") == from || row.Text("frame") == to),
        ];
        string[] columns = ["id", "in_lat", "in_lon", "in_h", inverse == "exact" ? "epoch" : "utc"];
        string table =
            "id,lat,lon,height,epoch\n" + string.Concat(recorded.Select(row => string.Join(',', columns.Select(row.Text)) + "\n"));
        string model = inverse == "exact" ? OfficialModel.JsonPath() : OfficialModel.ZipPath;
        ToolRun run = Transform(table, "--from", from, "--to", to, "--model", model, "--model-version", file[^8..], "--inverse", inverse);

        Assert.Equal(
            recorded.Select(row => (row.Text("id"), row.Text("status") == "ok")),
            run.Rows.Select(row => (row.Text("id"), row.Text("status") == "ok")));
        Measured.AtMost(
            0.2, recorded.Zip(run.Rows).Where(pair => pair.First.Text("status") == "ok").Max(pair => Miss(pair.First, pair.Second)), "mm");

        static double Miss(CsvRow expected, CsvRow actual) =>
            GeodeticPosition.FromDegrees(expected["out_lat"], expected["out_lon"], expected["out_h"])
                .DisplacementTo(actual.Position()).LengthMetres * 1000;
    }

    [Fact]
    public void A_marks_own_velocity_serves_as_its_model()
    {
        string path = TestData.ReportTable(ReportMarks.Nzgd2000Table);
        ToolRun run =
            ToolRun.Of("transform", path, "--from", "NZGD2000", "--to", "ITRF96", "--epoch", "2010", "--model", "columns").Succeeded();
        Assert.All(CsvRow.ReadFile(path).Zip(run.Rows), pair =>
        {
            // Degrees per metre are taken on the ellipsoid, which at 1,700 m is 0.03% from the mark's own.
            LocalDisplacement moved = pair.First.Position().DisplacementTo(pair.Second.Position());
            Assert.InRange((moved - LocalDisplacement.FromMetres(pair.First["ve"] * 10, pair.First["vn"] * 10)).LengthMetres, 0, 2e-4);
            Assert.Equal(pair.First.Text("vn"), pair.Second.Text("vn"));
        });
    }

    [Fact]
    public void A_large_table_keeps_its_order_and_equals_the_library()
    {
        GeodeticPosition[] places =
            [.. Enumerable.Range(0, 30_000).Select(i => GeodeticPosition.FromDegrees(-47 + (i * 4e-4), 167 + (i * 3e-4), i % 900))];
        string table = "lat,lon,height\n" + string.Concat(
            places.Select(p => Invariant($"{p.LatitudeDegrees},{p.LongitudeDegrees},{p.HeightMetres}\n")));
        var transform = new CoordinateTransform(ReferenceFrame.Itrf2020, ReferenceFrame.Itrf96);
        CsvRow[] rows = Transform(table, BetweenItrfs).Succeeded().Rows;
        Assert.Equal(places.Length, rows.Length);
        Measured.AtMost(
            0.01,
            places.Zip(
                rows, (place, row) => transform.Apply(place, Epoch.FromDecimalYear(2024.5)).DisplacementTo(row.Position()).LengthMetres)
                .Max() * 1000,
            "mm");
        Assert.Equal(
            places.Length, Transform(table, [.. BetweenItrfs, "--format", "geojson"]).Json.GetProperty("features").GetArrayLength());
    }

    [Theory]
    [InlineData("174.8,-41.3,10,2024", "swapped")]
    [InlineData("NaN,174.8,10,2024", "lat 'NaN'")]
    [InlineData("-41.3,,10,2024", "lon is missing")]
    [InlineData("-41.3,174.8,10,", "epoch is missing")]
    [InlineData("-41.3,174.8,10,03/04/2020", "--date-order")]
    [InlineData("-41.3,174.8,10,2060", "outside the model's dates")]
    [InlineData("41.3,174.8,10,2024", "outside the model's area")]
    [InlineData("-41,3,174,8,10,2024", "cells")]
    [InlineData("\"-41.3,174.8,10,2024", "quote")]
    public void A_bad_row_is_emptied_with_its_cause_and_costs_no_other(string bad, string cause)
    {
        const string Good = "-41.3,174.8,10,2024\n";
        ToolRun run = Transform(
            $"lat,lon,height,epoch\n{Good}{bad}\n{Good}", "--from", "ITRF2020", "--to", "NZGD2000", "--model", OfficialModel.JsonPath());
        Assert.Equal((1, "ok", "ok"), (run.ExitCode, run.Rows[0].Text("status"), run.Rows[2].Text("status")));
        Assert.Equal("", run.Rows[1].Text("lat") + run.Rows[1].Text("lon") + run.Rows[1].Text("height"));
        Assert.Contains(cause, run.Rows[1].Text("status"), StringComparison.Ordinal);
        Assert.Contains("line 3", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Wellington, "--from ITRF2020 --to ITRF96", "epoch is missing")]
    [InlineData(Wellington, "--from WGS84 --to NZGD2000 --epoch 2024", "ITRF")]
    [InlineData(Wellington, "--from ITRF2021 --to NZGD2000 --epoch 2024", "ITRF2021")]
    [InlineData(Wellington, "--from ITRF2020 --to NZGD2000 --epoch 2024 --model columns", "no velocities")]
    [InlineData(Wellington, "--from ITRF2020 --to NZGD2000 --epoch 2024 --model missing.json", "missing.json")]
    [InlineData(Wellington, "--from NZGD2000 --to NZTM --as geodetic", "disagree")]
    [InlineData("lat,lon,ve,vn\n-41,174,-24,33\n", "--from ITRF2020 --to NZGD2000 --epoch 2024 --model columns", "ve_mm_yr")]
    [InlineData("lat,lon\n-41,174\n", "--from NZGD2000 --to NZGD2000 --as geocentric", "height")]
    [InlineData("lat,lon\n-44,-176.5\n", "--from NZGD2000 --to NZTM", "Chatham")]
    [InlineData("easting,northing\n5427000,1749000\n", "--from NZGD2000 --to NZGD2000", "swapped")]
    [InlineData("lat,lon\n", "--from NZGD2000 --to NZTM", "no rows")]
    [InlineData("-41,174\n", "--from NZGD2000 --to NZTM", "header")]
    public void With_nothing_usable_the_cause_is_named(string table, string arguments, string cause) =>
        Transform(table, arguments.Split(' ')).Refused(cause);

    [Theory]
    [InlineData("geodetic", "code,lat,lon,height,status")]
    [InlineData("geocentric", "code,x,y,z,status")]
    [InlineData("NZTM2000", "code,easting,northing,height,status")]
    [InlineData("Wellington", "code,easting,northing,height,status")]
    public void Each_form_is_written_and_read_back_within_a_hundredth_of_a_millimetre(string form, string header)
    {
        string there = Transform(Wellington, "--from", "NZGD2000", "--to", "NZGD2000", "--as", form).Succeeded().Output;
        Assert.StartsWith(header + "\n", there, StringComparison.Ordinal);
        CsvRow back = Transform(
            there, "--from", form == "Wellington" ? form : "NZGD2000", "--to", "NZGD2000", "--as", "geodetic").Succeeded().Rows[0];
        Assert.Equal(["code", "lat", "lon", "height", "input_status", "status"], back.Headings);
        Assert.InRange(back.Position().DisplacementTo(CsvRow.Parse(Wellington)[0].Position()).LengthMetres, 0, 1e-5);
    }

    [Fact]
    public void A_table_with_two_forms_has_both_converted()
    {
        CsvRow row = ToolRun.Of(["transform", TestData.ReportTable("appendix-e-mean-igb00"), .. BetweenItrfs]).Succeeded().Rows[0];
        Assert.InRange((row.Position().ToGeocentric() - GeocentricPosition.FromMetres(row["x"], row["y"], row["z"])).LengthMetres, 0, 2e-5);
    }

    [Fact]
    public void A_SINEX_file_brings_its_own_epoch()
    {
        string path = Directory.GetFiles(TestData.External("sinex"), "STR1AUSPOS*")[0];
        Mark mark = Linz.Geodesy.Formats.MarkFile.Read(path)[0];
        CsvRow row = ToolRun.Of("transform", path, "--from", "ITRF2020", "--to", "ITRF96").Succeeded().Rows[0];
        GeocentricPosition expected =
            FrameParameters.Linz.Between(ReferenceFrame.Itrf2020, ReferenceFrame.Itrf96).Apply(mark.Position, mark.Epoch!.Value);
        Assert.InRange((expected - GeocentricPosition.FromMetres(row["x"], row["y"], row["z"])).LengthMetres, 0, 1e-5);
    }

    [Fact]
    public void Users_text_stays_text_in_CSV_and_GeoJSON()
    {
        string[] names = ["=1+1", "@SUM(A1)", "-cmd|x", "-12.5", "0104", "Ōtaki, \"the\" <trig>\nstation"];
        string table = "name,lat,lon\n"
            + string.Concat(names.Select(name => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\",-41,174\n")) + "bad,95,174\n";
        string[] same = ["--from", "NZGD2000", "--to", "NZGD2000"];
        Assert.Equal(["'=1+1", "'@SUM(A1)", "'-cmd|x", .. names[3..], "bad"], Transform(table, same).Rows.Select(row => row.Text("name")));

        JsonElement[] features = [.. Transform(table, [.. same, "--format", "geojson"]).Json.GetProperty("features").EnumerateArray()];
        Assert.Equal([.. names, "bad"], features.Select(feature => feature.GetProperty("properties").GetProperty("name").GetString()));
        Assert.Equal("[174,-41]", features[0].GetProperty("geometry").GetProperty("coordinates").GetRawText());
        Assert.Equal(JsonValueKind.Null, features[^1].GetProperty("geometry").ValueKind);
    }

    [Fact]
    public void An_input_is_replaced_only_by_a_whole_result()
    {
        using var folder = new TempFolder();
        string path = folder.Write("marks.csv", Wellington + "BAD,x,174,0\n");
        ToolRun.Of(["transform", path, "-o", path, .. BetweenItrfs]).Refused("left as it was");
        Assert.Equal(Wellington + "BAD,x,174,0\n", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));

        ToolRun.Of(["transform", folder.Write("marks.csv", Wellington), "-o", path, .. BetweenItrfs]).Succeeded();
        Assert.Equal(Transform(Wellington, BetweenItrfs).Output, File.ReadAllText(path));
    }

    private static ToolRun Transform(string table, params string[] arguments) => ToolRun.WithInput(table, ["transform", "-", .. arguments]);
}
