using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Work done on every row of a table of positions, in memory that does not grow with the table.</summary>
/// <remarks>
/// Rows keep their order, other columns pass through, and a <c>status</c> column says <c>ok</c> or why the row's results are empty.
/// An input column with the name of a result is kept, with <c>input_</c> before its name. SINEX, SSC and CRD solutions, SNAP coordinates,
/// RTKLIB positions and NMEA sentences serve as tables too. Rows from a pipe are answered whenever it pauses.
/// </remarks>
public abstract class TableOperation
{
    private protected TableOperation()
    {
    }

    /// <summary>Settles ambiguous dates, numbers, angles and headings.</summary>
    public TextOptions? TextOptions { get; init; }

    /// <summary>The projection of the input's easting and northing. If null, a table with no other position is taken as NZTM2000.</summary>
    public Projection? InputProjection { get; init; }

    /// <summary>How the rows are written.</summary>
    public TableFormat OutputFormat { get; init; }

    /// <summary>
    /// Whether a warning is thrown as a <see cref="GeodesyException"/>. One that depends on the rows comes after they are written.
    /// </summary>
    public bool IsStrict { get; init; }

    internal virtual bool AllowsOutside => false;

    /// <summary>The system that the user says the table is in, if the operation needs one.</summary>
    internal virtual CoordinateSystem? GivenSystem => null;

    /// <summary>Reads a table and writes the result, using every core. Both streams are left open.</summary>
    /// <param name="input">The table.</param>
    /// <param name="name">Its name, for messages.</param>
    /// <param name="output">Where the result goes.</param>
    /// <param name="progress">Told how many rows are written.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyFormatException">The table has no rows, lacks a column that every row needs, or is ambiguous.</exception>
    public TableSummary Run(
        Stream input, string name, Stream output, IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        RunObserved(input, name, output, new TableObserver { Progress = progress }, cancellationToken);

    /// <summary>
    /// As <see cref="Run"/>, for an application that shows the plan as soon as it is made, or has its own names for the options.
    /// </summary>
    public TableSummary RunObserved(
        Stream input, string name, Stream output, TableObserver observer, CancellationToken cancellationToken = default)
    {
        using var lines = LineReader.OpenLive(input, name, cancellationToken);
        TableRun run = Fit(lines, OutputFormat == TableFormat.GeoJson);
        Announce(run.Describe(), observer);
        run.WriteText(output, OutputFormat, observer, cancellationToken);
        return Conclude(run.Summarise(), observer);
    }

    /// <summary>Says how a table would be read and what would be done, from its first lines alone. The stream is left open.</summary>
    /// <exception cref="GeodesyFormatException">The table lacks a column that every row needs, or is ambiguous.</exception>
    public TablePlan Explain(Stream input, string name)
    {
        using var lines = LineReader.OpenLive(input, name, default);
        return Fit(lines, OutputFormat == TableFormat.GeoJson).Describe();
    }

    internal TableRun Fit(LineReader lines, bool isMap) => new(this, lines, TableInput.Recognise(lines, TextOptions ?? new()), isMap);

    /// <summary>Shows a plan to the observer, and ends a strict run that it warns of.</summary>
    internal void Announce(TablePlan plan, TableObserver observer)
    {
        observer.OnPlanned?.Invoke(plan);
        StopIfWarned(plan.Warnings);
    }

    /// <summary>As <see cref="Announce"/>, once every row is written.</summary>
    internal TableSummary Conclude(TableSummary summary, TableObserver observer)
    {
        observer.OnFinished?.Invoke(summary);
        StopIfWarned(summary.Warnings);
        return summary;
    }

    /// <summary>Declares the result columns, and returns the work that fills them.</summary>
    internal abstract RowWork Plan(PointColumns points, TableLayout layout);

    internal virtual SolutionRows RowsOf(CoordinateSolution solution) => new(solution);

    private void StopIfWarned(IReadOnlyList<string> warnings)
    {
        if (IsStrict && warnings.Count > 0)
        {
            throw new GeodesyException(string.Join(' ', warnings));
        }
    }
}
