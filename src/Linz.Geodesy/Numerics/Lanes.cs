using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy;

/// <summary>One number for each point of a block, on the stack, to be used either as vectors or one at a time.</summary>
/// <remarks>
/// Batches work a block at a time, so that their intermediate values stay in the first-level cache. The vectors are
/// <see cref="Vector{T}"/>, so each kernel is written once and compiled for the processor's own width.
/// </remarks>
internal struct Lanes
{
    /// <summary>As many as a <see cref="ulong"/> has bits, so that one holds any set of them.</summary>
    public const int Points = 64;

    /// <summary>Fewer points than this are quicker on the plain path.</summary>
    public const int LeastWorthwhile = 16;

    /// <summary>How a method that works on lanes is compiled: optimised at once, and on its own.</summary>
    /// <remarks>Inlined into a hot caller, it can use up the budget for inlining its own helpers, and run at under half speed.</remarks>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    private Numbers _numbers;

    public static int Width => Vector<double>.Count;

    public static int Vectors => Points / Vector<double>.Count;

    [UnscopedRef]
    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<Numbers, double>(ref _numbers), Points);
    }

    /// <summary>One of the <see cref="Vectors"/>. The index is not checked.</summary>
    [UnscopedRef]
    public ref Vector<double> this[int vector]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref Unsafe.As<Numbers, Vector<double>>(ref _numbers), vector);
    }

    /// <summary>The set of the points that a comparison of one vector found true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong PointsOf(Vector<double> mask, int vector) =>
        (Vector<double>.Count == 2 ? mask.AsVector128().ExtractMostSignificantBits()
            : Vector<double>.Count == 4 ? mask.AsVector256().ExtractMostSignificantBits()
            : mask.AsVector512().ExtractMostSignificantBits()) << (vector * Vector<double>.Count);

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

    // Declared as vectors, so that they are aligned as vectors.
    [InlineArray(Points / 4)]
    private struct Numbers
    {
        private Vector256<double> _first;
    }
}
