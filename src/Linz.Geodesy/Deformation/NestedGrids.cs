using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>Grids that may overlap, of which the first to hold a point supplies its whole value.</summary>
internal sealed class NestedGrids
{
    private const int Side = 64;

    private readonly DisplacementGrid[] _grids;
    private readonly GeographicBounds _bounds;
    private readonly double _tilesPerLongitude;
    private readonly double _tilesPerLatitude;

    // For each tile, the grid that serves all of it, or null where that takes a search. An extra row and column hold the far edges.
    private readonly DisplacementGrid?[] _tiles = new DisplacementGrid?[(Side + 1) * (Side + 1)];

    /// <param name="grids">The grids, finest first.</param>
    /// <param name="bounds">The area within which points will be looked up.</param>
    public NestedGrids(DisplacementGrid[] grids, GeographicBounds bounds)
    {
        (_grids, _bounds) = (grids, bounds);
        (_tilesPerLongitude, _tilesPerLatitude) = (Side / (bounds.EastDegrees - bounds.WestDegrees), Side / (bounds.NorthDegrees - bounds.SouthDegrees));
        foreach (DisplacementGrid grid in grids.Reverse())
        {
            GeographicBounds area = grid.Bounds;
            (double west, double east) = (Column(area.WestDegrees), Column(area.EastDegrees));
            (double south, double north) = (Row(area.SouthDegrees), Row(area.NorthDegrees));
            for (int row = (int)Math.Max(south, 0); row <= Math.Min(north, Side); row++)
            {
                for (int column = (int)Math.Max(west, 0); column <= Math.Min(east, Side); column++)
                {
                    _tiles[(row * (Side + 1)) + column] = west < column && column + 1 < east && south < row && row + 1 < north ? grid : null;
                }
            }
        }
    }

    public IReadOnlyList<DisplacementGrid> Grids => _grids;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DisplacementGrid? Search(double latitude, double longitude)
    {
        foreach (DisplacementGrid grid in _grids)
        {
            if (grid.Bounds.Holds(latitude, longitude))
            {
                return grid;
            }
        }

        return null;
    }

    /// <summary>The same as <see cref="Search"/> for a point within the bounds, but usually by one look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DisplacementGrid? Find(double latitude, double longitude) =>
        _tiles[(double.ConvertToIntegerNative<int>(Row(latitude)) * (Side + 1)) + double.ConvertToIntegerNative<int>(Column(longitude))]
        ?? Search(latitude, longitude);

    private double Row(double latitude) => (latitude - _bounds.SouthDegrees) * _tilesPerLatitude;

    private double Column(double longitude) => (longitude - _bounds.WestDegrees) * _tilesPerLongitude;
}
