namespace Linz.Geodesy;

/// <summary>One point could not be computed. The <c>Try</c> and batch forms of an operation return the status instead.</summary>
public sealed class PointException : GeodesyException
{
    /// <summary>Creates an exception for a status other than <see cref="PointStatus.Ok"/>.</summary>
    public PointException(PointStatus status, string message)
        : base(message) => Status = status;

    /// <summary>Why the point failed.</summary>
    public PointStatus Status { get; }

    internal static PointException For(PointStatus status, object point, string? reason = null) =>
        new(status, $"{point}: {reason ?? status.Describe()}.");
}
