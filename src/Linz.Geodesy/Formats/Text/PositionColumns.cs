using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Text;

/// <summary>The columns of a table that hold positions, in any of their three forms.</summary>
internal sealed class PositionColumns
{
    /// <summary>What <see cref="AreIn"/> looks for, in the words of a message.</summary>
    public const string Expected = "lat, lon and height, or x, y and z";

    // Further from the ellipsoid than this, x, y and z are not geocentric metres: more likely a map grid, degrees or kilometres.
    private const double LeastRadius = 6.25e6, GreatestRadius = 6.5e6;

    public PositionColumns(TableHeader header)
    {
        Geodetic = Find(Column.Latitude, Column.Longitude);
        Geocentric = Find(Column.X, Column.Y, Column.Z);
        Height = header.Find(Column.Height);

        int[]? Find(params Column[] columns) => header.Has(columns) ? Array.ConvertAll(columns, header.Find) : null;
    }

    /// <summary>Latitude and longitude, if the table has them.</summary>
    public int[]? Geodetic { get; }

    /// <summary>X, Y and Z, if the table has them. They are read in preference to latitude and longitude.</summary>
    public int[]? Geocentric { get; }

    /// <summary>The height column, or -1.</summary>
    public int Height { get; }

    public bool HasHeight => Geocentric is not null || Height >= 0;

    public static bool AreIn(TableHeader header) =>
        header.Has(Column.Latitude, Column.Longitude) || header.Has(Column.X, Column.Y, Column.Z);

    /// <summary>Fails a row whose x, y and z are not a place on the Earth, and says what they look like instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CheckGeocentric(Vector3D position, TableRow row)
    {
        // An easting and northing can happen to be about an Earth radius from the origin, but then z is a height.
        const double HighestGround = 9000;
        string? grid = Math.Abs(position.Z) < HighestGround
            ? ProjectionCatalogue.NationalGridOf(new(position.X, position.Y, 0))
                ?? ProjectionCatalogue.NationalGridOf(new(position.Y, position.X, 0))
            : null;
        if (grid is not null || position.Length is not (> LeastRadius and < GreatestRadius))
        {
            row.Fail("x, y and z are not geocentric metres near the Earth's surface"
                + (grid is not null ? $"; they look like {grid}, whose columns are easting, northing and height"
                    : Math.Abs(position.X) + Math.Abs(position.Y) < 450 ? "; they look like degrees, whose columns are lon, lat and height"
                    : ""));
        }
    }

    public static double CheckedHeight(TableRow row, int column)
    {
        double height = row.Number(column);
        if (Math.Abs(height) > 100_000)
        {
            row.Fail(Invariant($"the height of {height} m is more than 100 km from the ellipsoid"));
        }

        return height;
    }

    /// <summary>Reads a row's position, with zero height if the table has none. It is undefined if a lenient row failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GeodeticPosition Read(TableRow row)
    {
        if (Geocentric is not null)
        {
            return ReadGeocentric(row).ToGeodetic();
        }

        (double latitude, double longitude) = (row.Latitude(Geodetic![0]), row.Longitude(Geodetic[1]));
        double height = ReadHeight(row);
        if (GeodeticPosition.Problem(latitude, longitude, height) is { } problem)
        {
            row.Fail(problem);
        }

        return row.Problem is null ? new GeodeticPosition(latitude, longitude, height) : GeodeticPosition.Undefined;
    }

    /// <inheritdoc cref="Read"/>
    public GeocentricPosition ReadGeocentric(TableRow row)
    {
        if (Geocentric is null)
        {
            return Read(row).ToGeocentric();
        }

        var position = new Vector3D(row.Number(Geocentric[0]), row.Number(Geocentric[1]), row.Number(Geocentric[2]));
        CheckGeocentric(position, row);

        return row.Problem is null ? new GeocentricPosition(position) : GeocentricPosition.Undefined;
    }

    public double ReadHeight(TableRow row) => Height < 0 ? 0 : CheckedHeight(row, Height);
}
