using System.Numerics;
using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// A raster of grid coordinates (x, y) over latitude and longitude, which gives a first guess good enough for one Newton step.
/// </summary>
internal sealed class SplineLocator
{
    private readonly Vector2[] _nodes;
    private readonly int _side;
    private readonly GeographicBounds _bounds;
    private readonly double _nodesPerLongitude;
    private readonly double _nodesPerLatitude;

    public SplineLocator(SplineGrid grid)
    {
        _bounds = grid.Bounds;
        _side = Math.Clamp(3 * (int)Math.Sqrt(grid.Cells.Length), 64, 1024);
        _nodesPerLongitude = (_side - 1) / (_bounds.EastDegrees - _bounds.WestDegrees);
        _nodesPerLatitude = (_side - 1) / (_bounds.NorthDegrees - _bounds.SouthDegrees);
        _nodes = new Vector2[_side * _side];
        for (int node = 0; node < _nodes.Length; node++)
        {
            (int row, int column) = Math.DivRem(node, _side);
            var position = new GeodeticPosition(
                _bounds.SouthDegrees + (row / _nodesPerLatitude), _bounds.WestDegrees + (column / _nodesPerLongitude), 0);
            _nodes[node] = grid.TryLocate(position, out CellPoint point)
                ? new Vector2((float)((point.Cell % grid.CellsX) + point.U), (float)((point.Cell / grid.CellsX) + point.V))
                : Vector2.NaN;
        }
    }

    /// <summary>The guess, or NaN near or beyond the edge of the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Guess(double latitude, double longitude)
    {
        double x = (longitude - _bounds.WestDegrees) * _nodesPerLongitude, y = (latitude - _bounds.SouthDegrees) * _nodesPerLatitude;
        if (!(x >= 0 && x < _side - 1 && y >= 0 && y < _side - 1))
        {
            return Vector2.NaN;
        }

        int column = double.ConvertToIntegerNative<int>(x), row = double.ConvertToIntegerNative<int>(y), node = (row * _side) + column;
        float across = (float)(x - column), up = (float)(y - row);
        return Vector2.Lerp(
            Vector2.Lerp(_nodes[node], _nodes[node + 1], across), Vector2.Lerp(_nodes[node + _side], _nodes[node + _side + 1], across), up);
    }
}
