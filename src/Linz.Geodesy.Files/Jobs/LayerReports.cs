using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Files;

/// <summary>Makes one plan, or one summary, out of the remarks on a file and those of each of its layers.</summary>
internal static class LayerReports
{
    public static TablePlan Combine(RemarkList file, TablePlan[] layers)
    {
        TablePlan first = layers[0];
        RemarkList remarks = Merge(file, [.. layers.Select(plan => (plan.Layer, plan.Remarks))]);
        return new TablePlan(first.Format, first.Columns, first.Conversion, remarks)
        {
            Layer = first.Layer,
            Layers = layers.Length > 1 ? layers : [],
        };
    }

    public static TableSummary Combine(RemarkList file, (string? Name, TableSummary Summary)[] layers) => new(
        layers.Sum(layer => layer.Summary.Rows),
        layers.Sum(layer => layer.Summary.FailedRows),
        [.. layers.SelectMany(layer => layer.Summary.FirstFailures)],
        Merge(file, [.. layers.Select(layer => (layer.Name, layer.Summary.Remarks))]));

    // What holds for every layer is said once. An option that any layer used has had its effect.
    private static RemarkList Merge(RemarkList file, (string? Name, IReadOnlyList<Remark> Remarks)[] layers)
    {
        var all = new RemarkList();
        all.AddAll(file);
        foreach ((string? name, IReadOnlyList<Remark> remarks) in layers)
        {
            foreach (Remark remark in remarks)
            {
                if (layers.All(layer => layer.Remarks.Contains(remark)))
                {
                    all.Add(remark);
                }
                else if (remark.Code != RemarkCodes.OptionUnused || layers.All(layer => LeavesUnused(layer.Remarks, remark.Option)))
                {
                    all.Add(remark with { Text = $"Layer '{name}': {remark.Text}" });
                }
            }
        }

        return all;

        static bool LeavesUnused(IReadOnlyList<Remark> remarks, OptionName? option) =>
            remarks.Any(remark => remark.Code == RemarkCodes.OptionUnused && remark.Option == option);
    }
}
