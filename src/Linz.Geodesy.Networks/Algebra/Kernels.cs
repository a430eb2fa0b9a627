using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>The vectorised loops in which the factorisations spend their time. The first span sets the length.</summary>
internal static class Kernels
{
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

    /// <summary>target -= Σ c[0] × c, over the first <paramref name="count"/> columns c, which start a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractProducts(Span<double> target, ReadOnlySpan<double> columns, int stride, int count)
    {
        Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(target);
        int column = 0;

        // Three columns in a pass, since a station brings three unknowns and each pass loads and stores the whole target.
        for (; column + 3 <= count; column += 3)
        {
            ReadOnlySpan<double> a = columns.Slice(column * stride, target.Length);
            ReadOnlySpan<double> b = columns.Slice((column + 1) * stride, target.Length);
            ReadOnlySpan<double> c = columns.Slice((column + 2) * stride, target.Length);
            ReadOnlySpan<Vector<double>> wideA = Wide(a)[..wide.Length], wideB = Wide(b)[..wide.Length], wideC = Wide(c)[..wide.Length];
            Vector<double> byA = new(-a[0]), byB = new(-b[0]), byC = new(-c[0]);
            for (int i = 0; i < wide.Length; i++)
            {
                Vector<double> sum = Vector.MultiplyAddEstimate(byA, wideA[i], wide[i]);
                wide[i] = Vector.MultiplyAddEstimate(byC, wideC[i], Vector.MultiplyAddEstimate(byB, wideB[i], sum));
            }

            for (int i = wide.Length * Vector<double>.Count; i < target.Length; i++)
            {
                target[i] -= (a[0] * a[i]) + (b[0] * b[i]) + (c[0] * c[i]);
            }
        }

        for (; column < count; column++)
        {
            AddMultiple(target, -columns[column * stride], columns[(column * stride)..]);
        }
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    private static ReadOnlySpan<Vector<double>> Wide(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
