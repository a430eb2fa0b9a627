using Linz.Geodesy.Formats.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>One layer of features: what it says of itself, and then each feature in turn.</summary>
internal abstract class FeatureReader(string name) : IDisposable
{
    /// <summary>The most bytes in one feature, which is held whole.</summary>
    public const int FeatureBytes = 256 << 20;

    /// <summary>The most attributes in a file.</summary>
    public const int MostFields = 2_000;

    public static GeometryFactory Factory { get; } = new(new PrecisionModel(), 0, PackedCoordinateSequenceFactory.DoubleFactory);

    public string Name => name;

    /// <summary>What the file is, in the words of a plan.</summary>
    public abstract string Format { get; }

    /// <summary>The name of the layer, if the file is one that has layers.</summary>
    public string? Layer { get; init; }

    /// <summary>What a plan calls the geometry.</summary>
    public virtual string GeometryHeading => "(geometry)";

    /// <summary>The error for a file that states no system, if the user gives none either.</summary>
    public virtual string NoSystem => SourceSystem.Expected("the file does not say what system it is in");

    public List<Field> Fields { get; } = [];

    /// <summary>The shapes that the layer declares, if it does. They give a type to a shapefile that has none of its own.</summary>
    public ShapeType DeclaredShapes { get; protected init; }

    /// <summary>The system that the file states, if it does.</summary>
    public StatedSystem? Stated { get; protected init; }

    /// <summary>Whether the geometries have Z, as far as can be told before they are read.</summary>
    public bool HasHeights { get; protected set; }

    /// <summary>How the file is read. More may come as it is.</summary>
    public RemarkList Remarks { get; } = [];

    public abstract IEnumerable<Feature> Read();

    public virtual void Dispose()
    {
    }
}
