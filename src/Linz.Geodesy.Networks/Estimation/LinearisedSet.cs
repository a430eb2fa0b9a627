using System.Runtime.CompilerServices;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The observation equations of some correlated vectors. Each vector is a sum of multiples of blocks of three unknowns.</summary>
/// <remarks>
/// They are y = Ax + e, for the misclosures y, the corrections x, and errors e of weight W. A baseline is one station less another, and a
/// station is its position plus years times its velocity, so each 3 × 3 block of A is a multiple of the identity. The part of AᵀWA that
/// two vectors give is then their block of W times a product of two such multiples, and A is never formed.
/// </remarks>
/// <param name="terms">For each vector, its blocks and their multiples.</param>
/// <param name="misclosures">Observed minus the stations' starting values, three to a vector.</param>
/// <param name="weights">The vectors' weights.</param>
internal sealed class LinearisedSet((int Block, double Factor)[][] terms, double[] misclosures, WeightMatrix weights)
{
    public (int Block, double Factor)[][] Terms => terms;

    public WeightMatrix Weights => weights;

    /// <summary>The number of independent values observed.</summary>
    public int Rank => misclosures.Length - weights.FrameParameters;

    public static Vector3D VectorAt(double[] values, int index) => new(values[3 * index], values[(3 * index) + 1], values[(3 * index) + 2]);

    public static double[] Flatten(IReadOnlyList<Vector3D> vectors)
    {
        double[] values = new double[vectors.Count * 3];
        for (int i = 0; i < vectors.Count; i++)
        {
            (values[3 * i], values[(3 * i) + 1], values[(3 * i) + 2]) = vectors[i];
        }

        return values;
    }

    /// <summary>Observed minus computed, before any frame parameters are removed.</summary>
    public double[] Residuals(double[] corrections)
    {
        double[] residuals = [.. misclosures];
        for (int vector = 0; vector < terms.Length; vector++)
        {
            foreach ((int block, double factor) in terms[vector])
            {
                Kernels.AddMultiple(residuals.AsSpan(3 * vector, 3), -factor, corrections.AsSpan(3 * block));
            }
        }

        return residuals;
    }

    /// <summary>Adds the equations, with their weights multiplied by <paramref name="share"/>.</summary>
    public void AddTo(NormalEquations equations, double share = 1)
    {
        (double[][] rows, double[] weighted) = (weights.ToRows(), weights.Multiply(misclosures));
        for (int a = 0; a < terms.Length; a++)
        {
            foreach ((int block, double factor) in terms[a])
            {
                Kernels.AddMultiple(equations.RightHandSide.AsSpan(3 * block, 3), share * factor, weighted.AsSpan(3 * a));
            }

            for (int b = 0; b <= a; b++)
            {
                AddPair(equations, rows, a, b, share);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPair(NormalEquations equations, double[][] rows, int a, int b, double share)
    {
        Span<double> weight = stackalloc double[9], mirrored = stackalloc double[9];
        for (int k = 0; k < 9; k++)
        {
            (int row, int column) = ((3 * a) + (k / 3), (3 * b) + (k % 3));
            weight[k] = mirrored[(k % 3 * 3) + (k / 3)] = share * rows[Math.Max(row, column)][Math.Min(row, column)];
        }

        if (weights.FrameParameters == 0 && !weight.ContainsAnyExcept(0.0, -0.0))
        {
            return;
        }

        foreach ((int blockA, double factorA) in terms[a])
        {
            foreach ((int blockB, double factorB) in terms[b])
            {
                if (blockA >= blockB)
                {
                    Kernels.AddMultiple(equations.Block(blockA, blockB), factorA * factorB, weight);
                }

                if (blockA <= blockB && a != b)
                {
                    Kernels.AddMultiple(equations.Block(blockB, blockA), factorA * factorB, mirrored);
                }
            }
        }
    }
}
