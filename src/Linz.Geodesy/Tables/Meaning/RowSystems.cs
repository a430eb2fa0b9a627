using System.Collections.Concurrent;
using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// A column in which each row names its own system, as in PositioNZ-PP's results, which give a mark once in each of several.
/// </summary>
/// <remarks>All must be on one datum. Where a row's system is geodetic, its east and north are its longitude and latitude.</remarks>
internal sealed class RowSystems(int column, CoordinateSystem first, int[]? eastAndNorth, bool anywhere)
{
    private const int MostRemembered = 100;

    private static readonly Column Heading = new("coordsys", "crs", "coordinate system");

    private readonly ConcurrentDictionary<string, CoordinateSystem?> _parsed = new();

    public int Column => column;

    /// <summary>The first row's system, which stands for the table's where nothing else is said.</summary>
    public CoordinateSystem First => first;

    /// <summary>Whether the rows may each be in their own form, and are read here.</summary>
    public bool ReadsPositions => eastAndNorth is not null;

    public CoordinateForm? FormOfFirst => !ReadsPositions ? null
        : first.Projection is null ? CoordinateForm.Geodetic : CoordinateForm.Projected;

    /// <summary>The table's column of systems, or null if it has none whose first cell is one that we know.</summary>
    public static RowSystems? In(PositionTable table, ColumnSet read, CoordinateSystem? known, Projection? projection, bool anywhere)
    {
        int column = table.Header.Find(Heading);
        bool mayDiffer = read is { Form: CoordinateForm.Projected, Label: null } && projection is null
            && known?.Form is null or CoordinateForm.Unstated;
        return column >= 0 && CoordinateSystem.TryParse(
            table.Reader.Sample().Select(row => row.Text(column)).FirstOrDefault(), out CoordinateSystem? first)
            ? new RowSystems(column, first, mayDiffer ? read.Columns : null, anywhere)
            : null;
    }

    /// <summary>A row's latitude and longitude.</summary>
    public Vector3D Position(TableRow row)
    {
        if (Of(row)?.Projection is not { } projection)
        {
            return new Vector3D(row.Latitude(eastAndNorth![1]), row.Longitude(eastAndNorth[0]), 0);
        }

        var projected = new ProjectedPosition(
            row.Number(eastAndNorth![0]) * projection.MetresPerUnit, row.Number(eastAndNorth[1]) * projection.MetresPerUnit, 0);
        if (projection.Unproject(projected, anywhere, out GeodeticPosition position) != PointStatus.Ok)
        {
            row.Fail(projection.Explain(projected));
        }

        return new Vector3D(position.LatitudeDegrees, position.LongitudeDegrees, 0);
    }

    /// <summary>Fails a row that says it is in some system other than the table's.</summary>
    public void Check(TableRow row, CoordinateSystem table)
    {
        CoordinateSystem expected = ReadsPositions ? table.InForm(CoordinateForm.Unstated) : table;
        if (Of(row) is { } own && (!own.Allows(expected) || (own.HeightDatum ?? table.HeightDatum) != table.HeightDatum
            || (own.Version ?? table.Version) != table.Version || (own.Epoch ?? table.Epoch) != table.Epoch))
        {
            row.Fail($"the row is in {own}, and the table is read as {expected}");
        }
    }

    private CoordinateSystem? Of(TableRow row)
    {
        string name = row.Text(column);
        if (!_parsed.TryGetValue(name, out CoordinateSystem? system))
        {
            system = CoordinateSystem.TryParse(name, out CoordinateSystem? read) ? read : null;
            if (_parsed.Count < MostRemembered)
            {
                _parsed.TryAdd(name, system);
            }
        }

        if (system is null && (name is not "" || ReadsPositions))
        {
            row.Fail($"the row's system, {LineReader.Quote(name)}, is not one that is known");
        }

        return system;
    }
}
