namespace Linz.Geodesy.Tests.Support;

/// <summary>Assertions that hold a figure of the manual, and log what was found.</summary>
internal static class Measured
{
    public static void AtMost(double limit, double value, string what)
    {
        Log(Invariant($"{what}: {value:G3} (limit {limit})"));
        Assert.True(value <= limit, Invariant($"{what} is {value}, above {limit}."));
    }

    /// <summary>For a figure that is no bound. It must be right to as many decimals as it is written with.</summary>
    public static void RoundsTo(decimal stated, double value, string what)
    {
        Log(Invariant($"{what}: {value:G5} (stated {stated})"));
        Assert.True(Math.Abs(value - (double)stated) <= Math.Pow(10, -stated.Scale) / 2, Invariant($"{what} is {value}, not {stated}."));
    }

    public static void Log(string line) => TestContext.Current.TestOutputHelper?.WriteLine(line);
}
