using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

internal sealed class CsvRowWriter(OutputColumn[] columns, Stream output) : RowWriter
{
    private readonly CsvWriter _csv = new();

    public override void Begin() =>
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
                if (column.Decimals is { } decimals)
                {
                    _csv.Number(row.Problem is null ? results[column.Index] : double.NaN, decimals);
                }
                else
                {
                    _csv.Text(column.Text is null ? row.Cells[column.Index] : column.Text(row));
                }
            }

            _csv.Text(row.Problem ?? "ok").EndRow();
        }
    }

    public override void Deliver(bool areFirstRows) => _csv.FlushTo(output);

    public override void Flush() => output.Flush();
}
