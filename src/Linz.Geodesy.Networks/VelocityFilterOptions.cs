namespace Linz.Geodesy.Networks;

/// <summary>The settings of <see cref="VelocityFilter"/>. The alignment and the relaxation time default to the report's.</summary>
/// <remarks>
/// With no <see cref="NetworkOptions.Epoch"/>, positions are at 2000.0 if the days span it, and otherwise at their mean epoch.
/// </remarks>
public sealed record VelocityFilterOptions : NetworkOptions
{
    /// <summary>The parameters estimated for each day.</summary>
    public FrameAlignment Alignment
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Alignment), "Choose 3, 4, 6 or 7 parameters.");
    } = FrameAlignment.TranslationScaleAndRotation;

    /// <summary>The time over which the weight of old data falls by a factor of e. Infinity means no process noise.</summary>
    public double RelaxationYears
    {
        get;
        init => field = Guard.InRange(value, 0.01, double.PositiveInfinity, nameof(RelaxationYears));
    } = 10_000;

    /// <summary>The stations that define the frame, or null for every observed station that the reference has.</summary>
    public IReadOnlyList<string>? ReferenceCodes { get; init; }

    /// <summary>The epoch of reference coordinates that do not state their own.</summary>
    public Epoch? ReferenceEpoch { get; init; }

    /// <summary>The standard error of each reference coordinate that does not state one above zero.</summary>
    public double ReferencePositionErrorMillimetres
    {
        get;
        init => field = Guard.Positive(value, nameof(ReferencePositionErrorMillimetres));
    } = 2;

    /// <summary>The standard error of each component of a reference velocity that does not state one above zero.</summary>
    public double ReferenceVelocityErrorMillimetresPerYear
    {
        get;
        init => field = Guard.Positive(value, nameof(ReferenceVelocityErrorMillimetresPerYear));
    } = 0.5;

    /// <summary>
    /// A reference station that is further than this from its coordinates on most of its days is treated as any other station.
    /// </summary>
    public double ReferenceToleranceMillimetres
    {
        get;
        init => field = Guard.InRange(value, 0.001, double.PositiveInfinity, nameof(ReferenceToleranceMillimetres));
    } = 50;

    /// <summary>The chance that no day is flagged when none is bad.</summary>
    public double FlagConfidence { get; init => field = Guard.InRange(value, 0.5, 0.999999, nameof(FlagConfidence)); } = 0.99;

    /// <summary>The places of the day's parameters among the seven.</summary>
    internal int[] Parameters =>
        Alignment == FrameAlignment.TranslationAndRotation ? [0, 1, 2, 4, 5, 6] : [.. Enumerable.Range(0, (int)Alignment)];

    internal int FewestReferenceStations => Math.Min((int)Alignment - 2, 3);
}
