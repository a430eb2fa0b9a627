using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A file of features: what it says of itself, and then each feature in turn.</summary>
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

    public List<Field> Fields { get; } = [];

    /// <summary>The system that the file states, if it does.</summary>
    public StatedSystem? Stated { get; protected init; }

    /// <summary>Whether the geometries have Z, as far as can be told before they are read.</summary>
    public bool HasHeights { get; protected set; }

    /// <summary>Sentences on how the file is read. More may come as it is.</summary>
    public List<(string Sentence, bool IsWarning)> Remarks { get; } = [];

    public abstract IEnumerable<Feature> Read();

    public virtual void Dispose()
    {
    }

    protected void Note(string sentence)
    {
        if (!Remarks.Contains((sentence, false)))
        {
            Remarks.Add((sentence, false));
        }
    }
}
