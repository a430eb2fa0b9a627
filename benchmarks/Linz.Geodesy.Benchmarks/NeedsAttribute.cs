using System.Reflection;
using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>An environment variable that names third-party data or a peer. Without it the benchmark is reported as not measured.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class NeedsAttribute(string variable) : Attribute
{
    public const string Data = "LINZ_GEODESY_TEST_DATA";

    public string Variable => variable;

    public static string Value(string variable) => Environment.GetEnvironmentVariable(variable) ?? "";

    public static string DataFile(string relativePath) => Path.GetFullPath(Path.Combine(Value(Data), relativePath));

    public static string[] Missing(MethodInfo method) => !method.IsDefined(typeof(BenchmarkAttribute))
        ? []
        : [.. method.DeclaringType!.GetCustomAttributes<NeedsAttribute>().Concat(method.GetCustomAttributes<NeedsAttribute>())
            .Select(needs => needs.Variable).Where(name => Value(name).Length == 0)];
}
