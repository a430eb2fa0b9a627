using System.Globalization;

namespace Linz.Geodesy.Networks;

/// <summary>An accuracy specification that coordinates must meet.</summary>
/// <param name="Name">What it is called in the summary.</param>
/// <param name="Horizontal">The limits on the semi-major axis of the confidence ellipse.</param>
/// <param name="Vertical">The limits on the confidence interval of the height.</param>
public sealed record AccuracyClass(string Name, AccuracyTolerance Horizontal, AccuracyTolerance Vertical)
{
    /// <summary>The first-order class of Appendix A of the 2008 GNS report.</summary>
    public static AccuracyClass Order1 { get; } = new(
        "order1",
        new AccuracyTolerance { AbsoluteMillimetres = 50, RelativeMillimetres = 3, RelativePartsPerMillion = 0.1 },
        new AccuracyTolerance { AbsoluteMillimetres = 150, RelativeMillimetres = 3, RelativePartsPerMillion = 0.3 });

    /// <summary>The confidence level to which the limits refer.</summary>
    public double Confidence { get; init => field = Guard.InRange(value, 0.01, 0.999999, nameof(Confidence)); } = 0.95;

    /// <summary>
    /// Reads "order1", or six limits separated by commas: absolute mm, relative mm and relative ppm, first horizontal and then vertical.
    /// Zero sets no limit. The first-order class is "50,3,0.1,150,3,0.3".
    /// </summary>
    /// <exception cref="FormatException">The text is neither.</exception>
    public static AccuracyClass Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        double[] limits =
            Array.ConvertAll(text.Split(','), limit => double.TryParse(limit, CultureInfo.InvariantCulture, out double value) ? value : -1);
        return text.Equals(Order1.Name, StringComparison.OrdinalIgnoreCase) ? Order1
            : limits.Length == 6 && limits.All(limit => limit is >= 0 and <= 1e6) && limits.Sum() > 0 ? new(text, Limits(0), Limits(3))
            : throw new FormatException($"Found '{text}'; expected order1, or six limits such as 50,3,0.1,150,3,0.3.");

        AccuracyTolerance Limits(int first) => new()
        {
            AbsoluteMillimetres = limits[first] > 0 ? limits[first] : null,
            RelativeMillimetres = limits[first + 1],
            RelativePartsPerMillion = limits[first + 2],
        };
    }
}
