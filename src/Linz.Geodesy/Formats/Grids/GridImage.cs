namespace Linz.Geodesy.Formats.Grids;

/// <summary>One grid to be written to a GeoTIFF.</summary>
/// <param name="Bounds">The outermost nodes.</param>
/// <param name="Columns">The nodes from west to east.</param>
/// <param name="Rows">The nodes from south to north.</param>
/// <param name="Metres">East, north and up at a column and a row, counted from the south-west.</param>
internal sealed record GridImage(GeographicBounds Bounds, int Columns, int Rows, Func<int, int, Vector3D> Metres)
{
    /// <summary>The place in the file of an earlier grid that this one refines.</summary>
    public int? Parent { get; init; }
}
