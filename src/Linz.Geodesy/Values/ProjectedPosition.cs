namespace Linz.Geodesy;

/// <summary>Easting and northing on a map projection, with a height. The default value is the grid's false origin.</summary>
public readonly record struct ProjectedPosition : IPosition
{
    internal ProjectedPosition(double easting, double northing, double height) =>
        (EastingMetres, NorthingMetres, HeightMetres) = (easting, northing, height);

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static ProjectedPosition Undefined => new(double.NaN, double.NaN, double.NaN);

    /// <summary>The coordinate towards grid east.</summary>
    public double EastingMetres { get; }

    /// <summary>The coordinate towards grid north.</summary>
    public double NorthingMetres { get; }

    /// <summary>Height above the ellipsoid, unless the position's coordinate system names a height datum.</summary>
    public double HeightMetres { get; }

    /// <summary>Whether all three coordinates are numbers.</summary>
    public bool IsDefined => double.IsFinite(EastingMetres + NorthingMetres + HeightMetres);

    static CoordinateForm IPosition.Form => CoordinateForm.Projected;

    /// <summary>Creates a position from finite coordinates.</summary>
    public static ProjectedPosition FromMetres(double easting, double northing, double height = 0) =>
        new(Guard.Finite(easting), Guard.Finite(northing), Guard.Finite(height));

    /// <inheritdoc/>
    public override string ToString() => Invariant($"E {EastingMetres:F4}, N {NorthingMetres:F4}, {HeightMetres:F4} m");
}
