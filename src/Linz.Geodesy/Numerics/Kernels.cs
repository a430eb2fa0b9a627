using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy;

/// <summary>The vectorised loops in which the fits and factorisations spend their time. The first span sets the length.</summary>
/// <remarks>
/// MathNet's managed provider has scalar loops over whole arrays, and these work on slices. Each lane keeps its own sum and the
/// processor may fuse a multiplication with its addition, so the last bits depend on the machine. The bound is that of any order of
/// summation: n ε Σ|aᵢbᵢ| for a product of length n, with ε = 2⁻⁵³.
/// </remarks>
internal static class Kernels
{
    /// <summary>The columns that the two largest loops take at once, so that each value loaded is used several times.</summary>
    public const int Group = 4;

    /// <summary>Σ aᵢbᵢ. Two sums run side by side, so that one addition need not wait for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> wideA = Wide(a), wideB = Wide(b[..a.Length]);
        Vector<double> even = default, odd = default;
        int i = 0;
        for (; i + 1 < wideA.Length; i += 2)
        {
            even = Vector.MultiplyAddEstimate(wideA[i], wideB[i], even);
            odd = Vector.MultiplyAddEstimate(wideA[i + 1], wideB[i + 1], odd);
        }

        double sum = Vector.Sum(even + odd);
        for (i *= Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>target += factor × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector<double>> wideTarget = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> wideSource = Wide(source[..target.Length]);
        var wideFactor = new Vector<double>(factor);
        for (int i = 0; i < wideTarget.Length; i++)
        {
            wideTarget[i] = Vector.MultiplyAddEstimate(wideFactor, wideSource[i], wideTarget[i]);
        }

        for (int i = wideTarget.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>The first <see cref="Group"/> columns of P Pᵀ, one after another, each <paramref name="length"/> long.</summary>
    /// <param name="products">Receives them. Columns past the end of P Pᵀ are not written.</param>
    /// <param name="panel">P, whose columns start a stride apart.</param>
    /// <param name="length">The rows of P.</param>
    /// <param name="stride">The distance between its columns.</param>
    /// <param name="width">The columns of P.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OuterProducts(Span<double> products, ReadOnlySpan<double> panel, int length, int stride, int width)
    {
        // The slices check the bounds once, for the unchecked loads and stores below.
        ref double source = ref MemoryMarshal.GetReference(panel[..(((width - 1) * stride) + length)]);
        ref double target = ref MemoryMarshal.GetReference(products[..(Group * length)]);
        int lanes = Vector<double>.Count, row = 0;
        for (; row + (2 * lanes) <= length; row += 2 * lanes)
        {
            Vector<double> a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
            for (int k = 0; k < width; k++)
            {
                ref double column = ref Unsafe.Add(ref source, k * stride);
                Vector<double> upper = Vector.LoadUnsafe(ref column, (nuint)row);
                Vector<double> lower = Vector.LoadUnsafe(ref column, (nuint)(row + lanes));
                Accumulate(ref a0, ref a1, new(column), upper, lower);
                Accumulate(ref b0, ref b1, new(Unsafe.Add(ref column, 1)), upper, lower);
                Accumulate(ref c0, ref c1, new(Unsafe.Add(ref column, 2)), upper, lower);
                Accumulate(ref d0, ref d1, new(Unsafe.Add(ref column, 3)), upper, lower);
            }

            Store(a0, a1, ref Unsafe.Add(ref target, row));
            Store(b0, b1, ref Unsafe.Add(ref target, length + row));
            Store(c0, c1, ref Unsafe.Add(ref target, (2 * length) + row));
            Store(d0, d1, ref Unsafe.Add(ref target, (3 * length) + row));
        }

        for (; row < length; row++)
        {
            for (int j = 0; j < Math.Min(Group, length); j++)
            {
                double sum = 0;
                for (int k = 0; k < width; k++)
                {
                    sum += panel[(k * stride) + j] * panel[(k * stride) + row];
                }

                products[(j * length) + row] = sum;
            }
        }
    }

    /// <summary>z += (T + Tᵀ) x, where T is zero but for its first <see cref="Group"/> columns, given one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSymmetricProduct(Span<double> z, ReadOnlySpan<double> columns, ReadOnlySpan<double> x)
    {
        int length = z.Length, row = 0;
        if (length >= Group)
        {
            ref double t = ref MemoryMarshal.GetReference(columns[..(Group * length)]);
            ref double source = ref MemoryMarshal.GetReference(x[..length]), target = ref MemoryMarshal.GetReference(z);
            Vector<double> x0 = new(x[0]), x1 = new(x[1]), x2 = new(x[2]), x3 = new(x[3]);
            Vector<double> dot0 = default, dot1 = default, dot2 = default, dot3 = default;
            for (; row + Vector<double>.Count <= length; row += Vector<double>.Count)
            {
                Vector<double> sum = Vector.LoadUnsafe(ref target, (nuint)row), along = Vector.LoadUnsafe(ref source, (nuint)row);
                Accumulate(ref sum, ref dot0, Vector.LoadUnsafe(ref t, (nuint)row), x0, along);
                Accumulate(ref sum, ref dot1, Vector.LoadUnsafe(ref t, (nuint)(length + row)), x1, along);
                Accumulate(ref sum, ref dot2, Vector.LoadUnsafe(ref t, (nuint)((2 * length) + row)), x2, along);
                Accumulate(ref sum, ref dot3, Vector.LoadUnsafe(ref t, (nuint)((3 * length) + row)), x3, along);
                sum.StoreUnsafe(ref target, (nuint)row);
            }

            z[0] += Vector.Sum(dot0);
            z[1] += Vector.Sum(dot1);
            z[2] += Vector.Sum(dot2);
            z[3] += Vector.Sum(dot3);
        }

        for (; row < length; row++)
        {
            for (int j = 0; j < Math.Min(Group, length); j++)
            {
                z[row] += columns[(j * length) + row] * x[j];
                z[j] += columns[(j * length) + row] * x[row];
            }
        }
    }

    /// <summary>The products aᵢbᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Multiply(double[] a, double[] b)
    {
        double[] products = GC.AllocateUninitializedArray<double>(a.Length);
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(a, i) * new Vector<double>(b, i)).CopyTo(products, i);
        }

        for (; i < a.Length; i++)
        {
            products[i] = a[i] * b[i];
        }

        return products;
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(ref Vector<double> a, ref Vector<double> b, Vector<double> factor, Vector<double> x, Vector<double> y)
    {
        a = Vector.MultiplyAddEstimate(factor, x, a);
        b = Vector.MultiplyAddEstimate(factor, y, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> upper, Vector<double> lower, ref double target)
    {
        upper.StoreUnsafe(ref target);
        lower.StoreUnsafe(ref target, (nuint)Vector<double>.Count);
    }

    private static ReadOnlySpan<Vector<double>> Wide(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
