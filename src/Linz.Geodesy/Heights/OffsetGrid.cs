namespace Linz.Geodesy;

/// <summary>A geoid, the offsets between two height datums, or the shifts between two horizontal datums. It is safe to share.</summary>
/// <remarks>
/// Values are interpolated bilinearly and never extrapolated. A tile is decoded when a point first needs it, so a damaged one throws then,
/// even from the <c>Try</c> and batch forms of a conversion. Call <see cref="LoadAll"/> to find out at start-up instead.
/// </remarks>
public sealed class OffsetGrid
{
    private readonly GridLayer[] _layers;

    /// <summary>The layers come finest first, and the first to hold a point supplies its value.</summary>
    internal OffsetGrid(string name, OffsetKind kind, GridLayer[] layers) =>
        (Name, Kind, _layers, Bounds) = (name, kind, layers, layers.Select(layer => layer.Bounds).Aggregate((a, b) => a.Union(b)));

    /// <summary>The file that it came from.</summary>
    public string Name { get; }

    /// <summary>A rectangle that holds the grid. The grid need not have values all over it.</summary>
    public GeographicBounds Bounds { get; }

    internal OffsetKind Kind { get; }

    /// <summary>The EPSG code of the system that the file says it leads to, or null.</summary>
    internal int? TargetCode { get; init; }

    internal IReadOnlyList<GridLayer> Layers => _layers;

    /// <summary>Decodes and checks every tile now.</summary>
    public void LoadAll() => Array.ForEach(_layers, layer => layer.DecodeAll());

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Metres up; or, for a horizontal grid, degrees north in band 0 and east in band 1. NaN where there is no value.</summary>
    internal double At(double latitude, double longitude, int band = 0)
    {
        foreach (GridLayer layer in _layers)
        {
            double spelled = Angle.Wrap(longitude, layer.Bounds.CentreLongitude);
            if (layer.Bounds.Holds(latitude, spelled))
            {
                return layer.At(latitude, spelled, band);
            }
        }

        return double.NaN;
    }
}

/// <summary>What a grid file says that its values are.</summary>
internal enum OffsetKind
{
    /// <summary>Metres up, in a format that does not say of what.</summary>
    Vertical,

    /// <summary>The height of a geoid above the ellipsoid.</summary>
    Geoid,

    /// <summary>What is added to one datum's height to give another's.</summary>
    HeightOffset,

    /// <summary>What is added to latitude and longitude.</summary>
    Horizontal,
}
