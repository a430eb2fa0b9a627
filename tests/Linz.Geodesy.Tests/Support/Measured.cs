namespace Linz.Geodesy.Tests.Support;

/// <summary>Assertions that also log the figure, so that the docs can quote a test run.</summary>
internal static class Measured
{
    public static void AtMost(double limit, double value, string what)
    {
        Log(Invariant($"{what}: {value:G3} (limit {limit})"));
        Assert.True(value <= limit, Invariant($"{what} is {value}, above {limit}."));
    }

    public static void Log(string line) => TestContext.Current.TestOutputHelper?.WriteLine(line);
}
