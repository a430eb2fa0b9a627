using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Tests.Networks;

/// <summary>The filter's problem as one dense least-squares solve, with each day's frame parameters among the unknowns.</summary>
internal sealed class BatchSolution
{
    private readonly Mark[] _stations;
    private readonly Matrix<double> _normal;
    private readonly Vector<double> _right;

    /// <summary>Solves for corrections to the true positions at 2000.0 and velocities, six to a station.</summary>
    public BatchSolution(Mark[] stations, CoordinateSolution[] days, CoordinateSolution frame, int[] parameters, double relaxationYears)
    {
        int size = (6 * stations.Length) + (parameters.Length * days.Length);
        (_stations, _normal, _right) = (stations, CreateMatrix.Dense<double>(size, size), CreateVector.Dense<double>(size));
        foreach (Mark mark in frame.Marks)
        {
            (int first, Mark truth) = Find(mark.Code);
            Vector3D position = (mark.Position - truth.PositionAt(mark.Epoch!.Value)).Vector;
            Vector3D rate = (mark.Velocity - truth.Velocity)!.Value.Vector;
            Add(
                [.. Enumerable.Range(first, 6)],
                CreateMatrix.Dense<double>(6, 6, (i, j) => i == j ? 1 : j == i + 3 ? mark.Epoch.Value.DecimalYear - 2000 : 0),
                CreateVector.Dense(6, i => i < 3 ? position[i] : rate[i - 3]),
                CreateMatrix.DenseDiagonal(6, 6, i => i < 3 ? 4e-6 : 0.25e-6));
        }

        foreach ((int index, CoordinateSolution day) in days.Index())
        {
            (Epoch epoch, int rows) = (day.Marks[0].Epoch!.Value, 3 * day.Marks.Count);
            Add(
                [
                    .. day.Marks.SelectMany(mark => Enumerable.Range(Find(mark.Code).First, 6)),
                    .. Enumerable.Range((6 * stations.Length) + (parameters.Length * index), parameters.Length),
                ],
                CreateMatrix.Dense<double>(rows, (2 * rows) + parameters.Length, (i, j) =>
                    j >= 2 * rows ? SimulatedCampaign.Partial(parameters[j - (2 * rows)], day.Marks[i / 3].Position.Vector)[i % 3]
                    : j / 6 != i / 3 || j % 3 != i % 3 ? 0
                    : j % 6 < 3 ? 1
                    : epoch.DecimalYear - 2000),
                CreateVector.Dense(rows, i =>
                    (day.Marks[i / 3].Position - Find(day.Marks[i / 3].Code).Truth.PositionAt(epoch)).Vector[i % 3]),
                SimulatedCampaign.Dense(day.Covariance!) * Math.Exp(days[^1].Marks[0].Epoch!.Value.YearsSince(epoch) / relaxationYears));
        }

        var factor = _normal.Cholesky();
        Corrections = factor.Solve(_right);
        SumOfSquares -= Corrections * _right;
        LastStationCovariance = factor.Solve(CreateMatrix.Dense<double>(size, 6, (i, j) => i == (6 * stations.Length) - 6 + j ? 1 : 0))
            .SubMatrix((6 * stations.Length) - 6, 6, 0, 6);
    }

    public Vector<double> Corrections { get; }

    public double SumOfSquares { get; private set; }

    public Matrix<double> LastStationCovariance { get; }

    /// <summary>The largest difference from some marks at 2000.0, in mm and in mm/yr.</summary>
    public (double Position, double Velocity) LargestDifference(IEnumerable<Mark> marks)
    {
        return (Largest(0, (mark, truth) => (mark.Position - truth.PositionAt(Epoch.Year2000)).Vector),
            Largest(3, (mark, truth) => (mark.Velocity - truth.Velocity)!.Value.Vector));

        double Largest(int offset, Func<Mark, Mark, Vector3D> error) => 1000 * marks.Max(mark => Enumerable.Range(0, 3).Max(axis =>
            Math.Abs(error(mark, Find(mark.Code).Truth)[axis] - Corrections[Find(mark.Code).First + offset + axis])));
    }

    private (int First, Mark Truth) Find(string code)
    {
        int index = Array.FindIndex(_stations, mark => mark.Code == code);
        return (6 * index, _stations[index]);
    }

    private void Add(int[] unknowns, Matrix<double> design, Vector<double> observed, Matrix<double> covariance)
    {
        Matrix<double> weight = covariance.Inverse(), weighted = design.Transpose() * weight, normal = weighted * design;
        Vector<double> right = weighted * observed;
        SumOfSquares += observed * weight * observed;
        foreach ((int i, int row) in unknowns.Index())
        {
            _right[row] += right[i];
            foreach ((int j, int column) in unknowns.Index())
            {
                _normal[row, column] += normal[i, j];
            }
        }
    }
}
