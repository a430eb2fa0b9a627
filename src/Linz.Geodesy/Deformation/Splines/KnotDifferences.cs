namespace Linz.Geodesy.Deformation;

/// <summary>The finite differences that give the rotation's slopes at each knot, chosen as gns_velocity chooses them.</summary>
/// <remarks>Along each axis the direction is +1 for a forward difference, -1 for a backward one and 0 for a central one.</remarks>
internal sealed class KnotDifferences
{
    private readonly SplineGrid _grid;
    private readonly (RotationSlopes, int, double)[]?[] _terms;

    public KnotDifferences(SplineGrid grid)
    {
        _grid = grid;
        _terms = new (RotationSlopes, int, double)[]?[(grid.CellsX + 1) * (grid.CellsY + 1)];
        foreach ((int x, int y, _, _) in grid.Cells.SelectMany(grid.Corners))
        {
            _terms[(y * (grid.CellsX + 1)) + x] ??= Build(x, y);
        }
    }

    /// <summary>The value and slopes at a corner of a cell, each as a sum of multiples of stored rotations.</summary>
    public (RotationSlopes Derivative, int RotationIndex, double Amount)[] At(int x, int y) => _terms[(y * (_grid.CellsX + 1)) + x]!;

    private static (int Offset, double Weight)[] Difference(int direction) =>
        direction == 0 ? [(1, 0.5), (-1, -0.5)] : [(direction, direction), (0, -direction)];

    private static int AtEdge(int index, int last) => index == 0 ? 1 : index == last ? -1 : 0;

    private (RotationSlopes, int, double)[] Build(int x, int y)
    {
        SplineKnot knot = _grid.KnotAt(x, y)!.Value;
        List<(RotationSlopes, int, double)> terms = [(RotationSlopes.None, knot.RotationIndex, 1)];
        (int X, int Y)[] choices = Choose(x, y, AtEdge(x, _grid.CellsX), AtEdge(y, _grid.CellsY));
        foreach ((int directionX, int directionY) in choices)
        {
            Add(RotationSlopes.AlongX, Difference(directionX), [(0, 1)]);
            Add(RotationSlopes.AlongY, [(0, 1)], Difference(directionY));
            Add(RotationSlopes.Both, Difference(directionX), Difference(directionY));
        }

        return [.. terms];

        void Add(RotationSlopes derivative, (int Offset, double Weight)[] alongX, (int Offset, double Weight)[] alongY)
        {
            if (knot.Slopes != derivative && knot.Slopes != RotationSlopes.Both)
            {
                return;
            }

            foreach ((int dx, double weightX) in alongX)
            {
                foreach ((int dy, double weightY) in alongY)
                {
                    SplineKnot neighbour = _grid.KnotAt(x + dx, y + dy)
                        ?? throw new ArgumentException(
                            Invariant($"The slope at knot ({x}, {y}) needs knot ({x + dx}, {y + dy}), which is absent."));
                    terms.Add((derivative, neighbour.RotationIndex, weightX * weightY / choices.Length));
                }
            }
        }
    }

    // A central difference turns one-sided, away from the first absent neighbour. The order of looking decides the result.
    private (int X, int Y)[] Choose(int x, int y, int directionX, int directionY)
    {
        (int, int)[] neighbours = (directionX, directionY) switch
        {
            (0, 0) => [(0, -1), (-1, 0), (1, 0), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1)],
            (_, 0) => [(0, -1), (0, 1), (directionX, -1), (directionX, 1)],
            (0, _) => [(-1, 0), (1, 0), (-1, directionY), (1, directionY)],
            _ => [],
        };
        foreach ((int dx, int dy) in neighbours)
        {
            if (_grid.KnotAt(x + dx, y + dy) is not null)
            {
                continue;
            }

            // An absent diagonal could turn either axis, so the two results are averaged.
            return (directionX, directionY) == (0, 0) && dx != 0 && dy != 0
                ? [.. Choose(x, y, 0, -dy), .. Choose(x, y, -dx, 0)]
                : Choose(x, y, directionX == 0 ? -dx : directionX, directionY == 0 ? -dy : directionY);
        }

        return [(directionX, directionY)];
    }
}
