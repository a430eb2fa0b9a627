using System.ComponentModel;
using System.Globalization;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Values;

public class ValueTextTests
{
    private static readonly GeodeticPosition Wellington = GeodeticPosition.FromDegrees(-41.2889, 174.7772, 30);

    [Fact]
    public void A_format_applies_to_every_number_whatever_the_culture()
    {
        var commas = new NumberFormatInfo { NumberDecimalSeparator = "," };
        Assert.Equal("-41.29°, 174.78°, 30.00 m", string.Create(commas, $"{Wellington:F2}"));
        Assert.Equal("-41.288900000°, 174.777200000°, 30.0000 m", string.Create(commas, $"{Wellington}"));
        Assert.Equal("E 1.0, N 2.0, 3.0 m", $"{ProjectedPosition.FromMetres(1, 2, 3):F1}");
        Assert.Equal("E 12, N -3, U 0 mm/yr", $"{LocalVelocity.FromMillimetresPerYear(12.3, -3.2):F0}");
        Assert.Equal(new HelmertParameters(1.5, 2, 3).ToString(), $"{new HelmertParameters(1.5, 2, 3)}");
        Assert.False(Wellington.TryFormat(new char[5], out _, "F2", null));
    }

    [Fact]
    public void An_epoch_takes_a_numbers_format_or_a_dates()
    {
        var epoch = Epoch.FromDate(2026, 7, 2, 12);
        Assert.Equal("2026.50 2026.5 2 Jul 2026 2026-07-02T12:00:00Z", $"{epoch:F2} {epoch:0.0##} {epoch:d MMM yyyy} {epoch}");
        Assert.Equal("(no epoch)", $"{default(Epoch):F2}");
    }

    [Fact]
    public void Values_bind_from_text_and_convert_back_exactly()
    {
        Binds("2026.5", Epoch.FromDate(2026, 7, 2, 12));
        Binds("-41.2889, 174.7772,30", Wellington);
        Binds(Wellington.ToString(), Wellington);
        Binds("0.1234567890123456,1e-7", GeodeticPosition.FromDegrees(0.1234567890123456, 1e-7));
        Binds("1748813.839,5427648.312", ProjectedPosition.FromMetres(1748813.839, 5427648.312));
        Binds("1,2,3", GeocentricPosition.FromMetres(1, 2, 3));
        Binds("165.00001,-48,-176,-33", GeographicBounds.FromDegrees(165.00001, -48, 184, -33));
        Binds("igs14", ReferenceFrame.Itrf2014);
        Binds("EPSG:2193", Projection.Nztm2000);
        Binds("nzvd2016", HeightDatum.Nzvd2016);
        Binds("NZTM2000 NZVD2016", CoordinateSystem.Parse("NZTM2000+NZVD2016"));
        Binds("ITRF2020@2026.5", CoordinateSystem.Of(ReferenceFrame.Itrf2020).At(Epoch.FromDecimalYear(2026.5)));
    }

    [Fact]
    public void Text_that_could_mislead_is_refused()
    {
        Refuses<GeodeticPosition>("174.7772,-41.2889", "-41", "-41,174,30 ft", "NaN,1", "-41,2889,174,7772", "");
        Refuses<ProjectedPosition>("N 5427648, E 1748813");
        Refuses<GeographicBounds>("165,-33,184,-48", "1,2,3", "-300,0,300,1");
        Refuses<Epoch>("03/04/2020");
        Refuses<CoordinateSystem>("WGS84", "NZTM2000 sea");
        Refuses<Projection>("ITRF2020");
    }

    // RFC 1321's own examples, and then every length around the ends of a block.
    [Fact]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Security", "CA5351", Justification = "The framework's MD5 is the peer.")]
    public void Our_checksum_is_MD5()
    {
        Assert.Equal("900150983cd24fb0d6963f7d28e17f72", Convert.ToHexStringLower(Md5Checksum.Of("abc"u8)));
        byte[] bytes = new byte[300];
        new Random(5).NextBytes(bytes);
        Assert.All(Enumerable.Range(0, bytes.Length), count =>
            Assert.Equal(System.Security.Cryptography.MD5.HashData(bytes.AsSpan(0, count)), Md5Checksum.Of(bytes.AsSpan(0, count))));
    }

    private static void Binds<T>(string text, T expected)
        where T : IParsable<T>
    {
        TypeConverter converter = TypeDescriptor.GetConverter(typeof(T));
        Assert.Equal(expected, T.Parse(text, null));
        Assert.True(T.TryParse(text, null, out T? tried) && tried.Equals(expected));
        Assert.Equal(expected, converter.ConvertFromInvariantString(converter.ConvertToInvariantString(expected)!));
    }

    private static void Refuses<T>(params string[] texts)
        where T : IParsable<T> => Assert.All(texts, text =>
        {
            Assert.False(T.TryParse(text, null, out _));
            Assert.Throws<FormatException>(() => T.Parse(text, null));
        });
}
