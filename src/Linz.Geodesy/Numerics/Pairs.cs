using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy;

/// <summary>Arithmetic on two numbers of one point, for look-ups that cannot be spread over lanes of points.</summary>
internal static class Pairs
{
    /// <summary>The first number, in both places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair First(Pair pair) => Vector128.Shuffle(pair, Vector128.Create(0L, 0L));

    /// <summary>The second number, in both places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Second(Pair pair) => Vector128.Shuffle(pair, Vector128.Create(1L, 1L));

    /// <summary>The first two of four numbers, or the last two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Half(Vector128<float> four, bool isUpper) => isUpper ? Vector128.WidenUpper(four) : Vector128.WidenLower(four);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair MultiplyAdd(Pair first, Pair second, Pair addend) => Vector128.MultiplyAddEstimate(first, second, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Pair pair) => Vector128.MinNative(pair, Second(pair)).ToScalar();
}
