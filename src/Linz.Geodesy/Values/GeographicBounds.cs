namespace Linz.Geodesy;

/// <summary>A rectangle of latitude and longitude, edges included. The east edge may run past 180°.</summary>
public readonly record struct GeographicBounds
{
    internal GeographicBounds(double west, double south, double east, double north) =>
        (WestDegrees, SouthDegrees, EastDegrees, NorthDegrees) = (west, south, east, north);

    /// <summary>The least longitude.</summary>
    public double WestDegrees { get; }

    /// <summary>The least latitude.</summary>
    public double SouthDegrees { get; }

    /// <summary>The greatest longitude, never less than <see cref="WestDegrees"/>.</summary>
    public double EastDegrees { get; }

    /// <summary>The greatest latitude.</summary>
    public double NorthDegrees { get; }

    internal double CentreLongitude => (WestDegrees + EastDegrees) / 2;

    /// <summary>Creates a rectangle. An east edge less than the west edge is taken to be across the antimeridian.</summary>
    public static GeographicBounds FromDegrees(double west, double south, double east, double north) => new(
        Guard.InRange(west, -360, 360),
        Guard.InRange(south, -90, 90),
        Guard.InRange(east < west ? east + 360 : east, west, west + 360, nameof(east)),
        Guard.InRange(north, south, 90));

    /// <summary>Whether a position is inside, however its longitude is spelled.</summary>
    public bool Contains(GeodeticPosition position) =>
        Holds(position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, CentreLongitude));

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"longitude {WestDegrees:0.###} to {EastDegrees:0.###}, latitude {SouthDegrees:0.###} to {NorthDegrees:0.###}");

    /// <summary>Whether a point is inside, with the longitude as it is spelled.</summary>
    internal bool Holds(double latitude, double longitude) =>
        latitude >= SouthDegrees && latitude <= NorthDegrees && longitude >= WestDegrees && longitude <= EastDegrees;

    /// <summary>For a position outside, the slip that would explain it, as a clause to end a message; or nothing.</summary>
    internal string HintFor(GeodeticPosition outside)
    {
        (double latitude, double longitude) = (outside.LatitudeDegrees, outside.LongitudeDegrees);
        return Contains(outside) ? ""
            : Contains(new(-latitude, longitude, 0)) ? "; the latitude looks as if it has lost its sign"
            : Contains(new(latitude, -longitude, 0)) ? "; the longitude looks as if it has the wrong sign"
            : Contains(new(latitude * Angle.DegreesPerRadian, longitude * Angle.DegreesPerRadian, 0)) && Math.Abs(longitude) < 4
                ? "; the angles look like radians"
            : "";
    }

    internal bool Overlaps(GeographicBounds other) =>
        other.NorthDegrees >= SouthDegrees && other.SouthDegrees <= NorthDegrees
        && other.EastDegrees >= WestDegrees && other.WestDegrees <= EastDegrees;

    internal GeographicBounds Widen(double degrees) =>
        new(WestDegrees - degrees, SouthDegrees - degrees, EastDegrees + degrees, NorthDegrees + degrees);

    internal GeographicBounds Union(GeographicBounds other) => new(
        Math.Min(WestDegrees, other.WestDegrees),
        Math.Min(SouthDegrees, other.SouthDegrees),
        Math.Max(EastDegrees, other.EastDegrees),
        Math.Max(NorthDegrees, other.NorthDegrees));
}
