using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>A rectangle of longitude and latitude, in radians, on a globe turned so that its equator runs through a network.</summary>
/// <param name="Origin">Where the turned longitude and latitude are zero.</param>
/// <param name="Along">The direction of the turned equator there.</param>
/// <param name="Start">The least turned longitude.</param>
/// <param name="Length">The range of turned longitude.</param>
/// <param name="Side">The least turned latitude.</param>
/// <param name="Width">The range of turned latitude.</param>
internal readonly record struct Strip(Vector3D Origin, Vector3D Along, double Start, double Length, double Side, double Width)
{
    /// <summary>
    /// Whether true longitude is smooth over the strip: it is under a third of a turn long, and a pole is well outside it.
    /// </summary>
    public bool IsClearOfPoles
    {
        get
        {
            Strip wider = Widen(Length / 10);
            return Length < 2 && !wider.Holds(Vector3D.Unit(2)) && !wider.Holds(-Vector3D.Unit(2));
        }
    }

    private Vector3D Across => Origin.Cross(Along);

    /// <summary>The least strip that holds the sites and runs this many degrees anticlockwise from east at the origin.</summary>
    public static Strip Around(Vector3D[] sites, LocalAxes origin, double degrees)
    {
        (double sin, double cos) = Angle.SinCos(degrees);
        var strip = new Strip(origin.Up, (origin.East * cos) + (origin.North * sin), 0, 0, 0, 0);
        (double X, double Y)[] turned = Array.ConvertAll(sites, strip.Turn);
        (double start, double side) = (turned.Min(site => site.X), turned.Min(site => site.Y));
        (double end, double otherSide) = (turned.Max(site => site.X), turned.Max(site => site.Y));
        return strip with { Start = start, Length = end - start, Side = side, Width = otherSide - side };
    }

    public Strip Widen(double radians) =>
        this with { Start = Start - radians, Length = Length + (2 * radians), Side = Side - radians, Width = Width + (2 * radians) };

    /// <summary>The position at these fractions of the length and the width.</summary>
    public GeodeticPosition PositionAt(double along, double across)
    {
        ((double sinX, double cosX), (double sinY, double cosY)) =
            (Math.SinCos(Start + (along * Length)), Math.SinCos(Side + (across * Width)));
        return Sphere.PositionOf((((Origin * cosX) + (Along * sinX)) * cosY) + (Across * sinY));
    }

    /// <summary>The fractions of the length and the width at which a site lies.</summary>
    public (double Along, double Across) FractionsOf(Vector3D site) => ((Turn(site).X - Start) / Length, (Turn(site).Y - Side) / Width);

    private (double X, double Y) Turn(Vector3D site) =>
        (Math.Atan2(site.Dot(Along), site.Dot(Origin)), Math.Asin(Math.Clamp(site.Dot(Across), -1, 1)));

    private bool Holds(Vector3D site) => Turn(site) is var (x, y) && x >= Start && x <= Start + Length && y >= Side && y <= Side + Width;
}
