using System.Diagnostics.CodeAnalysis;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy;

/// <summary>What a position means: a datum and its version, a form, a height datum, and perhaps an epoch.</summary>
/// <remarks>
/// It parses from one string and prints as one, <c>NAME[+HEIGHT][@EPOCH]</c>: <c>ITRF2020@2026-07-02</c>, <c>NZTM2000+NZVD2016</c>,
/// <c>NZGD2000_20160701</c>, <c>EPSG:2193+5763</c>. LINZ's names have LINZ's meaning, and EPSG's codes have EPSG's.
/// </remarks>
public sealed partial record CoordinateSystem
{
    private readonly string _name;

    internal CoordinateSystem(string name, GeodeticDatum datum, CoordinateForm form, int epsgCode, Projection? projection = null) =>
        (_name, Datum, Form, EpsgCode, Projection) = (name, datum, form, epsgCode == 0 ? null : epsgCode, projection);

    /// <summary>Every named system, without versions, heights or epochs.</summary>
    public static IReadOnlyList<CoordinateSystem> All => SystemCatalogue.All;

    /// <summary>The name with its version, but without the height datum or the epoch.</summary>
    public string Name => Version is null ? _name : $"{_name}_{Version}";

    /// <summary>The name in words.</summary>
    public string Title => Projection?.Title ?? (Form == CoordinateForm.Geocentric ? $"{Datum.Title}, geocentric" : Datum.Title);

    /// <summary>The datum.</summary>
    public GeodeticDatum Datum { get; }

    /// <summary>The version of NZGD2000, such as 20160701. Null means that of whichever model the conversion is given.</summary>
    public string? Version { get; internal init; }

    /// <summary>The three numbers that give a position.</summary>
    public CoordinateForm Form { get; private init; }

    /// <summary>The projection, if the form is <see cref="CoordinateForm.Projected"/>.</summary>
    public Projection? Projection { get; private init; }

    /// <summary>What heights are measured from, or null for the ellipsoid.</summary>
    public HeightDatum? HeightDatum { get; private init; }

    /// <summary>When every position applies, or null if each has its own epoch or needs none.</summary>
    public Epoch? Epoch { get; private init; }

    /// <summary>The EPSG code of the system without its height datum, if EPSG has one with the same meaning.</summary>
    public int? EpsgCode { get; private init; }

    /// <summary>Where it may be used, or null for anywhere.</summary>
    public GeographicBounds? Area => Projection?.Bounds ?? Datum.Area;

    /// <summary>Whether its name says outright, with <c>+ELLIPSOID</c>, what a lack of any height datum means anyway.</summary>
    internal bool SaysEllipsoidal { get; init; }

    /// <summary>Whether its name is that of a map, which says nothing of heights.</summary>
    internal bool IsFlat => Projection is not null || (IsDatumCode && Datum.Codes.Any(codes => codes.TwoDimensional == EpsgCode));

    /// <summary>Whether it is a datum's geographic or geocentric system, named by its EPSG code.</summary>
    internal bool IsDatumCode => Projection is null && _name.StartsWith("EPSG:", StringComparison.Ordinal);

    /// <summary>A frame, with its form unstated.</summary>
    public static CoordinateSystem Of(ReferenceFrame frame) =>
        Of(DatumCatalogue.Of(frame ?? throw new ArgumentNullException(nameof(frame))));

    /// <summary>A datum, with its form unstated.</summary>
    public static CoordinateSystem Of(GeodeticDatum datum) =>
        new(datum.Name, datum, CoordinateForm.Unstated, datum.Codes is [var own, ..] ? own.Geographic : 0);

    /// <summary>A projection, on its own datum.</summary>
    public static CoordinateSystem Of(Projection projection) => Projection.All.Contains(projection)
        ? SystemCatalogue.Projected(DatumCatalogue.Nzgd2000, projection)
        : All.First(system => system.Projection == projection);

    /// <summary>Reads <c>NAME[+HEIGHT][@EPOCH]</c>, in any letter case. A slash may stand for the plus.</summary>
    /// <remarks>
    /// An EPSG code may be in any of the OGC's forms, such as <c>urn:ogc:def:crs:EPSG::2193</c>. Well-known text is read too.
    /// </remarks>
    /// <exception cref="FormatException">There is no such system. The message says which part is wrong.</exception>
    public static CoordinateSystem Parse(string text) =>
        SystemText.Read(text ?? throw new ArgumentNullException(nameof(text)), out string problem) ?? throw new FormatException(problem);

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out CoordinateSystem? system) =>
        (system = text is null ? null : SystemText.Read(text, out _)) is not null;

    /// <summary>The same system at an epoch, or with none.</summary>
    public CoordinateSystem At(Epoch? epoch) => this with { Epoch = epoch is { } given ? Guard.Defined(given, nameof(epoch)) : null };

    /// <summary>The same system with heights in a datum, or above the ellipsoid.</summary>
    /// <exception cref="GeodesyException">The form is geocentric, which has no height.</exception>
    public CoordinateSystem WithHeights(HeightDatum? datum) => datum is not null && Form == CoordinateForm.Geocentric
        ? throw new GeodesyException($"{Name} is geocentric, so it has no heights to be in {datum}.")
        : this with { HeightDatum = datum, SaysEllipsoidal = SaysEllipsoidal && datum is null };

    /// <summary>The text that <see cref="Parse"/> reads back to an equal value.</summary>
    public override string ToString() =>
        Name + (HeightDatum is not null ? $"+{HeightDatum}" : SaysEllipsoidal ? $"+{SystemText.Ellipsoid}" : "")
        + (Epoch is { } epoch ? $"@{SystemText.Shortest(epoch)}" : "");

    /// <summary>The same datum, version, heights and epoch in another form, which need not have a name of its own.</summary>
    internal CoordinateSystem InForm(CoordinateForm form, Projection? projection = null) => form == Form && projection == Projection
        ? this
        : (projection is not null && Of(projection) is var own && own.Datum == Datum ? own
            : projection is not null ? new($"{Datum.Name} on the grid of {projection}", Datum, form, 0, projection)
            : form == CoordinateForm.Geocentric ? SystemCatalogue.Geocentric(Datum)
            : Of(Datum)) with
        {
            Form = form,
            Version = Version,
            HeightDatum = HeightDatum,
            SaysEllipsoidal = SaysEllipsoidal,
            Epoch = Epoch,
        };
}
