using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The limits of the statistical tests, found from upper tails so that very small chances keep their digits.</summary>
internal static class Quantiles
{
    // The relative accuracy of a limit. Bisection reaches it in 30 steps.
    private const double Accuracy = 1e-9;
    private const int MostSteps = 200;

    /// <summary>The chance to allow each of some tests so that all pass with a given confidence (Šidák).</summary>
    public static double ChanceForEach(double confidence, int tests) => -SpecialFunctions.Expm1(Math.Log(confidence) / Math.Max(tests, 1));

    /// <summary>The value that chi-squared exceeds with a given chance.</summary>
    public static double ChiSquared(double chance, int freedom) =>
        Solve(x => SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2), chance);

    /// <summary>The value that Fisher's F exceeds with a given chance.</summary>
    public static double Fisher(double chance, int numerator, int denominator) =>
        Solve(x =>
            SpecialFunctions.BetaRegularized(denominator / 2.0, numerator / 2.0, denominator / (denominator + (numerator * x))), chance);

    /// <summary>
    /// The size that a residual exceeds with a given chance, over a standard error that it helped to estimate (Pope's tau).
    /// </summary>
    /// <remarks>It is Student's t test of the residual against the error estimated without it: τ² = ν t² / (ν - 1 + t²).</remarks>
    public static double Tau(double chance, int freedom)
    {
        double tSquared = Fisher(chance, 1, freedom - 1);
        return Math.Sqrt(freedom * tSquared / (freedom - 1 + tSquared));
    }

    private static double Solve(Func<double, double> upperTail, double chance)
    {
        double upper = 1;
        while (upperTail(upper) > chance)
        {
            upper *= 2;
        }

        return Bisection.FindRoot(x => upperTail(x * upper) - chance, 0, 1, Accuracy, MostSteps) * upper;
    }
}
