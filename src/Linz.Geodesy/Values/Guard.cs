using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Linz.Geodesy;

/// <summary>Argument checks. Each also refuses NaN.</summary>
internal static class Guard
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : Refuse(name, value, "a finite number");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : Refuse(name, value, "above zero");

    public static double InRange(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : Refuse(name, value, Invariant($"between {min} and {max}"));

    public static Epoch Defined(Epoch epoch, [CallerArgumentExpression(nameof(epoch))] string name = "") =>
        epoch.IsDefined ? epoch : throw new ArgumentException("The epoch is missing: default(Epoch) is no instant.", name);

    /// <summary>Checks that a span of a batch has one element for each point.</summary>
    public static void OnePerPoint<T>(ReadOnlySpan<T> span, int points, [CallerArgumentExpression(nameof(span))] string name = "")
    {
        if (span.Length != points)
        {
            throw new ArgumentException(Invariant($"Expected {points} elements, one for each point, but found {span.Length}."), name);
        }
    }

    public static void Batch<T>(int points, ReadOnlySpan<T> results, ReadOnlySpan<PointStatus> statuses)
    {
        OnePerPoint(results, points);
        OnePerPoint(statuses, points);
    }

    [DoesNotReturn]
    private static double Refuse(string name, double value, string expected) =>
        throw new ArgumentOutOfRangeException(name, Invariant($"{name} must be {expected}, but is {value}."));
}
