namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Power-law noise as a sum of independent Gauss-Markov processes, so that a Kalman filter can handle it and its gaps.</summary>
/// <remarks>
/// With s = 4 sin²(ω/2) and 0 &lt; d &lt; 1, the spectrum is s^-d = (sin πd / π) ∫ λ^-d / (λ + s) dλ, and 1 / (λ + s) is the spectrum of a
/// first-order process whose daily decay φ has (1 - φ)² / φ = λ. The trapezium rule in ln λ converges exponentially:
/// twelve nodes hold the spectrum to 0.3% for periods from two days to 50 years.
/// </remarks>
internal static class PowerLaw
{
    // The slowest process has a time constant of 270 years, and the fastest one of a third of a day.
    private const double LeastCorner = 1e-10, Spacing = 2.4;

    // The processes that can stand for short-memory noise, and the two of them that stand for weather.
    private const int FirstShortNode = 7, LastShortNode = 10, WeekNode = 8, TwoDayNode = 9;

    private static readonly double[] Corners =
        [.. Enumerable.Range(0, NoiseState.Size).Select(node => LeastCorner * Math.Exp(node * Spacing))];

    /// <summary>The range of the time constant of short-memory noise: 0.7 to 23 days.</summary>
    public static (double Least, double Most) ShortMemoryDays => (TimeConstant(LastShortNode), TimeConstant(FirstShortNode));

    /// <summary>The share of each process that is left after some days.</summary>
    public static NoiseState Decay(double days) => NoiseState.Create(node => Math.Exp(-days / TimeConstant(node)));

    /// <summary>Unit variance, shared between the processes whose time constants are two days and seven.</summary>
    public static NoiseState Weather(double slowShare) =>
        NoiseState.Create(node => node switch { WeekNode => slowShare, TwoDayNode => 1 - slowShare, _ => 0 });

    /// <summary>Unit variance with a memory in <see cref="ShortMemoryDays"/>, shared between the two processes nearest to it.</summary>
    public static NoiseState ShortMemory(double days)
    {
        int slower = FirstShortNode;
        while (slower < LastShortNode - 1 && TimeConstant(slower + 1) > days)
        {
            slower++;
        }

        double share = Math.Clamp(Math.Log(days / TimeConstant(slower)) / Math.Log(TimeConstant(slower + 1) / TimeConstant(slower)), 0, 1);
        return NoiseState.Create(node => node == slower ? 1 - share : node == slower + 1 ? share : 0);
    }

    /// <summary>
    /// The variance of each process, and of the white noise that stands for all faster ones, per unit of driving variance.
    /// </summary>
    public static (NoiseState Processes, double White) Variances(double spectralIndex)
    {
        double d = -spectralIndex / 2, scale = Spacing * double.SinPi(d) / Math.PI;

        // The nodes beyond each end form a geometric series. Those below act like the slowest process.
        double below = 1 / (1 - Math.Exp(-Spacing * (1 - d))), above = 1 / (Math.Exp(Spacing * d) - 1);
        var processes = NoiseState.Create(node =>
            scale * (node == 0 ? below : 1) * Math.Pow(Corners[node], 1 - d) / Math.Sqrt(Corners[node] * (Corners[node] + 4)));
        return (processes, scale * above * Math.Pow(Corners[^1], -d));
    }

    // -1 / ln φ, in days.
    private static double TimeConstant(int node) => 1 / (2 * Math.Asinh(Math.Sqrt(Corners[node]) / 2));
}
