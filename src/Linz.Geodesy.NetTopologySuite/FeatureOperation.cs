using System.ComponentModel;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// Converts GeoJSON, a shapefile or a table of WKT to any of the three. Its successor is <c>FileConversion</c>, in Linz.Geodesy.Files.
/// </summary>
/// <remarks>
/// Features keep their order and their attributes. One with a vertex that fails has no geometry, and a <c>status</c> that says why. The
/// file's own system is the source, and one given that contradicts it is refused. An attribute gives the epoch as a table's column does.
/// A table of points is the conversion's own to run, in its own format, unless it is wanted as a shapefile.
/// </remarks>
/// <param name="conversion">The systems, the models and the options.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FeatureOperation(ConversionOperation conversion)
{
    /// <summary>The systems, the models and the options.</summary>
    public ConversionOperation Conversion { get; } = conversion ?? throw new ArgumentNullException(nameof(conversion));

    /// <summary>
    /// How features are written. If null, it follows the output's name, or else is GeoJSON for GeoJSON and CSV for the rest.
    /// </summary>
    public FeatureFormat? OutputFormat { get; init; }

    /// <summary>The format that a file's extension stands for, or null.</summary>
    public static FeatureFormat? FormatOf(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".SHP" => FeatureFormat.Shapefile,
        ".GEOJSON" or ".JSON" => FeatureFormat.GeoJson,
        ".CSV" or ".TXT" => FeatureFormat.Csv,
        _ => null,
    };

    /// <summary>Converts one file to another, whose parts are written all or not at all.</summary>
    /// <exception cref="GeodesyFormatException">The input is damaged, or its system is unknown or contradicts the source.</exception>
    /// <exception cref="GeodesyException">The output is a part of the input, or its format cannot hold the features.</exception>
    public TableSummary Run(
        string inputPath, string outputPath, TableObserver? observer = null, CancellationToken cancellationToken = default)
    {
        FeatureFormat? format = OutputFormat ?? FormatOf(outputPath);
        List<string> read = [inputPath];
        using var parts = new OutputParts(cancellationToken);
        using FileStream file = File.OpenRead(inputPath);
        TableFormat forTables = format == FeatureFormat.GeoJson ? TableFormat.GeoJson : Conversion.OutputFormat;
        TableSummary summary =
            Run(new FeatureInput(file, inputPath) { OpenPart = Open }, Write, format, forTables, observer, cancellationToken);
        parts.Commit();
        return summary;

        Stream? Open(string extension)
        {
            read.Add(FeatureInput.PathOfPart(inputPath, extension));
            return File.Exists(read[^1]) ? File.OpenRead(read[^1]) : null;
        }

        void Write(string extension, Action<Stream>? write)
        {
            string path = FeatureInput.PathOfPart(outputPath, extension);
            if (read.Exists(input => OutputFile.IsSameFile(input, path)))
            {
                throw new GeodesyException($"Cannot write {path}: it is an input.");
            }

            parts.Add(path, write);
        }
    }

    /// <summary>
    /// Converts between streams. A shapefile that is written, and GeoJSON that cannot be rewound, pass through a temporary file.
    /// </summary>
    /// <exception cref="GeodesyFormatException">The input is damaged, or its system is unknown or contradicts the source.</exception>
    /// <exception cref="GeodesyException">The output's format cannot hold the features.</exception>
    public TableSummary Run(
        FeatureInput input, FeatureOutput output, TableObserver? observer = null, CancellationToken cancellationToken = default) =>
        Run(input, output, OutputFormat, Conversion.OutputFormat, observer, cancellationToken);

    /// <summary>Says how a file would be read and what would be done, without converting it.</summary>
    /// <exception cref="GeodesyFormatException">The input is damaged, or its system is unknown or contradicts the source.</exception>
    public TablePlan Explain(FeatureInput input, CancellationToken cancellationToken = default)
    {
        using var file = new InputFile(input);
        using FeatureReader? reader = OpenFeatures(file, OutputFormat, cancellationToken);
        return reader is null ? Conversion.Explain(file.Released().Stream, input.Name) : new GeometryLayer(Conversion, reader).Describe();
    }

    private TableSummary Run(
        FeatureInput input, FeatureOutput output, FeatureFormat? format, TableFormat forTables, TableObserver? observer,
        CancellationToken cancellationToken)
    {
        observer ??= new();
        using var file = new InputFile(input);
        using FeatureReader? reader = OpenFeatures(file, format, cancellationToken);
        using LineReader? lines = reader is null ? LineReader.OpenLive(file.Released().Stream, input.Name, cancellationToken) : null;
        Layer layer = reader is null
            ? new PointLayer(Conversion.Fit(lines!, isMap: format == FeatureFormat.Shapefile || forTables == TableFormat.GeoJson))
            : new GeometryLayer(Conversion, reader);
        Conversion.Announce(layer.Describe(), observer);
        if (format == FeatureFormat.Shapefile)
        {
            layer.WriteFeatures(features => new ShapefileWriter(output, features), observer, cancellationToken);
        }
        else
        {
            bool isGeoJson = format is null ? reader is GeoJsonReader : format == FeatureFormat.GeoJson;
            TableFormat text = reader is null ? forTables : isGeoJson ? TableFormat.GeoJson : TableFormat.Csv;
            output("", stream => layer.WriteText(stream, text, observer, cancellationToken));
        }

        return Conversion.Conclude(layer.Summarise(), observer);
    }

    // Null for a table of points.
    private FeatureReader? OpenFeatures(InputFile file, FeatureFormat? format, CancellationToken cancellationToken)
    {
        if (ShapefileReader.Recognises(file.Head))
        {
            return new ShapefileReader(file.Released());
        }

        if (GeoJsonReader.Recognises(file))
        {
            return new GeoJsonReader(file.Released().Stream, file.Name, cancellationToken);
        }

        return WktTableReader.Recognises(file, Conversion, wantsGeometry: format == FeatureFormat.Shapefile)
            ? new WktTableReader(file.Released(), Conversion.TextOptions ?? new())
            : null;
    }
}
