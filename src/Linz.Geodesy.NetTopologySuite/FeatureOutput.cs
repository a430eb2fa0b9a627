using System.ComponentModel;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// Stores one part of a <see cref="FeatureOperation"/>'s result. Hold the parts back until the run returns, to have all or none.
/// Its successor is <c>FileTarget</c>.
/// </summary>
/// <param name="extension">The part, such as <c>.shp</c> or <c>.dbf</c>. GeoJSON and CSV have one, whose extension is empty.</param>
/// <param name="write">
/// Writes the part, and must be called before returning. It is null for a part that an earlier shapefile of that name may have left, such
/// as a spatial index, and that would now be wrong.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void FeatureOutput(string extension, Action<Stream>? write);
