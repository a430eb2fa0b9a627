namespace Linz.Geodesy;

/// <summary>The outcome of carrying one site of a solution to an epoch.</summary>
/// <param name="Code">The site.</param>
/// <param name="Status">Whether it could be carried.</param>
/// <param name="Mark">The mark at the epoch, or null unless the status is <see cref="CarryStatus.Ok"/>.</param>
public sealed record CarriedMark(string Code, CarryStatus Status, Mark? Mark)
{
    /// <summary>Returns <c>ok</c>, or the reason for the failure as a lower-case phrase.</summary>
    public string Describe() => Describe(Status);

    internal static string Describe(CarryStatus status) => status switch
    {
        CarryStatus.Ok => "ok",
        CarryStatus.NoSolution => "none of the site's solutions applies at the epoch",
        CarryStatus.SeveralSolutions => "several of the site's solutions apply at the epoch",
        CarryStatus.NotEstimated => "the row has no flag, so it is only a first guess",
        CarryStatus.NoVelocity => "the mark has no velocity to carry it to the epoch",
        CarryStatus.NoEpoch => "the mark has no epoch to be carried from",
        _ => throw new ArgumentOutOfRangeException(nameof(status)),
    };
}
