using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The peer's median time over the row's. BenchmarkDotNet's own ratio is the other way up, and rounds to zero.</summary>
internal sealed class TimesAsFastColumn : BaselineCustomColumn
{
    public override string Id => nameof(TimesAsFastColumn);

    public override string ColumnName => "Times as fast";

    public override int PriorityInCategory => 0;

    public override bool IsNumeric => true;

    public override UnitType UnitType => UnitType.Dimensionless;

    public override string Legend => "The baseline's median time over this row's";

    public override string GetValue(
        Summary summary,
        BenchmarkCase benchmarkCase,
        BenchmarkDotNet.Mathematics.Statistics baseline,
        IReadOnlyDictionary<string, Metric> baselineMetrics,
        BenchmarkDotNet.Mathematics.Statistics current,
        IReadOnlyDictionary<string, Metric> currentMetrics,
        bool isBaseline) => Invariant($"{baseline.Median / current.Median:0.0#}");
}
