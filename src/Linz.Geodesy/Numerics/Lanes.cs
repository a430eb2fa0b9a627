using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy;

/// <summary>One number for each point of a block, on the stack, to be used either as vectors of eight or one at a time.</summary>
/// <remarks>
/// Batches work a block at a time, so that their intermediate values stay in the first-level cache. The vectors are always
/// 512 bits wide: where the processor's are narrower, as on Arm, the runtime splits them.
/// </remarks>
[InlineArray(Vectors)]
internal struct Lanes
{
    public const int Width = 8;
    public const int Vectors = 8;

    /// <summary>As many as a <see cref="ulong"/> has bits, so that one holds any set of them.</summary>
    public const int Points = Width * Vectors;

    /// <summary>Fewer points than this are quicker on the plain path.</summary>
    public const int LeastWorthwhile = 16;

    /// <summary>How a method that works on lanes is compiled: optimised at once, and on its own.</summary>
    /// <remarks>Inlined into a hot caller, it can use up the budget for inlining its own helpers, and run at under half speed.</remarks>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private Vector512<double> _first;

    [UnscopedRef]
    public Span<double> Values => MemoryMarshal.CreateSpan(ref Unsafe.As<Vector512<double>, double>(ref _first), Points);

    /// <summary>The set of the points that a comparison of one vector found true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong PointsOf(Vector512<double> mask, int vector) => mask.ExtractMostSignificantBits() << (vector * Width);

    /// <summary>Spreads structs of three doubles over three sets of lanes. Lanes beyond the last point become NaN.</summary>
    [MethodImpl(Kernel)]
    public static void Load<T>(ReadOnlySpan<T> points, ref Lanes first, ref Lanes second, ref Lanes third)
        where T : struct
    {
        ReadOnlySpan<Vector3D> triples = MemoryMarshal.Cast<T, Vector3D>(points);
        Span<double> a = first.Values, b = second.Values, c = third.Values;
        for (int i = 0; i < triples.Length; i++)
        {
            (a[i], b[i], c[i]) = (triples[i].X, triples[i].Y, triples[i].Z);
        }

        for (int i = triples.Length; i < Points; i++)
        {
            a[i] = b[i] = c[i] = double.NaN;
        }
    }

    /// <summary>The reverse of <see cref="Load"/>.</summary>
    [MethodImpl(Kernel)]
    public static void Store<T>(ref Lanes first, ref Lanes second, ref Lanes third, Span<T> points)
        where T : struct
    {
        Span<Vector3D> triples = MemoryMarshal.Cast<T, Vector3D>(points);
        Span<double> a = first.Values, b = second.Values, c = third.Values;
        for (int i = 0; i < triples.Length; i++)
        {
            triples[i] = new Vector3D(a[i], b[i], c[i]);
        }
    }
}
