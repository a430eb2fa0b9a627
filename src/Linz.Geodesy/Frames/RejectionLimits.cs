namespace Linz.Geodesy.Frames;

/// <summary>The largest residuals that a mark may have and stay in a fit. The defaults are those of the report's section 6.1.</summary>
public sealed record RejectionLimits
{
    /// <summary>The limit on the length of the horizontal residual.</summary>
    public double HorizontalMillimetres { get; init => field = Guard.Positive(value, nameof(HorizontalMillimetres)); } = 15;

    /// <summary>The limit on the size of the vertical residual.</summary>
    public double VerticalMillimetres { get; init => field = Guard.Positive(value, nameof(VerticalMillimetres)); } = 40;

    /// <summary>A residual as a multiple of its limit, in whichever direction is worse.</summary>
    internal double Ratio(LocalDisplacement residual) =>
        Math.Max(residual.HorizontalMillimetres / HorizontalMillimetres, Math.Abs(residual.UpMillimetres) / VerticalMillimetres);
}
