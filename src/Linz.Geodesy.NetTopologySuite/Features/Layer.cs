using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A table of points or a layer of geometries, planned and ready to be written once, in any format.</summary>
internal abstract class Layer
{
    /// <summary>The plan of the conversion, if the work is one.</summary>
    public abstract ConversionPlan? Plan { get; }

    public abstract TablePlan Describe();

    public abstract void WriteText(Stream output, TableFormat format, TableObserver observer, CancellationToken cancellationToken);

    public abstract void WriteFeatures(Func<FeatureLayer, FeatureWriter> open, TableObserver observer, CancellationToken cancellationToken);

    /// <summary>What has been done so far.</summary>
    public abstract TableSummary Summarise();
}
