using Linz.Geodesy.Formats;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Converts GeoJSON, a shapefile or a table of WKT to any of the three, in memory that does not grow with the file.</summary>
/// <remarks>
/// Features keep their order and their attributes. One with a vertex that fails has no geometry, and a <c>status</c> that says why. The
/// file's own system is the source, and one given that contradicts it is refused. An attribute gives the epoch as a table's column does.
/// A table of points is the conversion's own to run, in its own format, unless it is wanted as a shapefile.
/// </remarks>
/// <param name="conversion">The systems, the models and the options.</param>
public sealed class FeatureOperation(ConversionOperation conversion)
{
    private const int FailuresKept = 5, BatchVertices = 1 << 14, BatchFeatures = 1 << 9;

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
        var operation = new FeatureOperation(
            format == FeatureFormat.GeoJson ? (ConversionOperation)Conversion.Writing(TableFormat.GeoJson) : Conversion)
        {
            OutputFormat = format,
        };
        (List<string> read, List<string> stale, List<PendingFile> written) = ([inputPath], [], []);
        try
        {
            using FileStream file = File.OpenRead(inputPath);
            TableSummary summary = operation.Run(new FeatureInput(file, inputPath) { OpenPart = Open }, Write, observer, cancellationToken);
            written.ForEach(part => part.Commit());
            stale.ForEach(File.Delete);
            return summary;
        }
        finally
        {
            written.ForEach(part => part.Dispose());
        }

        Stream? Open(string extension)
        {
            read.Add(FeatureInput.PathOfPart(inputPath, extension));
            return File.Exists(read[^1]) ? File.OpenRead(read[^1]) : null;
        }

        void Write(string extension, Action<Stream>? write)
        {
            string path = FeatureInput.PathOfPart(outputPath, extension);
            _ = read.Exists(input => OutputFile.IsSameFile(input, path))
                ? throw new GeodesyException($"Cannot write {path}: it is an input.")
                : 0;
            stale.AddRange(write is null ? [path] : []);
            written.AddRange(write is null ? [] : [PendingFile.Prepare(path, write, cancellationToken)]);
        }
    }

    /// <summary>
    /// Converts between streams. A shapefile that is written, and GeoJSON that cannot be rewound, pass through a temporary file.
    /// </summary>
    /// <exception cref="GeodesyFormatException">The input is damaged, or its system is unknown or contradicts the source.</exception>
    /// <exception cref="GeodesyException">The output's format cannot hold the features.</exception>
    public TableSummary Run(
        FeatureInput input, FeatureOutput output, TableObserver? observer = null, CancellationToken cancellationToken = default)
    {
        observer ??= new();
        using FeatureReader? reader = FeatureFiles.Open(ref input, this, cancellationToken);
        if (reader is null)
        {
            TableSummary? table = null;
            if (OutputFormat == FeatureFormat.Shapefile)
            {
                return PointShapefile.Write(Conversion, input, output, observer, cancellationToken);
            }

            output("", stream => table = Conversion.RunObserved(input.Stream, input.Name, stream, observer, cancellationToken));
            return table ?? new TableSummary(0, 0, [], [], []);
        }

        var plan = new FeaturePlan(this, reader);
        observer.OnPlanned?.Invoke(plan.Describe());
        plan.StopIfWarned();
        (long done, long failed, List<string> firstFailures) = (0, 0, []);
        if (plan.Format == FeatureFormat.Shapefile)
        {
            Pump(new ShapefileWriter(output, reader, plan.Fields, plan.Target));
        }
        else
        {
            output("",
                stream => Pump(plan.Format == FeatureFormat.GeoJson ? new GeoJsonWriter(stream, plan) : new WktTableWriter(stream, plan)));
        }

        plan.StopIfWarned();
        return new TableSummary(done, failed, firstFailures, plan.Layout.Notes, plan.Layout.Warnings);

        void Pump(FeatureWriter writer)
        {
            using FeatureWriter owned = writer;
            var work = new FeatureWork(plan);
            foreach (List<Feature> batch in Batches(reader))
            {
                cancellationToken.ThrowIfCancellationRequested();
                work.Convert(batch);
                foreach (Feature feature in batch)
                {
                    if (feature.Problem is { } problem)
                    {
                        feature.Fail(observer.Reword?.Invoke(problem) ?? problem);
                        string place = Invariant($"feature {feature.Number}: {problem}");
                        firstFailures.AddRange(
                            failed++ < FailuresKept ? [new GeodesyFormatException(input.Name, feature.Line, place).Message] : []);
                    }

                    writer.Write(feature);
                }

                done += batch.Count;
                observer.Progress?.Report(new WorkProgress("Features", done, 0));
            }

            writer.End();
            work.End(done);
            reader.Remarks.Concat(writer.Remarks).ToList().ForEach(remark => plan.Layout.Remark(remark.Sentence, remark.IsWarning));
        }
    }

    /// <summary>Says how a file would be read and what would be done, without converting it.</summary>
    /// <exception cref="GeodesyFormatException">The input is damaged, or its system is unknown or contradicts the source.</exception>
    public TablePlan Explain(FeatureInput input, CancellationToken cancellationToken = default)
    {
        using FeatureReader? reader = FeatureFiles.Open(ref input, this, cancellationToken);
        return reader is null ? Conversion.Explain(input.Stream, input.Name) : new FeaturePlan(this, reader).Describe();
    }

    private static IEnumerable<List<Feature>> Batches(FeatureReader reader)
    {
        (List<Feature> batch, long vertices) = ([], 0);
        foreach (Feature feature in reader.Read())
        {
            batch.Add(feature);
            if ((vertices += feature.Geometry?.NumPoints ?? 0) >= BatchVertices || batch.Count == BatchFeatures)
            {
                yield return batch;
                (batch, vertices) = ([], 0);
            }
        }

        yield return batch;
    }
}
