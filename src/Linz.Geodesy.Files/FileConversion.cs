using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>
/// Converts a file of positions or features, in any of the <see cref="FileFormat"/>s, as the tool's <c>transform</c> does.
/// </summary>
/// <remarks>
/// <para>
/// The input's format is told from its content. Where the file states its system, that is used, and a source that contradicts it is
/// refused. Rows and features keep their order and their other columns, and one that fails says why in its status.
/// </para>
/// <para>
/// It is immutable and safe to share between threads. Memory does not grow with the file. An output that is given by its path is written
/// whole or not at all, and never replaces a model or a part of the input.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// var conversion = new FileConversion("ITRF2020@2026-07-02", "NZTM2000+NZVD2016");
/// TableSummary summary = conversion.Run("survey.csv", "survey.gpkg");
/// Console.WriteLine(string.Join('\n', summary.Remarks));
/// </code>
/// </example>
public sealed class FileConversion
{
    /// <summary>Converts between two systems, with the installed models and grids.</summary>
    /// <param name="source">The system of the input, or null if the file states it.</param>
    /// <param name="target">The system wanted.</param>
    /// <exception cref="FormatException">A name is not that of a system.</exception>
    public FileConversion(string? source, string target)
        : this(new ConversionOperation(source is null ? null : CoordinateSystem.Parse(source), CoordinateSystem.Parse(target)))
    {
    }

    /// <summary>Does an operation, with whatever epoch, models and other options it has.</summary>
    /// <param name="operation">
    /// A <see cref="ConversionOperation"/>, which has the installed models if it names none. Any other operation, such as a
    /// <see cref="VelocityOperation"/>, reads only tables of points and writes only CSV and GeoJSON.
    /// </param>
    public FileConversion(TableOperation operation)
    {
        ArgumentNullException.ThrowIfNull(operation);
        Operation = operation;
    }

    /// <summary>The systems, the models and the options.</summary>
    public TableOperation Operation { get; }

    /// <summary>The format to write. If null, it follows the output's name, or else is GeoJSON for GeoJSON and CSV for the rest.</summary>
    /// <exception cref="ArgumentException">It is a format that is not written.</exception>
    public FileFormat? OutputFormat
    {
        get;
        init => field = value is { CanWrite: false } ? throw new ArgumentException($"Cannot write {value}.", nameof(value)) : value;
    }

    /// <summary>The one layer to read from a GeoPackage or a zip. If null, every layer is converted.</summary>
    public string? Layer { get; init; }

    /// <summary>The sheet to read from a workbook. If null, it is the first that is visible and not empty.</summary>
    public string? Sheet { get; init; }

    /// <summary>Converts a file. Streams are left open, and rows from a pipe are answered whenever it pauses.</summary>
    /// <param name="input">A path or a stream.</param>
    /// <param name="output">A path or a stream. A shapefile has several parts, and so needs a path.</param>
    /// <param name="observer">Is told of the plan, the progress and the outcome.</param>
    /// <param name="cancellationToken">Stops the work, and removes every temporary file.</param>
    /// <returns>The counts of rows done and failed, and the remarks. Show those to whoever relies on the results.</returns>
    /// <exception cref="GeodesyFormatException">The input is damaged or ambiguous, or its system is unknown or contradicted.</exception>
    /// <exception cref="GeodesyException">
    /// A model is missing, the output cannot hold the results or would lose an input, or a strict run met a warning or a failed row.
    /// </exception>
    public TableSummary Run(
        FileSource input, FileTarget output, TableObserver? observer = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        using var job = new FileJob(this, input, output.Name, cancellationToken);
        return job.Run(output, observer ?? new());
    }

    /// <summary>As <see cref="Run"/>, but reads and writes the streams only asynchronously, as a web server requires.</summary>
    /// <remarks>
    /// Streams pass through temporary files, and nothing is written to the output's until the conversion has succeeded. So a server can
    /// still answer a bad file with an error, and a client need not read the response while it is sending.
    /// </remarks>
    /// <inheritdoc cref="Run"/>
    public async Task<TableSummary> RunAsync(
        FileSource input, FileTarget output, TableObserver? observer = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        using FileStream? result = output.Stream is null ? null : Spool.Create();
        FileTarget held = result is null ? output : new FileTarget(result) { Name = output.Name };
        TableSummary summary =
            await WhenArrived(input, arrived => Run(arrived, held, observer, cancellationToken), cancellationToken).ConfigureAwait(false);
        if (result is not null)
        {
            result.Position = 0;
            await result.CopyToAsync(output.Stream!, cancellationToken).ConfigureAwait(false);
        }

        return summary;
    }

    /// <summary>Says how a file would be read and what would be done, without converting it.</summary>
    /// <remarks>A stream that can seek is put back where it was, ready for <see cref="Run"/>. Any other is used up.</remarks>
    /// <exception cref="GeodesyFormatException">The input is damaged or ambiguous, or its system is unknown or contradicted.</exception>
    /// <exception cref="GeodesyException">A model is missing.</exception>
    public TablePlan Explain(FileSource input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        long? start = input.Position;
        try
        {
            using var job = new FileJob(this, input, outputName: null, cancellationToken);
            return job.Describe();
        }
        finally
        {
            input.Rewind(start);
        }
    }

    /// <summary>As <see cref="Explain"/>, but reads a stream only asynchronously, and to its end.</summary>
    /// <inheritdoc cref="Explain"/>
    public async Task<TablePlan> ExplainAsync(FileSource input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        long? start = input.Position;
        try
        {
            return await WhenArrived(input, arrived => Explain(arrived, cancellationToken), cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            input.Rewind(start);
        }
    }

    // The work waits for blocks of rows on the pool, so it has a thread of its own.
    private static async Task<T> WhenArrived<T>(FileSource input, Func<FileSource, T> work, CancellationToken cancellationToken)
    {
        using FileStream? copy = input.Stream is null ? null : Spool.Create();
        if (copy is not null)
        {
            await input.Stream!.CopyToAsync(copy, cancellationToken).ConfigureAwait(false);
            copy.Position = 0;
        }

        FileSource arrived = copy is null ? input : input.From(copy);
        return await Task.Factory.StartNew(() => work(arrived), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .ConfigureAwait(false);
    }
}
