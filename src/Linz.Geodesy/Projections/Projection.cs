using System.Diagnostics.CodeAnalysis;

namespace Linz.Geodesy;

/// <summary>One of NZGD2000's map projections: NZTM2000, the Chatham Islands projection, or one of the 28 meridional circuits.</summary>
/// <remarks>They apply to NZGD2000 positions only. Each refuses a point outside its <see cref="Bounds"/>.</remarks>
public sealed class Projection
{
    private readonly double _centralMeridian;
    private readonly double _scale;
    private readonly double _falseEasting;
    private readonly double _northingOfEquator;

    internal Projection(
        string name,
        string title,
        int epsgCode,
        (double Latitude, double Longitude) origin,
        double scale,
        (double Easting, double Northing) falseOrigin,
        GeographicBounds bounds)
    {
        (Name, Title, EpsgCode, Bounds) = (name, title, epsgCode, bounds);
        (_centralMeridian, _scale, _falseEasting) = (origin.Longitude, scale, falseOrigin.Easting);
        _northingOfEquator = falseOrigin.Northing - (scale * TransverseMercator.Forward(origin.Latitude, 0).North);
    }

    /// <summary>New Zealand Transverse Mercator 2000, for the three main islands.</summary>
    public static Projection Nztm2000 => All[0];

    /// <summary>Chatham Islands Transverse Mercator 2000.</summary>
    public static Projection ChathamIslands2000 => All[1];

    /// <summary>Every projection: NZTM2000, the Chatham Islands, then the circuits from north to south.</summary>
    public static IReadOnlyList<Projection> All { get; } = ProjectionCatalogue.All.AsReadOnly();

    /// <summary>The short name, such as NZTM2000 or EDENTM2000.</summary>
    public string Name { get; }

    /// <summary>The name in words, such as Mount Eden.</summary>
    public string Title { get; }

    /// <summary>The EPSG code of the projected coordinate system.</summary>
    public int EpsgCode { get; }

    /// <summary>Where the projection may be used: its EPSG area of use, and one degree more on each side.</summary>
    public GeographicBounds Bounds { get; }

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
    public bool TryToProjected(GeodeticPosition position, out ProjectedPosition result, out PointStatus status)
    {
        (double east, double north) = TransverseMercator.Forward(position.LatitudeDegrees, position.LongitudeDegrees - _centralMeridian);
        status = StatusOf(position.IsDefined, Bounds.Contains(position));
        result = status == PointStatus.Ok
            ? new ProjectedPosition(_falseEasting + (_scale * east), _northingOfEquator + (_scale * north), position.HeightMetres)
            : ProjectedPosition.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>Projects a batch, with a status for each point.</summary>
    /// <returns>The number of points that failed.</returns>
    public int ToProjected(ReadOnlySpan<GeodeticPosition> positions, Span<ProjectedPosition> results, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, results, statuses);
        for (int i = 0; i < positions.Length; i++)
        {
            TryToProjected(positions[i], out results[i], out statuses[i]);
        }

        return statuses.CountFailures();
    }

    /// <summary>Finds the latitude and longitude of a projected position.</summary>
    /// <exception cref="PointException">The position is outside the projection's area.</exception>
    public GeodeticPosition ToGeodetic(ProjectedPosition position) =>
        TryToGeodetic(position, out GeodeticPosition result, out PointStatus status)
            ? result
            : throw PointException.For(status, position, Explain(position));

    /// <summary>As <see cref="ToGeodetic(ProjectedPosition)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryToGeodetic(ProjectedPosition position, out GeodeticPosition result, out PointStatus status)
    {
        (double east, double north) =
            ((position.EastingMetres - _falseEasting) / _scale, (position.NorthingMetres - _northingOfEquator) / _scale);
        (double latitude, double longitude) = TransverseMercator.Reverse(east, north);
        result = new GeodeticPosition(latitude, Angle.Wrap(longitude + _centralMeridian), position.HeightMetres);

        // The series repeat beyond the pole, and mean nothing far from the meridian.
        status = StatusOf(position.IsDefined, Math.Abs(north) < 1e7 && Math.Abs(east) < 2e6 && Bounds.Contains(result));
        result = status == PointStatus.Ok ? result : GeodeticPosition.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>Finds the latitudes and longitudes of a batch, with a status for each point.</summary>
    /// <returns>The number of points that failed.</returns>
    public int ToGeodetic(ReadOnlySpan<ProjectedPosition> positions, Span<GeodeticPosition> results, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, results, statuses);
        for (int i = 0; i < positions.Length; i++)
        {
            TryToGeodetic(positions[i], out results[i], out statuses[i]);
        }

        return statuses.CountFailures();
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal string Explain(GeodeticPosition position) => !position.IsDefined ? PointStatus.UndefinedPosition.Describe()
        : ChathamIslands2000.Bounds.Contains(position) ? $"outside the area of {Name}; the Chatham Islands use {ChathamIslands2000}"
        : $"outside the area of {Name} ({Bounds})";

    internal string Explain(ProjectedPosition position) => !position.IsDefined ? PointStatus.UndefinedPosition.Describe()
        : TryToGeodetic(new ProjectedPosition(position.NorthingMetres, position.EastingMetres, 0), out _, out _)
            ? $"outside the area of {Name}; easting and northing look swapped"
            : $"outside the area of {Name}; the coordinates may be in another projection";

    private static PointStatus StatusOf(bool isDefined, bool isInside) =>
        !isDefined ? PointStatus.UndefinedPosition : isInside ? PointStatus.Ok : PointStatus.OutsideProjection;
}
