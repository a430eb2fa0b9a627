namespace Linz.Geodesy.Tests;

public class EpochTests
{
    [Fact]
    public void The_reports_day_numbers_count_from_one()
    {
        Assert.Equal(1, Epoch.Year2000.ReportDay);
        Assert.Equal(3072.5, Epoch.FromDayOfYear(2008, 150, 43_200).ReportDay);
        Assert.Equal(Epoch.FromDate(2004, 12, 23), Epoch.FromReportDay(1819));
    }

    [Fact]
    public void Modified_Julian_dates_match_their_definition()
    {
        Assert.Equal(0, Epoch.FromDate(1858, 11, 17).ModifiedJulianDate);
        Assert.Equal(Epoch.FromDate(2000, 1, 1, 12), Epoch.FromModifiedJulianDate(51_544.5));
    }

    [Fact]
    public void Decimal_years_use_the_length_of_their_own_year()
    {
        Assert.Equal(2024.5, Epoch.FromDate(2024, 7, 2).DecimalYear);
        Assert.Equal(2023.5, Epoch.FromDate(2023, 7, 2, 12).DecimalYear);
        Assert.Equal(184, Epoch.FromDecimalYear(2024.5).DayOfYear);
    }

    [Fact]
    public void Every_form_of_an_instant_is_the_same_epoch()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            DateTime time = new DateTime(1801, 1, 1).AddMilliseconds(random.NextInt64(12_000_000_000_000));
            Epoch epoch = Epoch.FromDateTime(time);
            Assert.Equal(time, epoch.ToDateTime());
            Assert.Equal(epoch, Epoch.FromDecimalYear(epoch.DecimalYear));
            Assert.Equal(epoch, Epoch.FromModifiedJulianDate(epoch.ModifiedJulianDate));
            Assert.Equal(epoch, Epoch.Parse(epoch.ToString()));
        }
    }

    [Theory]
    [InlineData("2024.5")]
    [InlineData("2024-07-02")]
    [InlineData("2024-07-02T00:00")]
    [InlineData("2024-07-02 00:00:00")]
    [InlineData("2024-07-02T00:00:00.000000Z")]
    [InlineData("2024-07-02T12:00:00+12:00")]
    [InlineData("2024:184")]
    [InlineData("2024/7/2")]
    [InlineData("20240702")]
    [InlineData("2 jul 2024")]
    [InlineData("02-Jul-24")]
    [InlineData("July 2, 2024")]
    public void Usual_spellings_parse(string text) => Assert.Equal(Epoch.FromDate(2024, 7, 2), Epoch.Parse(text));

    [Fact]
    public void An_ambiguous_date_needs_an_order()
    {
        Assert.Contains("TextOptions.DateOrder", Assert.Throws<FormatException>(() => Epoch.Parse("03/04/2020")).Message);
        Assert.Equal(Epoch.FromDate(2020, 4, 3), Epoch.Parse("03/04/2020", DateOrder.DayFirst));
        Assert.Equal(Epoch.FromDate(2020, 3, 4), Epoch.Parse("03/04/2020", DateOrder.MonthFirst));
        Assert.Equal(Epoch.FromDate(2020, 4, 25), Epoch.Parse("25/04/2020"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("24.5")]
    [InlineData("45475")]
    [InlineData("NaN")]
    [InlineData("2023:366")]
    [InlineData("2023-02-29")]
    public void Other_text_is_refused(string text) => Assert.False(Epoch.TryParse(text, out _));

    [Fact]
    public void A_default_or_local_time_is_refused()
    {
        Assert.Throws<InvalidOperationException>(() => default(Epoch).DaysSince2000);
        Assert.Throws<ArgumentException>(() => Epoch.FromDateTime(new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Local)));
    }
}
