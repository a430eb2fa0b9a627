using System.Reflection;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Linz.Geodesy.Benchmarks;
using Perfolizer.Horology;

if (args.Contains(VectorWidths.Option))
{
    return VectorWidths.RunAll(args);
}

// One process and few iterations, so that a peer and our code are measured moments apart.
Job job = Job.Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(20), logOutput: false))
    .WithWarmupCount(1).WithIterationCount(5).WithIterationTime(TimeInterval.FromMilliseconds(300)).WithUnrollFactor(1);
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddColumn(new TimesAsFastColumn())
    .AddColumn(new TagColumn("Vector bits", _ => Invariant($"{VectorWidths.Bits}")))
    .AddFilter(new SimpleFilter(benchmark => NeedsAttribute.Missing(benchmark.Descriptor.WorkloadMethod) is []));
bool failed = BenchmarkSwitcher.FromAssembly(typeof(LandPoints).Assembly).Run(args, config).SelectMany(summary => summary.Reports)
    .Any(row => !row.Success);

foreach (MethodInfo method in typeof(LandPoints).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()))
{
    if (NeedsAttribute.Missing(method) is [_, ..] missing)
    {
        Console.WriteLine($"| {method.DeclaringType!.Name}.{method.Name} | not measured: set {string.Join(" and ", missing)} |");
    }
}

return failed ? 1 : 0;
