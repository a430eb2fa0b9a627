using System.Runtime.CompilerServices;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The residuals of an adjustment, whose covariance is that of the observations minus that of their adjusted values.</summary>
/// <remarks>
/// That is C - A N⁻¹Aᵀ, for observations of covariance C and design A, and the normal matrix N. The stations of one set share elements of
/// N, so the <see cref="SelectedInverse"/> has all that is needed. The standard error along a direction d is √(dᵀBd), with B the vector's
/// own 3 × 3 block. A day used as differences has its mean residual removed, so that an error shows at its own station and no base is
/// needed.
/// </remarks>
internal static class AdjustmentResiduals
{
    // With less of its variance left than this, an observation is checked by nothing and its residual is round-off.
    private const double LeastRedundancy = 1e-6;

    public static ObservationResidual[] Of(
        ObservationSet set, LinearisedSet equations, double[] residuals, StationList stations, SelectedInverse inverse)
    {
        int count = set.Observations.Length;
        Vector3D mean = set.IsRelative
            ? Enumerable.Range(0, count).Aggregate(default(Vector3D), (sum, i) => sum + Vector(i)) / count
            : default;
        double[][] adjusted =
            Blocks(set, (block, a, b) => StationEstimates.AddCovariance(block, equations.Terms[a], equations.Terms[b], inverse));
        double[][] observed = Blocks(set, (block, a, b) =>
        {
            for (int k = 0; k < 9; k++)
            {
                block[k] = equations.Weights.Covariance((3 * a) + (k / 3), (3 * b) + (k % 3));
            }
        });

        return [.. set.Observations.Select((seen, i) =>
        {
            LocalAxes axes = stations[seen.To, seen.Epoch].Axes;
            var error = new LocalDisplacement(new Vector3D(Error(i, axes.East), Error(i, axes.North), Error(i, axes.Up)));
            return new ObservationResidual(set.Name, seen.To, seen.Epoch, new LocalDisplacement(axes.ToLocal(Vector(i) - mean)), error)
            {
                From = seen.From,
            };
        })];

        Vector3D Vector(int i) => LinearisedSet.VectorAt(residuals, i);

        double Error(int i, Vector3D direction)
        {
            double own = Along(observed[i], direction), left = own - Along(adjusted[i], direction);
            return left > LeastRedundancy * own ? Math.Sqrt(left) : 0;
        }
    }

    private static double Along(double[] block, Vector3D direction) => direction.Dot(new Vector3D(
        direction.Dot(LinearisedSet.VectorAt(block, 0)),
        direction.Dot(LinearisedSet.VectorAt(block, 1)),
        direction.Dot(LinearisedSet.VectorAt(block, 2))));

    // Removing the mean turns block (a, a) into itself, minus twice the mean of its row, plus the mean of all.
    // The blocks are only used in quadratic forms, so one can stand for its transpose.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] Blocks(ObservationSet set, Action<Span<double>, int, int> fill)
    {
        int count = set.Observations.Length;
        double[][] blocks = [.. set.Observations.Select(_ => new double[9])];
        Span<double> pair = stackalloc double[9], mean = stackalloc double[9];
        for (int a = 0; a < count; a++)
        {
            fill(blocks[a], a, a);
            if (!set.IsRelative)
            {
                continue;
            }

            Kernels.AddMultiple(mean, 1.0 / count / count, blocks[a]);
            Kernels.Scale(blocks[a], 1 - (2.0 / count));
            for (int b = 0; b < a; b++)
            {
                pair.Clear();
                fill(pair, a, b);
                Kernels.AddMultiple(blocks[a], -2.0 / count, pair);
                Kernels.AddMultiple(blocks[b], -2.0 / count, pair);
                Kernels.AddMultiple(mean, 2.0 / count / count, pair);
            }
        }

        foreach (double[] block in blocks)
        {
            Kernels.AddMultiple(block, 1, mean);
        }

        return blocks;
    }
}
