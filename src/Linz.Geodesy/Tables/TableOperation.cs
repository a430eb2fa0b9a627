using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Work done on every row of a table of positions, in memory that does not grow with the table.</summary>
/// <remarks>
/// Rows keep their order, other columns pass through, and a <c>status</c> column says <c>ok</c> or why the row's results are empty.
/// An input column with the name of a result is kept, with <c>input_</c> before its name. SINEX, SSC and CRD files serve as tables too.
/// </remarks>
public abstract class TableOperation
{
    private protected TableOperation()
    {
    }

    /// <summary>Settles ambiguous dates and numbers.</summary>
    public TextOptions? TextOptions { get; init; }

    /// <summary>The projection of the input's easting and northing. If null, a table with no other position is taken as NZTM2000.</summary>
    public Projection? InputProjection { get; init; }

    /// <summary>How the rows are written.</summary>
    public TableFormat OutputFormat { get; init; }

    /// <summary>Reads a table and writes the result, using every core. Both streams are left open.</summary>
    /// <param name="input">The table.</param>
    /// <param name="name">Its name, for messages.</param>
    /// <param name="output">Where the result goes.</param>
    /// <param name="progress">Told how many rows are written.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyFormatException">The table has no rows, or lacks a column that every row needs.</exception>
    public TableSummary Run(
        Stream input, string name, Stream output, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var source = LineReader.Open(input, name);
        SolutionRows? solution = MarkFile.IsSolution(source) ? RowsOf(MarkFile.ReadSolution(source, TextOptions)) : null;
        using LineReader? marks = solution?.Open();
        var table = TableReader.Open(marks ?? source, TextOptions, PointColumns.AreIn, PointColumns.Expected);
        var layout = new TableLayout(table.Header);
        RowWork work = Plan(new PointColumns(table.Header, InputProjection, layout.Notes), layout);
        work = solution is null ? work : (batch => solution.Explain(batch.Rows)) + work;
        TableSummary summary = new TablePipeline(table, layout, work, OutputFormat).Run(output, progress, cancellationToken);
        if (source.HasLegacyText)
        {
            layout.Notes.Add("The table is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }

        summary.Warnings = [.. solution?.Warnings ?? [], .. Unused(solution)];
        return summary;
    }

    /// <summary>Declares the result columns, and returns the work that fills them.</summary>
    private protected abstract RowWork Plan(PointColumns points, TableLayout layout);

    private protected virtual SolutionRows RowsOf(CoordinateSolution solution) => new(solution);

    /// <summary>Warnings of settings that had no effect on a solution, or on a table if that is null.</summary>
    private protected virtual IEnumerable<string> Unused(SolutionRows? rows) => [];
}
