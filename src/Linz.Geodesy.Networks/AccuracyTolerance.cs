namespace Linz.Geodesy.Networks;

/// <summary>The limits on horizontal or on vertical error. A test with no limit is skipped.</summary>
public sealed record AccuracyTolerance
{
    /// <summary>The limit on each station's error.</summary>
    public double? AbsoluteMillimetres
    {
        get;
        init => field = value is { } limit ? Guard.Positive(limit, nameof(AbsoluteMillimetres)) : null;
    }

    /// <summary>The constant part of the limit on the error between two stations.</summary>
    public double RelativeMillimetres { get; init => field = Guard.InRange(value, 0, 1e9, nameof(RelativeMillimetres)); }

    /// <summary>The part of that limit that grows with distance. The two parts combine as a root sum of squares.</summary>
    public double RelativePartsPerMillion { get; init => field = Guard.InRange(value, 0, 1e6, nameof(RelativePartsPerMillion)); }

    internal bool HasRelative => RelativeMillimetres > 0 || RelativePartsPerMillion > 0;

    internal double RelativeMetres(double lengthMetres) =>
        double.Hypot(RelativeMillimetres / 1000, RelativePartsPerMillion * 1e-6 * lengthMetres);
}
