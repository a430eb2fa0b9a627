using Linz.Geodesy.Deformation;
using OxyPlot;

namespace Linz.Geodesy.Plots.Maps;

/// <summary>What a map shows and at what size. The projection is equirectangular, and true to scale along the middle parallel.</summary>
internal sealed class MapArea
{
    private const double LongestSide = 760, ShortestSide = 380, ArrowsAlongSide = 36, MostArrowsAlongSide = 200;
    private const double KilometresPerDegree = Sphere.RadiusKilometres * Angle.RadiansPerDegree;

    private readonly double _pixelsPerLatitude, _pixelsPerLongitude;
    private readonly bool _landOnly;

    /// <summary>With no field, the options must give the bounds, and land and sea are alike.</summary>
    public MapArea(VelocityField? field, MapOptions options)
    {
        // A field much wider than New Zealand is about more than New Zealand.
        GeographicBounds wanted = options.Bounds ?? field!.Bounds;
        GeodeticPosition[] coast = field is null || Span(wanted) > 40 ? [] :
        [
            .. Coastline.Islands.SelectMany(island => island.Outline).Where(at =>
                wanted.Contains(at) && field.TryVelocityAt(at, out LocalVelocity velocity, out _) && velocity.Vector.IsFinite),
        ];
        _landOnly = coast.Length > 0 && !options.IncludeSea;
        if (_landOnly && options.Bounds is null)
        {
            GeographicBounds land = BoundsOf(coast, wanted.CentreLongitude);
            wanted = land.Widen(Math.Max(Span(land) / 14, 0.1));
        }

        (double across, double up) = (wanted.EastDegrees - wanted.WestDegrees, wanted.NorthDegrees - wanted.SouthDegrees);
        double shrink = Math.Max(Angle.SinCos(wanted.SouthDegrees + (up / 2)).Cos, 0.1);
        _pixelsPerLatitude = across > 0 && up > 0
            ? LongestSide / Math.Max(across * shrink, up)
            : throw new GeodesyException($"A map needs an area, and {wanted} has none.");
        _pixelsPerLongitude = _pixelsPerLatitude * shrink;

        // A thin area is padded, to leave room for the title and the scale.
        (Width, Height) = (Math.Max(across * _pixelsPerLongitude, ShortestSide), Math.Max(up * _pixelsPerLatitude, ShortestSide));
        (double padX, double padY) = (((Width / _pixelsPerLongitude) - across) / 2, ((Height / _pixelsPerLatitude) - up) / 2);
        Bounds = new GeographicBounds(
            wanted.WestDegrees - padX, wanted.SouthDegrees - padY, wanted.EastDegrees + padX, wanted.NorthDegrees + padY);
        double closest = Math.Ceiling(1e3 * LongestSide / MostArrowsAlongSide / PixelsPerKilometre) / 1e3;
        SpacingPixels = options.SpacingKilometres is { } kilometres
            ? Guard.InRange(kilometres, closest, 20_000, nameof(options.SpacingKilometres)) * PixelsPerKilometre
            : LongestSide / ArrowsAlongSide;
    }

    public GeographicBounds Bounds { get; }

    public double Width { get; }

    public double Height { get; }

    public double SpacingPixels { get; }

    private double PixelsPerKilometre => _pixelsPerLatitude / KilometresPerDegree;

    /// <summary>The least rectangle that holds some positions, with longitudes spelled to be near the one given.</summary>
    public static GeographicBounds BoundsOf(IEnumerable<GeodeticPosition> positions, double nearLongitude) => positions
        .Select(at => (X: Angle.Wrap(at.LongitudeDegrees, nearLongitude), Y: at.LatitudeDegrees))
        .Select(at => new GeographicBounds(at.X, at.Y, at.X, at.Y))
        .Aggregate((all, one) => all.Union(one));

    /// <summary>
    /// The position some pixels right of and above the bottom left corner, which is undefined if no field is drawn there.
    /// </summary>
    public GeodeticPosition At(double right, double up)
    {
        var position =
            new GeodeticPosition(Bounds.SouthDegrees + (up / _pixelsPerLatitude), Bounds.WestDegrees + (right / _pixelsPerLongitude), 0);
        bool drawn = Math.Abs(position.LatitudeDegrees) <= 90 && (!_landOnly || Coastline.IsLand(position));
        return drawn ? position : GeodeticPosition.Undefined;
    }

    public DataPoint Plot(GeodeticPosition position) =>
        new(Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude), position.LatitudeDegrees);

    /// <summary>A point moved by some pixels.</summary>
    public DataPoint Shift(DataPoint from, double right, double up) =>
        new(from.X + (right / _pixelsPerLongitude), from.Y + (up / _pixelsPerLatitude));

    private static double Span(GeographicBounds bounds) =>
        Math.Max(bounds.EastDegrees - bounds.WestDegrees, bounds.NorthDegrees - bounds.SouthDegrees);
}
