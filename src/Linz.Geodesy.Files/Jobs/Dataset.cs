using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>What a format has opened: one table of points, or some layers of features.</summary>
/// <param name="readers">The layers.</param>
internal sealed class Dataset(params IReadOnlyList<FeatureReader> readers)
{
    public IReadOnlyList<FeatureReader> Readers => readers;

    /// <summary>The text of a table of points, and its format if it has a fixed layout.</summary>
    public (LineReader Lines, PositionFormat? Format)? Table { get; init; }

    /// <summary>The GeoPackage that the layers are in, if they are in one.</summary>
    public GeoPackageFile? GeoPackage { get; init; }
}
