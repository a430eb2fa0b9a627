using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

internal sealed class CsvRowWriter(OutputColumn[] columns) : RowWriter
{
    private readonly CsvWriter _csv = new();

    public override void Begin(Stream output) =>
        new CsvWriter().Row([.. columns.Select(column => column.Heading), TableLayout.Status]).FlushTo(output);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(RowBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            TableRow row = batch.Rows[i];
            Span<double> results = batch.Results(i);
            foreach (OutputColumn column in columns)
            {
                _ = column.Decimals is not { } decimals ? _csv.Text(column.Text is null ? row.Cells[column.Index] : column.Text(row))
                    : row.Problem is null ? _csv.Number(results[column.Index], decimals)
                    : _csv.Text("");
            }

            _csv.Text(row.Problem ?? "ok").EndRow();
        }
    }

    public override void FlushTo(Stream output, bool areFirstRows) => _csv.FlushTo(output);
}
