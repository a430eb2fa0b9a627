namespace Linz.Geodesy.Networks;

/// <summary>One of the four parts of an accuracy test: absolute or relative, horizontal or vertical.</summary>
public sealed class AccuracyCheck
{
    internal AccuracyCheck(string name, string tolerance, List<AccuracyRatio> ratios)
    {
        (Name, Tolerance, Ratios, Failures) = (name, tolerance, ratios.AsReadOnly(), ratios.Count(test => test.Ratio > 1));
        Largest = ratios.Count > 0 ? ratios.MaxBy(test => test.Ratio) : null;
    }

    /// <summary>Which part it is, such as "relative horizontal".</summary>
    public string Name { get; }

    /// <summary>Every test. There are none if the class sets no limit.</summary>
    public IReadOnlyList<AccuracyRatio> Ratios { get; }

    /// <summary>The number of ratios above 1.</summary>
    public int Failures { get; }

    /// <summary>The largest ratio, or null if there are none.</summary>
    public AccuracyRatio? Largest { get; }

    /// <summary>The limit, in words.</summary>
    internal string Tolerance { get; }
}
