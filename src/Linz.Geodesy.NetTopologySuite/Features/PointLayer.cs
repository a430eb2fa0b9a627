using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A table of points. It keeps its own loop, and hands each row to a writer of features as a point.</summary>
internal sealed class PointLayer(TableRun run) : Layer
{
    public override ConversionPlan? Plan => run.Layout.Plan;

    public override TablePlan Describe() => run.Describe();

    public override void WriteText(Stream output, TableFormat format, TableObserver observer, CancellationToken cancellationToken) =>
        run.WriteText(output, format, observer, cancellationToken);

    public override void WriteFeatures(Func<FeatureLayer, FeatureWriter> open, TableObserver observer, CancellationToken cancellationToken)
    {
        ConversionPlan plan = Plan!;
        OutputColumn[] columns = run.Layout.Columns();
        Field[] fields =
            Array.ConvertAll(columns, column => new Field(column.Heading) { Kind = column.Decimals is null ? null : ValueKind.Number });

        // X, Y and Z cannot be drawn, so they are only attributes.
        bool isProjected = plan.Target.Projection is not null && plan.Wanted.Form != CoordinateForm.Geodetic;
        CoordinateSystem system = isProjected ? plan.Target : plan.Wanted.InForm(CoordinateForm.Geodetic);
        if (!isProjected)
        {
            plan.NoteDrawnInDegrees();
        }

        using FeatureWriter writer = open(new FeatureLayer(fields, system.At(plan.LayerEpoch), plan.HasHeights, plan.Remarks));
        long count = 0;
        run.Write(() => new PointRowWriter(columns, system, plan.HasHeights, writer, () => ++count), observer, cancellationToken);
    }

    public override TableSummary Summarise() => run.Summarise();
}
