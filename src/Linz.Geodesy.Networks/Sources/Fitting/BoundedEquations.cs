using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Dense normal equations A x = b with their smoothing added, solved so that no slip is negative.</summary>
/// <remarks>
/// The solution minimises xᵀA x − 2 bᵀx. Each step guesses which unknowns are at zero and solves for the rest. The guess is corrected
/// wholesale, by block principal pivoting, which takes a few factorisations where changing one unknown at a time takes hundreds. That can
/// cycle, and then a slower descent that cannot takes over. Both stop at the Karush-Kuhn-Tucker conditions, which for a convex problem
/// mark the optimum: no free slip is negative, and no slip at zero has a negative element of A x − b.
/// </remarks>
internal sealed class BoundedEquations
{
    // The sparse solver works on blocks, and is at its fastest when they fill its panels.
    private const int Block = 16;

    private const int PivotingSteps = 40;

    // A step is halved until it gains, but only down to this share. After that it stops at the first bound that it meets.
    private const double LeastShare = 1e-6;

    // An unknown at zero stays there unless freeing it would lower χ² by the square of this.
    private const double LeastPull = 1e-5;

    private readonly double[][] _matrix;
    private readonly double[] _right;
    private readonly bool[] _isBounded;
    private readonly Unknowns _unknowns;
    private readonly CancellationToken _token;

    /// <param name="lowerTriangle">The rows of the data's normal matrix, to which the smoothing is added in place.</param>
    /// <param name="right">b.</param>
    /// <param name="unknowns">Which are smoothed and bounded.</param>
    /// <param name="token">Stops the work.</param>
    public BoundedEquations(double[][] lowerTriangle, double[] right, Unknowns unknowns, CancellationToken token)
    {
        (_matrix, _right, _unknowns, _token) = (lowerTriangle, right, unknowns, token);
        _isBounded = [.. Enumerable.Range(0, right.Length).Select(unknowns.IsBounded)];
        unknowns.AddPenalty(_matrix);
    }

    /// <summary>Solves, starting from the zeros of an earlier solution if there is one.</summary>
    /// <exception cref="EstimationException">The data leave an unknown free. The message names it.</exception>
    public double[] Solve(double[]? earlier, int pivotingSteps = PivotingSteps)
    {
        bool[] isFree = [.. _isBounded.Select((bounded, i) => !bounded || earlier is null || earlier[i] > 0)];
        double[] x = new double[_right.Length];
        for (int step = 0; step < pivotingSteps; step++)
        {
            double[] slope = HalfGradient(x = SolveFree(isFree));
            int[] wrong = [.. Enumerable.Range(0, x.Length).Where(i => _isBounded[i] && (isFree[i] ? x[i] < 0 : IsPulled(slope, i)))];
            if (wrong.Length == 0)
            {
                return x;
            }

            Array.ForEach(wrong, i => isFree[i] = !isFree[i]);
        }

        return Descend(Clipped(x));
    }

    /// <summary>xᵀA x − 2 bᵀx, which is χ² plus the roughness, less a constant.</summary>
    public double Objective(double[] x) => Kernels.Dot(x, HalfGradient(x)) - Kernels.Dot(x, _right);

    /// <summary>The factor of the whole matrix, with the bounds set aside.</summary>
    public SparseFactor FactoriseAll() => Factorise([.. Enumerable.Range(0, _right.Length)]);

    /// <summary>A right-hand side with the zeros that fill its last block.</summary>
    public static double[] Padded(IReadOnlyCollection<double> values) =>
        [.. values, .. new double[(Block - (values.Count % Block)) % Block]];

    private bool IsPulled(double[] slope, int i) => slope[i] < -LeastPull * Math.Sqrt(_matrix[i][i]);

    private double[] Clipped(IEnumerable<double> x) => [.. x.Select((value, i) => _isBounded[i] ? Math.Max(value, 0) : value)];

    // An active-set descent. Each pass moves towards the best point on the present face, clipped to the bounds, as far as lowers the
    // objective and at least to the first bound. At the best point of a face it frees the unknowns that are pulled off zero.
    private double[] Descend(double[] x)
    {
        bool[] isFree = [.. x.Select((value, i) => !_isBounded[i] || value > 0)];
        for (double lastFace = double.PositiveInfinity; ;)
        {
            double[] target = SolveFree(isFree);
            int[] crossing = [.. Enumerable.Range(0, x.Length).Where(i => _isBounded[i] && target[i] < 0)];
            if (crossing.Length == 0)
            {
                (double[] slope, double objective) = (HalfGradient(x = target), Objective(target));
                int[] pulled = [.. Enumerable.Range(0, x.Length).Where(i => !isFree[i] && IsPulled(slope, i))];
                if (pulled.Length == 0 || objective >= lastFace)
                {
                    return x;
                }

                lastFace = objective;
                Array.ForEach(pulled, i => isFree[i] = true);
                continue;
            }

            (double[] from, double before) = (x, Objective(x));
            double least = crossing.Min(Reach), share = 1;
            while (share > Math.Max(least, LeastShare) && Objective(At(share)) >= before)
            {
                share /= 2;
            }

            share = share > Math.Max(least, LeastShare) ? share : least;
            x = At(share);
            Array.ForEach(Array.FindAll(crossing, i => Reach(i) <= share), i => (x[i], isFree[i]) = (0, false));

            double Reach(int i) => from[i] / (from[i] - target[i]);

            double[] At(double part) => Clipped(from.Select((value, i) => double.Lerp(value, target[i], part)));
        }
    }

    // A x − b.
    private double[] HalfGradient(double[] x)
    {
        double[] slope = Array.ConvertAll(_right, value => -value);
        for (int i = 0; i < x.Length; i++)
        {
            slope[i] += Kernels.Dot(_matrix[i], x.AsSpan(0, i + 1));
            Kernels.AddMultiple(slope.AsSpan(0, i), x[i], _matrix[i].AsSpan(0, i));
        }

        return slope;
    }

    private double[] SolveFree(bool[] isFree)
    {
        int[] free = [.. Enumerable.Range(0, isFree.Length).Where(i => isFree[i])];
        double[] x = new double[isFree.Length];
        double[] solved = free.Length == 0 ? [] : Factorise(free).Solve(Padded(Array.ConvertAll(free, i => _right[i])));
        for (int k = 0; k < free.Length; k++)
        {
            x[free[k]] = solved[k];
        }

        return x;
    }

    private SparseFactor Factorise(int[] free)
    {
        int blocks = (free.Length + Block - 1) / Block;
        var equations = new NormalEquations(blocks * Block, k => _unknowns.NameOf(free[Math.Min(k, free.Length - 1)]), Block);
        for (int blockRow = 0; blockRow < blocks; blockRow++)
        {
            for (int blockColumn = 0; blockColumn <= blockRow; blockColumn++)
            {
                Span<double> block = equations.Block(blockRow, blockColumn);
                for (int i = blockRow * Block, place = 0; place < block.Length && i < free.Length; i++, place += Block)
                {
                    double[] row = _matrix[free[i]];
                    for (int j = blockColumn * Block, k = place; j <= i && k < place + Block; j++, k++)
                    {
                        block[k] = row[free[j]];
                    }
                }
            }
        }

        for (int spare = free.Length; spare < equations.Size; spare++)
        {
            equations.Add(spare, spare, 1);
        }

        return equations.Factorise(_token);
    }
}
