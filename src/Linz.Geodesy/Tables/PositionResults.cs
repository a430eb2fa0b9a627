using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Puts transformed positions in place of a table's own, so that no column keeps a position in the old frame.</summary>
internal sealed class PositionResults
{
    // 0.001 mm of latitude, and 0.01 mm.
    private const int DegreeDecimals = 11, MetreDecimals = 5;

    private readonly Projection? _projection;
    private readonly int _geodeticAt = -1, _geocentricAt = -1, _projectedAt = -1, _heightAt = -1;

    public PositionResults(PointColumns points, PositionForm? wanted, TableLayout layout)
    {
        (int[]? geodetic, int[]? geocentric, int[]? projected) =
            (points.Unprojected.Geodetic, points.Unprojected.Geocentric, points.Projected);
        int[]? height = points.Unprojected.Height >= 0 ? [points.Unprojected.Height] : null;
        if (!points.HasHeight && (wanted == PositionForm.Geocentric || (wanted is null && geocentric is not null)))
        {
            throw layout.Header.Error("found no column of ellipsoidal height; expected one, because x, y and z depend on it");
        }

        _projection = (wanted ?? points.Form).Projection;
        layout.Remove([.. geodetic ?? [], .. geocentric ?? [], .. projected ?? [], .. height ?? []]);
        if (wanted is null ? geodetic is not null : wanted == PositionForm.Geodetic)
        {
            _geodeticAt = layout.Replace(geodetic, DegreeDecimals, Column.Latitude, Column.Longitude);
        }

        if (wanted is null ? geocentric is not null : wanted == PositionForm.Geocentric)
        {
            _geocentricAt = layout.Replace(geocentric, MetreDecimals, Column.X, Column.Y, Column.Z);
        }

        if (_projection is not null)
        {
            // A heading such as "NZTM E" would be wrong over another projection's values.
            _projectedAt =
                layout.Replace(_projection == points.Form.Projection ? projected : null, MetreDecimals, Column.Easting, Column.Northing);
        }

        if (wanted is null ? height is not null : wanted != PositionForm.Geocentric && points.HasHeight)
        {
            _heightAt = layout.Replace(height, MetreDecimals, Column.Height);
        }

        layout.HasHeight = points.HasHeight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(GeodeticPosition position, TableRow row, Span<double> results)
    {
        if (_geodeticAt >= 0)
        {
            (results[_geodeticAt], results[_geodeticAt + 1]) = (position.LatitudeDegrees, position.LongitudeDegrees);
        }

        if (_geocentricAt >= 0)
        {
            (results[_geocentricAt], results[_geocentricAt + 1], results[_geocentricAt + 2]) = position.ToGeocentric().Vector;
        }

        if (_heightAt >= 0)
        {
            results[_heightAt] = position.HeightMetres;
        }

        if (_projection is not null)
        {
            if (!_projection.TryToProjected(position, out ProjectedPosition projected, out _))
            {
                row.Fail(_projection.Explain(position));
            }

            (results[_projectedAt], results[_projectedAt + 1]) = (projected.EastingMetres, projected.NorthingMetres);
        }
    }
}
