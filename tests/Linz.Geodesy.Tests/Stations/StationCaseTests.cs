using System.Text.Json;
using System.Xml.Linq;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>Simulated series that 1.0.0 refused or got wrong. The expected values are those that were simulated.</summary>
public sealed class StationCaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("CAMP.csv", 20.0, "white")]
    [InlineData("CAM2.csv", 19.7, "white")]
    [InlineData("CAM2.csv", 19.7, "power-law")]
    public void A_campaign_has_no_seasonal_terms_and_is_told_why(string name, double east, string noise)
    {
        JsonElement fit = Fit(name, "--noise", noise);

        Assert.Equal([east, 10], Numbers(fit, "velocity_mm_yr")[..2], Within(0.1));
        Assert.Equal(["offset", "velocity"], Kinds(fit));
        Assert.Equal(2, Strings(fit, "decisions").Count(text => text.Contains("at one time of year", StringComparison.Ordinal)));
    }

    [Fact]
    public void Three_noisy_months_are_a_spell_and_no_event()
    {
        JsonElement fit = Fit("NOIS.csv.gz", "--auto");

        Assert.Equal(["offset", "velocity", "annual", "semiannual"], Kinds(fit));
        Assert.Equal([20, 10], Numbers(fit, "velocity_mm_yr")[..2], Within(0.15));
        JsonElement spell = Assert.Single(fit.GetProperty("noisy_spells").EnumerateArray());
        Assert.StartsWith("2016-01", spell.GetProperty("first").GetString(), StringComparison.Ordinal);
        Assert.InRange(spell.GetProperty("days").GetInt32(), 85, 100);
    }

    [Fact]
    public void A_series_that_starts_after_an_earthquake_has_two_decays_and_its_true_velocity()
    {
        JsonElement fit = Fit("POST.csv.gz", "--auto", "--noise", "power-law");

        Assert.Equal(["exponential_decay", "logarithmic_decay"], Kinds(fit).Skip(4).Where(kind => kind != "step").Order());
        Assert.Equal(-10, Numbers(fit, "velocity_mm_yr")[0], 1.96 * Numbers(fit, "velocity_sigma_mm_yr")[0]);
        Assert.InRange(Numbers(fit, "velocity_sigma_mm_yr")[0], 0, 1);
        Assert.Contains(Strings(fit, "warnings"), text => text.Contains("MIDAS", StringComparison.Ordinal));
    }

    [Fact]
    public void The_present_velocity_is_that_after_the_change()
    {
        JsonElement fit = Fit("VCHG.csv.gz", "--auto");

        Assert.Equal([20, 12], [Numbers(fit, "velocity_mm_yr")[0], Numbers(fit, "present_velocity_mm_yr")[0]], Within(0.35));
        Assert.Empty(Strings(fit, "warnings"));
    }

    [Fact]
    public void Loading_is_short_memory_noise_and_does_not_inflate_the_error()
    {
        JsonElement fit = Fit("LOAD.csv.gz", "--noise", "power-law");

        Assert.Equal(0.1, Numbers(fit, "velocity_sigma_mm_yr")[2], 0.03);
        Assert.Equal([false, false, true], Numbers(fit, "short_memory_mm").Select(size => size > 0));
        Assert.Equal(0.75, Numbers(Fit("LOAD.csv.gz", "--noise", "power-law", "--no-short-memory"), "velocity_sigma_mm_yr")[2], 0.05);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_the_day_of_an_earthquake_is_left_out(bool isListed)
    {
        JsonElement fit = Fit("QUAK.csv.gz", isListed ? ["--events", Case("QUAK-events.csv")] : ["--auto"]);

        JsonElement day = Assert.Single(fit.GetProperty("rejected").EnumerateArray());
        Assert.Equal(
            ("2012-11-13T12:00:00Z", "day_of_step"), (day.GetProperty("epoch").GetString(), day.GetProperty("reason").GetString()));
        JsonElement step = fit.GetProperty("terms")[4];
        Assert.Equal([800, 1500, 900], "enu".Select(axis => step.GetProperty($"d{axis}_mm").GetDouble()), Within(isListed ? 1.5 : 3));
        Assert.Equal(6, Kinds(fit).Length);
        Assert.Empty(fit.GetProperty("noisy_spells").EnumerateArray());
    }

    [Theory]
    [InlineData("VERT.csv.gz")]
    [InlineData("SYN2.pos.gz")]
    public void A_vertical_column_and_an_old_pos_file_give_three_axes(string name) =>
        Assert.Equal([20, 10, -2], Numbers(Fit(name), "velocity_mm_yr"), Within(0.5));

    [Fact]
    public void An_option_gives_the_unit_and_axis_that_a_file_lacks()
    {
        ToolRun.Of("station", "fit", Case("SYN4.mom.gz")).Refused("expected --unit");

        JsonElement millimetres = Fit("SYN4.mom.gz", "--unit", "mm", "--axis-order", "u"), metres = Fit("SYN4.mom.gz", "--unit", "m");

        // It moves about 3.7 units in its 999 days.
        Assert.Equal(1.35, millimetres.GetProperty("velocity_mm_yr")[2].GetDouble(), 0.1);
        Assert.Equal(1350, metres.GetProperty("velocity_mm_yr")[0].GetDouble(), 100.0);
        Assert.Empty(Strings(millimetres, "warnings"));
    }

    [Fact]
    public void A_failing_antenna_at_QUEM_is_one_spell_and_its_earthquake_is_kept()
    {
        StationFit fit =
            StationFitter.Fit(StationSeriesFile.Read(TestData.External("hard-series/QUEM.pos"))[0], new() { ChooseTerms = true });

        Assert.DoesNotContain(fit.Model.Terms, term => term is EventTerm { Date.Year: >= 2017 });
        Assert.Contains(fit.Model.Terms, term => term is StepTerm step && Math.Abs(step.Date.DaysSince(Epoch.FromDate(2016, 4, 17))) < 1);
        Assert.Contains(fit.NoisySpells, spell => spell.First < Epoch.FromDate(2018, 1, 12) && spell.Last > Epoch.FromDate(2018, 4, 8));
    }

    [Fact]
    public void An_excluded_period_is_stored_and_left_out_again()
    {
        foreach (string model in (string[])[_folder["m.json"], _folder["m.xml"]])
        {
            JsonElement first = Fit("NOIS.csv.gz", "--exclude", "2016-01-01..2016-04-30", "--exclude", "nois=2011-03-04", "-o", model);
            JsonElement again = Fit("NOIS.csv.gz", "--start", model);

            Assert.All([first, again], fit => Assert.Equal(2920 - 121 - 1, fit.GetProperty("days").GetInt32()));
            Assert.Empty(again.GetProperty("noisy_spells").EnumerateArray());
        }

        ToolRun.Of("station", "fit", Case("CAMP.csv"), "--exclude", "2016..2015").Refused("ends before it starts");
        ToolRun.Of("station", "fit", Case("CAMP.csv"), "--exclude", "1990..1991", "--strict").Refused("holds no data");
        ToolRun.Of("station", "fit", Case("CAMP.csv"), "--exclude", "AUCK=2015..2016", "--strict").Refused("none of the series is AUCK");
    }

    [Theory]
    [InlineData("--refit")]
    [InlineData("--solve-dates")]
    [InlineData("--no-short-memory")]
    [InlineData("--outlier-sigmas", "4", "--keep-outliers")]
    [InlineData("--json", "-o", "-")]
    [InlineData("--unit", "m")]
    [InlineData("--axis-order", "neu")]
    public void An_option_with_no_effect_is_named_and_fails_a_strict_run(params string[] options)
    {
        string[] fit = ["station", "fit", Case("CAMP.csv"), .. options];

        Assert.Contains($"{options[0]} had no effect", ToolRun.Of(fit).Succeeded().Error, StringComparison.Ordinal);
        ToolRun.Of([.. fit, "--strict", "--residuals", _folder["r.csv"]]).Refused($"{options[0]} had no effect");
        Assert.False(File.Exists(_folder["r.csv"]));
    }

    [Fact]
    public void Columns_go_to_the_series_or_the_events_that_they_fit()
    {
        File.WriteAllText(_folder["A.csv"], "Tag;Ost;Hoch\n2020-01-01;0,0;1\n2021-01-01;0,1;2\n2022-01-01;0,2;3\n2023-01-01;0,3;4\n");
        File.WriteAllText(_folder["events.csv"], "When,What\n2012-11-13T11:00,earthquake\n");

        ToolRun series = ToolRun.Of("station", "fit", _folder["A.csv"], "--columns", "date=Tag,east_m=Ost,up_cm=Hoch", "--json");
        JsonElement quake = Fit("QUAK.csv.gz", "--events", _folder["events.csv"], "--columns", "date=When,type=What");

        JsonElement velocity = series.Succeeded().Json.GetProperty("velocity_mm_yr");
        Assert.Equal([100, 10], [velocity[0].GetDouble(), velocity[2].GetDouble()], Within(0.1));
        Assert.Equal("tectonic_offset", Kinds(quake)[^1]);
        ToolRun.Of("station", "fit", Case("CAMP.csv"), "--columns", "date=Tag").Refused("fits none of");
    }

    [Fact]
    public void The_three_plots_share_a_folder_and_labels_lie_above_the_data()
    {
        string folder = _folder.Root;

        JsonElement fit = Fit("QUAK.csv.gz", "--auto", "--plot", folder, "--plot-detrended", folder, "--plot-spectrum", folder);

        XElement[] detrended = Nodes("QUAK-detrended.svg", "text");
        string title = Invariant($"QUAK east less {Numbers(fit, "present_velocity_mm_yr")[0]:F2} mm/yr");
        Assert.Contains(detrended, text => text.Value.StartsWith(title, StringComparison.Ordinal));
        Assert.Equal(3, Nodes("QUAK-spectrum.svg", "text").Count(text => text.Value == "cycles a year"));
        string label = (string)Nodes("QUAK.svg", "text").First(text => text.Value == "step + decay").Attribute("transform")!;
        double highestDot = Nodes("QUAK.svg", "path").Select(path => (string)path.Attribute("d")!)
            .SelectMany(dots => dots.Split("h0", StringSplitOptions.RemoveEmptyEntries)).Min(dot => Last(dot.Split(' ')));
        Assert.True(Last(label.TrimEnd(')').Split(',')) < highestDot);

        XElement[] Nodes(string file, string name) =>
            [.. XElement.Load(_folder[file]).Descendants().Where(node => node.Name.LocalName == name)];

        static double Last(string[] numbers) => double.Parse(numbers[^1], System.Globalization.CultureInfo.InvariantCulture);
    }

    private static string Case(string name) => TestData.Own($"tests/data/cases/stations/{name}");

    private static JsonElement Fit(string name, params string[] options) =>
        ToolRun.Of(["station", "fit", Case(name), "--json", .. options]).Succeeded().Json;

    private static Func<double, double, bool> Within(double limit) => (one, other) => Math.Abs(one - other) <= limit;

    private static double[] Numbers(JsonElement fit, string name) =>
        [.. fit.GetProperty(name).EnumerateArray().Select(item => item.GetDouble())];

    private static string[] Strings(JsonElement fit, string name) =>
        [.. fit.GetProperty(name).EnumerateArray().Select(item => item.GetString()!)];

    private static string[] Kinds(JsonElement fit) =>
        [.. fit.GetProperty("terms").EnumerateArray().Select(term => term.GetProperty("type").GetString()!)];
}
