using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>A number for each of the twelve Gauss-Markov processes whose sum stands for power-law noise.</summary>
internal readonly struct NoiseState(Vector256<double> slow, Vector256<double> middle, Vector256<double> fast)
{
    public const int Size = 12;

    private readonly Vector256<double> _slow = slow, _middle = middle, _fast = fast;

    public double Sum
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector256.Sum(_slow + _middle + _fast);
    }

    public static NoiseState Create(Func<int, double> element)
    {
        Span<double> values = stackalloc double[Size];
        for (int index = 0; index < Size; index++)
        {
            values[index] = element(index);
        }

        return MemoryMarshal.Cast<double, NoiseState>(values)[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NoiseState operator +(NoiseState a, NoiseState b) => new(a._slow + b._slow, a._middle + b._middle, a._fast + b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NoiseState operator -(NoiseState a, double b) =>
        new(a._slow - Vector256.Create(b), a._middle - Vector256.Create(b), a._fast - Vector256.Create(b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NoiseState operator *(NoiseState a, NoiseState b) => new(a._slow * b._slow, a._middle * b._middle, a._fast * b._fast);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NoiseState operator *(NoiseState a, double b) => new(a._slow * b, a._middle * b, a._fast * b);

    /// <summary>The numbers of a run of states, one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Elements(Span<NoiseState> states) => MemoryMarshal.Cast<NoiseState, double>(states);
}
