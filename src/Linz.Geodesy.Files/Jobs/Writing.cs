using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>What a format is given to write.</summary>
/// <param name="Input">What was opened.</param>
/// <param name="Layers">The planned layers. There is just one, unless the format has layers.</param>
/// <param name="Name">The name of the input, without its folder or extension.</param>
/// <param name="Parts">Takes each file of the output.</param>
/// <param name="Remarks">Takes remarks on the file as a whole.</param>
/// <param name="Observer">Is told of the progress.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Writing(
    Dataset Input, IReadOnlyList<Layer> Layers, string Name, FeatureOutput Parts, RemarkList Remarks, TableObserver Observer,
    CancellationToken Cancellation)
{
    public void WriteText(TableFormat format) => Parts("", stream => Layers.Single().WriteText(stream, format, Observer, Cancellation));

    /// <summary>Writes each layer in turn.</summary>
    public void WriteFeatures(Func<FeatureLayer, FeatureWriter> open)
    {
        foreach (Layer layer in Layers)
        {
            layer.WriteFeatures(open, Observer, Cancellation);
        }
    }
}
