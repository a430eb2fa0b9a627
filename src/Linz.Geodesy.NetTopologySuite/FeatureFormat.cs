using System.ComponentModel;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>How a <see cref="FeatureOperation"/> writes its features. Its successor is <c>FileFormat</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FeatureFormat
{
    /// <summary>Comma-separated UTF-8, with the geometry in a column of well-known text.</summary>
    Csv,

    /// <summary>A GeoJSON collection whose <c>crs</c> names its system.</summary>
    GeoJson,

    /// <summary>A shapefile, with its .shx, .dbf and .prj.</summary>
    Shapefile,
}
