namespace Linz.Geodesy.Formats;

/// <summary>Says what a table of marks cannot say for itself.</summary>
public sealed record MarkFileOptions
{
    /// <summary>The projection of easting and northing, which are then read in preference to any other position.</summary>
    /// <remarks>If null, a table with no other position is taken as NZTM2000, and <see cref="CoordinateSolution.Notes"/> says so.</remarks>
    public Projection? Projection { get; init; }

    /// <summary>Whether a mark may lack its height. It is then put on the ellipsoid, and <see cref="Mark.HasHeight"/> is false.</summary>
    public bool AllowsMissingHeight { get; init; }
}
