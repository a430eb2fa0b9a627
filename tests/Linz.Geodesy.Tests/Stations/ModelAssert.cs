using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

internal static class ModelAssert
{
    public static string Text(StationModel model, StationModelFormat format)
    {
        using var stream = new MemoryStream();
        StationModelFile.Write(stream, model, format);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));

    public static StationModel Parse(string text) => StationModelFile.Read(Stream(text), "model");

    public static StationModel Rewrite(StationModel model, StationModelFormat format) => Parse(Text(model, format));

    public static void Same(StationModel expected, StationModel actual)
    {
        Assert.Equal(
            (expected.Code, expected.Origin, expected.Frame, expected.IsFrameAssumed),
            (actual.Code, actual.Origin, actual.Frame, actual.IsFrameAssumed));
        Assert.Equal(expected.Terms, actual.Terms);
        Assert.Equal(expected.Axes, actual.Axes);
        Assert.Equal(expected.ExcludedDays, actual.ExcludedDays);
        Assert.Equal(
            Elements(expected.Covariance), Elements(actual.Covariance), (one, other) => Math.Abs(one - other) <= 1e-12 * Math.Abs(one));
    }

    /// <summary>Asserts that a call is refused with a message that names the cause.</summary>
    public static void Refuses<T>(string cause, Func<object?> call)
        where T : Exception => Assert.Contains(cause, Assert.Throws<T>(call).Message, StringComparison.Ordinal);

    private static IEnumerable<double> Elements(CovarianceMatrix? matrix) =>
        from row in Enumerable.Range(0, matrix?.Size ?? 0) from column in Enumerable.Range(0, row + 1) select matrix![row, column];
}
