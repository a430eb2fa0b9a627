namespace Linz.Geodesy;

/// <summary>
/// A <see cref="GeodeticPosition"/>, a <see cref="GeocentricPosition"/> or a <see cref="ProjectedPosition"/>. No other type can be one.
/// </summary>
public interface IPosition
{
    /// <summary>Whether all three coordinates are numbers.</summary>
    bool IsDefined { get; }

    // Each is laid out as three doubles, which is how batches read them.
    internal static abstract CoordinateForm Form { get; }
}
