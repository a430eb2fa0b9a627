using System.Runtime.InteropServices;

namespace Linz.Geodesy;

/// <summary>Words for a <see cref="PointStatus"/>.</summary>
public static class PointStatusExtensions
{
    /// <summary>Returns <c>ok</c>, or the reason for the failure as a lower-case phrase.</summary>
    public static string Describe(this PointStatus status) => status switch
    {
        PointStatus.Ok => "ok",
        PointStatus.UndefinedPosition => "the position is undefined (NaN)",
        PointStatus.MissingEpoch => "the epoch is missing",
        PointStatus.OutsideModel => "outside the model's area",
        PointStatus.OutsideDates => "the epoch is outside the model's dates",
        PointStatus.NoModelValue => "the model has no value here",
        PointStatus.OutsideProjection => "outside the projection's area",
        PointStatus.OutsideDatum => "outside the datum's area",
        PointStatus.OutsideGrid => "outside the grid's area",
        _ => throw new ArgumentOutOfRangeException(nameof(status)),
    };

    internal static int CountFailures(this Span<PointStatus> statuses) =>
        statuses.Length - MemoryMarshal.AsBytes(statuses).Count((byte)PointStatus.Ok);
}
