using Linz.Geodesy.Formats.Positions;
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
    private TableFormat _outputFormat;

    private protected TableOperation()
    {
    }

    /// <summary>Settles ambiguous dates, numbers, angles and headings.</summary>
    public TextOptions? TextOptions { get; init; }

    /// <summary>The projection of the input's easting and northing. If null, a table with no other position is taken as NZTM2000.</summary>
    public Projection? InputProjection { get; init; }

    /// <summary>How the rows are written.</summary>
    public TableFormat OutputFormat { get => _outputFormat; init => _outputFormat = value; }

    /// <summary>
    /// Whether a warning is thrown as a <see cref="GeodesyException"/>. One that depends on the rows comes after they are written.
    /// </summary>
    public bool IsStrict { get; init; }

    internal virtual bool AllowsOutside => false;

    /// <summary>The system that the user says the table is in, if the operation needs one.</summary>
    private protected virtual CoordinateSystem? StatedSystem => null;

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
        using var lines = LineReader.Open(
            input.CanSeek || OperatingSystem.IsBrowser() ? input : new PausingStream(input, cancellationToken), name);
        (PositionTable table, TableLayout layout, RowWork work) = Prepare(lines);
        observer.OnPlanned?.Invoke(Describe(table, layout));
        StopIfWarned(layout);
        work += observer.Reword is { } reword ? batch => batch.Reword(reword) : null;
        var pipeline = new TablePipeline(table.Reader, layout, work, OutputFormat);
        pipeline.Run(output, observer.Progress, cancellationToken);
        layout.AtEnd.ForEach(remark => remark());
        foreach ((string sentence, bool isWarning) in table.Remarks())
        {
            layout.Remark(sentence, isWarning);
        }

        if (lines.HasLegacyText)
        {
            layout.Note("The table is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }

        StopIfWarned(layout);
        return new TableSummary(pipeline.Rows, pipeline.FailedRows, pipeline.FirstFailures, layout.Notes, layout.Warnings);
    }

    /// <summary>Says how a table would be read and what would be done, from its first lines alone. The stream is left open.</summary>
    /// <exception cref="GeodesyFormatException">The table lacks a column that every row needs, or is ambiguous.</exception>
    public TablePlan Explain(Stream input, string name)
    {
        using var lines = LineReader.Open(input.CanSeek || OperatingSystem.IsBrowser() ? input : new PausingStream(input, default), name);
        (PositionTable table, TableLayout layout, _) = Prepare(lines);
        return Describe(table, layout);
    }

    /// <summary>The same operation with another format.</summary>
    internal TableOperation Writing(TableFormat format)
    {
        var copy = (TableOperation)MemberwiseClone();
        copy._outputFormat = format;
        return copy;
    }

    /// <summary>Declares the result columns, and returns the work that fills them.</summary>
    private protected abstract RowWork Plan(PointColumns points, TableLayout layout);

    private protected virtual SolutionRows RowsOf(CoordinateSolution solution) => new(solution);

    private static TablePlan Describe(PositionTable table, TableLayout layout) => new(
        table.Format,
        [.. table.Header.Headings.Select((heading, index) => new ColumnRole(heading.Trim(), layout.Roles.GetValueOrDefault(index)))],
        layout.Conversion,
        layout.Notes,
        layout.Warnings);

    private (PositionTable Table, TableLayout Layout, RowWork Work) Prepare(LineReader lines)
    {
        PositionTable table = TableInput.Open(lines, TextOptions ?? new(), RowsOf);
        var layout = new TableLayout(table.Header);
        table.Solution?.Warnings.ForEach(layout.Warn);
        var points = new PointColumns(table, StatedSystem, this, layout);
        RowWork work = Plan(points, layout);
        if (layout.Conversion is null && points.System.Datum is { Frame: null } datum)
        {
            throw table.Header.Error($"the positions are on {datum}; expected NZGD2000 or an ITRF. Convert them first");
        }

        table.Header.CheckRolesUsed(Column.Code, Column.Epoch);
        TableChecks.Review(points, TextOptions ?? new(), layout);
        return (table, layout, table.Solution is { } solution ? (batch => solution.Explain(batch.Rows)) + work : work);
    }

    private void StopIfWarned(TableLayout layout)
    {
        if (IsStrict && layout.Warnings is [_, ..] warnings)
        {
            throw new GeodesyException(string.Join(' ', warnings));
        }
    }
}
