using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Linz.Geodesy;

/// <summary>A map projection, such as NZTM2000 or a meridional circuit.</summary>
/// <remarks>
/// Each applies to positions on its own datum, and refuses a point outside its <see cref="Bounds"/>. Those that are listed and parsed here
/// are NZGD2000's everyday ones. The rest, such as NZMG, are reached through the coordinate systems that they belong to.
/// </remarks>
public sealed partial class Projection
{
    private readonly ConformalMap _map;
    private readonly double _centralMeridian;
    private readonly double _scale;

    // The grid coordinates, in metres, of the map's own origin.
    private readonly double _easting, _northing;

    /// <summary>The false origin is in the grid's unit. An EPSG code of 0 means that there is none.</summary>
    internal Projection(
        string name,
        string title,
        int epsgCode,
        ConformalMap map,
        (double Latitude, double Longitude) origin,
        double scale,
        (double Easting, double Northing) falseOrigin,
        GeographicBounds bounds,
        GridUnit? unit = null)
    {
        (Name, Title, EpsgCode, Bounds, Unit) = (name, title, epsgCode, bounds, unit ?? GridUnit.Metre);
        (_map, _centralMeridian, _scale, _easting) = (map, origin.Longitude, scale, falseOrigin.Easting * Unit.Metres);
        Definition = new GridDefinition(map, origin, scale, falseOrigin);
        _northing = (falseOrigin.Northing * Unit.Metres) - (scale * map.Forward(origin.Latitude, 0).North);
    }

    /// <summary>New Zealand Transverse Mercator 2000, for the three main islands.</summary>
    public static Projection Nztm2000 => All[0];

    /// <summary>Chatham Islands Transverse Mercator 2000.</summary>
    public static Projection ChathamIslands2000 => All[1];

    /// <summary>NZGD2000's everyday projections: NZTM2000, the Chatham Islands, then the circuits from north to south.</summary>
    public static IReadOnlyList<Projection> All { get; } = ProjectionCatalogue.Everyday().AsReadOnly();

    /// <summary>The short name, such as NZTM2000 or EDENTM2000.</summary>
    public string Name { get; }

    /// <summary>The name in words, such as Mount Eden.</summary>
    public string Title { get; }

    /// <summary>The EPSG code of the projected coordinate system, or 0 if EPSG has none with this meaning.</summary>
    public int EpsgCode { get; }

    /// <summary>Where the projection may be used: its EPSG area of use, and one degree more on each side.</summary>
    public GeographicBounds Bounds { get; }

    /// <summary>The length of the unit in which the grid's coordinates are written: 1, or that of a yard or a link.</summary>
    /// <remarks>A <see cref="ProjectedPosition"/> is always in metres. Tables and plain numbers are in this unit.</remarks>
    public double MetresPerUnit => Unit.Metres;

    internal GridUnit Unit { get; }

    internal GridDefinition Definition { get; }

    /// <summary>Finds a projection by name, title or EPSG code, in any letter case and with or without the "2000".</summary>
    /// <exception cref="FormatException">There is no such projection. The message lists the choices.</exception>
    public static Projection Parse(string name) => TryParse(name, out Projection? projection)
        ? projection
        : throw new FormatException(
            $"Unknown projection '{name}'. Choose NZTM2000, CITM2000, an EPSG code or a circuit: "
            + $"{string.Join(", ", All.Skip(2).Select(circuit => circuit.Title))}.");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(string? name, [NotNullWhen(true)] out Projection? projection)
    {
        string key = Key(name ?? "");
        projection =
            All.FirstOrDefault(known => key == Key(known.Name) || key == Key(known.Title) || key == Invariant($"{known.EpsgCode}"));
        return projection is not null;

        static string Key(string text) => ((string[])["EPSG", "NZGD2000", "2000"]).Aggregate(
            string.Concat(text.Where(char.IsLetterOrDigit)),
            (rest, word) => rest.Replace(word, "", StringComparison.OrdinalIgnoreCase)).ToUpperInvariant();
    }

    /// <summary>Projects a position.</summary>
    /// <exception cref="PointException">The position is outside the projection's area.</exception>
    public ProjectedPosition ToProjected(GeodeticPosition position) =>
        TryToProjected(position, out ProjectedPosition result, out PointStatus status)
            ? result
            : throw PointException.For(status, position, Explain(position));

    /// <summary>As <see cref="ToProjected(GeodeticPosition)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryToProjected(GeodeticPosition position, out ProjectedPosition result, out PointStatus status) =>
        (status = Project(position, anywhere: false, out result)) == PointStatus.Ok;

    /// <summary>Projects a batch, with a status for each point.</summary>
    /// <returns>The number of points that failed.</returns>
    public int ToProjected(ReadOnlySpan<GeodeticPosition> positions, Span<ProjectedPosition> results, Span<PointStatus> statuses) =>
        Convert(PositionsOf(positions), isForward: true, MemoryMarshal.Cast<ProjectedPosition, Vector3D>(results), statuses);

    /// <summary>Finds the latitude and longitude of a projected position.</summary>
    /// <exception cref="PointException">The position is outside the projection's area.</exception>
    public GeodeticPosition ToGeodetic(ProjectedPosition position) =>
        TryToGeodetic(position, out GeodeticPosition result, out PointStatus status)
            ? result
            : throw PointException.For(status, position, Explain(position));

    /// <summary>As <see cref="ToGeodetic(ProjectedPosition)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryToGeodetic(ProjectedPosition position, out GeodeticPosition result, out PointStatus status) =>
        (status = Unproject(position, anywhere: false, out result)) == PointStatus.Ok;

    /// <summary>Finds the latitudes and longitudes of a batch, with a status for each point.</summary>
    /// <returns>The number of points that failed.</returns>
    public int ToGeodetic(ReadOnlySpan<ProjectedPosition> positions, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        Convert(PositionsOf(positions), isForward: false, MemoryMarshal.Cast<GeodeticPosition, Vector3D>(results), statuses);

    /// <summary>The grid convergence and the point scale factor at a position.</summary>
    /// <exception cref="PointException">The position is undefined, or so far away that the projection has no answer.</exception>
    public GridFactors FactorsAt(GeodeticPosition position) => FactorsOrNaN(position) is { ScaleFactor: > 0 } factors
        ? factors
        : throw PointException.For(StatusOf(position.IsDefined, isInside: false), position, Explain(position));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The definition of the forward direction. With <paramref name="anywhere"/>, only the mathematics limits it.</summary>
    internal PointStatus Project(GeodeticPosition position, bool anywhere, out ProjectedPosition result)
    {
        (double east, double north) = _map.Forward(position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees - _centralMeridian));
        result = new ProjectedPosition(_easting + (_scale * east), _northing + (_scale * north), position.HeightMetres);
        PointStatus status = StatusOf(position.IsDefined, result.IsDefined && (anywhere || Bounds.Contains(position)));
        result = status == PointStatus.Ok ? result : ProjectedPosition.Undefined;
        return status;
    }

    /// <summary>The reverse of <see cref="Project"/>.</summary>
    internal PointStatus Unproject(ProjectedPosition position, bool anywhere, out GeodeticPosition result)
    {
        (double latitude, double longitude) =
            _map.Reverse((position.EastingMetres - _easting) / _scale, (position.NorthingMetres - _northing) / _scale);
        result = new GeodeticPosition(latitude, Angle.Wrap(longitude + _centralMeridian), position.HeightMetres);
        PointStatus status = StatusOf(position.IsDefined, result.IsDefined && (anywhere || Bounds.Contains(result)));
        result = status == PointStatus.Ok ? result : GeodeticPosition.Undefined;
        return status;
    }

    /// <remarks>
    /// A conformal map turns and stretches every direction alike, so one short chord along the parallel gives both factors, for any
    /// projection. At this length its curvature and its rounding each cost under 1e-9.
    /// </remarks>
    internal GridFactors FactorsOrNaN(GeodeticPosition position)
    {
        const double HalfChordDegrees = 2e-3, NearestPole = 89.999;
        double latitude = Math.Clamp(position.LatitudeDegrees, -NearestPole, NearestPole);
        double longitude = Angle.Wrap(position.LongitudeDegrees - _centralMeridian);
        (double East, double North) from = _map.Forward(latitude, longitude - HalfChordDegrees);
        (double East, double North) to = _map.Forward(latitude, longitude + HalfChordDegrees);
        double onGround = 2 * HalfChordDegrees * Angle.RadiansPerDegree * _map.Ellipsoid.ParallelRadius(latitude);
        return new GridFactors(
            Math.Atan2(from.North - to.North, to.East - from.East) * Angle.DegreesPerRadian,
            _scale * double.Hypot(to.East - from.East, to.North - from.North) / onGround);
    }

    internal string Explain(GeodeticPosition position) => !position.IsDefined ? PointStatus.UndefinedPosition.Describe()
        : ChathamIslands2000.Bounds.Contains(position) ? $"outside the area of {Name}; the Chatham Islands use {ChathamIslands2000}"
        : $"outside the area of {Name} ({Bounds}){Bounds.HintFor(position)}";

    internal string Explain(ProjectedPosition position) => !position.IsDefined ? PointStatus.UndefinedPosition.Describe()
        : TryToGeodetic(new ProjectedPosition(position.NorthingMetres, position.EastingMetres, 0), out _, out _)
            ? $"outside the area of {Name}; easting and northing look swapped"
        : ProjectionCatalogue.NationalGridOf(position) is { } other ? $"outside the area of {Name}; the coordinates look like {other}"
        : $"outside the area of {Name}; the coordinates may be in another projection";

    private static PointStatus StatusOf(bool isDefined, bool isInside) =>
        !isDefined ? PointStatus.UndefinedPosition : isInside ? PointStatus.Ok : PointStatus.OutsideProjection;
}
