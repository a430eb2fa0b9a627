using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;

namespace Linz.Geodesy.Benchmarks;

/// <summary>For work that takes seconds, or is a process of its own. It is warmed up once, and not repeatedly for the JIT.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SlowAttribute() : JobMutatorConfigBaseAttribute(Job.Default.WithStrategy(RunStrategy.Monitoring));
