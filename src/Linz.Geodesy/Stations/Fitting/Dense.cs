using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The loops over whole series in which a fit spends its time.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(left);
        ReadOnlySpan<Vector<double>> b = MemoryMarshal.Cast<double, Vector<double>>(right);
        Vector<double> even = default, odd = default;
        int block = 0;
        for (; block + 1 < a.Length; block += 2)
        {
            even += a[block] * b[block];
            odd += a[block + 1] * b[block + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (int index = block * Vector<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Multiply(double[] left, double[] right)
    {
        double[] product = GC.AllocateUninitializedArray<double>(left.Length);
        int index = 0;
        for (; index <= left.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(left, index) * new Vector<double>(right, index)).CopyTo(product, index);
        }

        for (; index < left.Length; index++)
        {
            product[index] = left[index] * right[index];
        }

        return product;
    }

    /// <summary>Takes a multiple of one series from another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> b = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (int block = 0; block < a.Length; block++)
        {
            a[block] -= b[block] * factor;
        }

        for (int index = a.Length * Vector<double>.Count; index < target.Length; index++)
        {
            target[index] -= source[index] * factor;
        }
    }
}
