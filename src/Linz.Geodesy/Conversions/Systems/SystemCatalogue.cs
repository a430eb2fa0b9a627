using Linz.Geodesy.Frames;

namespace Linz.Geodesy;

/// <summary>Every named coordinate system: each datum in its forms, and each projection on its datum.</summary>
internal static class SystemCatalogue
{
    // The everyday names are found without building the rest, which is a noticeable part of a short run.
    private static readonly LoadOnce<CoordinateSystem[]> Systems = new(Build);

    public static IReadOnlyList<CoordinateSystem> All => Systems.Value.AsReadOnly();

    public static CoordinateSystem Projected(GeodeticDatum datum, Projection projection) =>
        new(projection.Name, datum, CoordinateForm.Projected, projection.EpsgCode, projection);

    public static CoordinateSystem Geocentric(GeodeticDatum datum) =>
        new($"{datum.Name}_XYZ", datum, CoordinateForm.Geocentric, datum.Codes is [var own, ..] ? own.Geocentric : 0);

    /// <summary>Finds a system by a name or code that has no version, height or epoch.</summary>
    public static CoordinateSystem? Find(string name)
    {
        string key = NameKey.Of(name);
        if (key.Length is > 0 and < 7 && key.All(char.IsAsciiDigit))
        {
            return ByCode(int.Parse(key, System.Globalization.CultureInfo.InvariantCulture));
        }

        // A name that has always meant a 2000 circuit still does. That is only GREY, which is LINZ's name for the 1949 one.
        return FindDatum(key) is { } datum ? CoordinateSystem.Of(datum)
            : Projection.TryParse(name, out Projection? everyday) ? Projected(DatumCatalogue.Nzgd2000, everyday)
            : key.EndsWith("XYZ", StringComparison.Ordinal) && FindDatum(key[..^3]) is { HasHeights: true } whole ? Geocentric(whole)
            : Array.Find(Systems.Value, system => NameKey.Of(system.Name) is var known && (known == key || known == key + "TM1949"));
    }

    private static GeodeticDatum? FindDatum(string key) =>
        key.All(char.IsAsciiDigit) ? null
        : ReferenceFrame.TryParse(key, out ReferenceFrame? frame) ? DatumCatalogue.Of(frame)
        : key == "NZGD49" ? DatumCatalogue.Nzgd1949
        : Array.Find(DatumCatalogue.All, datum => NameKey.Of(datum.Name) == key.Replace("ITRF19", "ITRF", StringComparison.Ordinal));

    private static CoordinateSystem? ByCode(int code)
    {
        foreach (GeodeticDatum datum in DatumCatalogue.All)
        {
            foreach (GeodeticCodes codes in datum.Codes.Where(codes => codes.Has(code)))
            {
                return new(
                    Invariant($"EPSG:{code}"), datum, code == codes.Geocentric ? CoordinateForm.Geocentric : CoordinateForm.Geodetic, code);
            }
        }

        return Projection.All.FirstOrDefault(projection => projection.EpsgCode == code) is { } everyday
            ? Projected(DatumCatalogue.Nzgd2000, everyday)
            : Array.Find(Systems.Value, system => system.EpsgCode == code);
    }

    private static CoordinateSystem[] Build()
    {
        (GeodeticDatum Datum, IEnumerable<Projection> Projections)[] projections =
        [
            (DatumCatalogue.Nzgd2000, Projection.All.Concat(ProjectionCatalogue.OnNzgd2000())),
            (DatumCatalogue.Of(ReferenceFrame.Itrf96), ProjectionCatalogue.OnItrf96()),
            (DatumCatalogue.Nzgd1949, ProjectionCatalogue.OnNzgd1949()),
            (DatumCatalogue.Nzgd1949BySevenParameters,
                [ProjectionCatalogue.MapGrid("NZMG_7PRM", "New Zealand Map Grid, by seven parameters", 0)]),
            (DatumCatalogue.Chathams1979, [ProjectionCatalogue.Chathams1979(0)]),
            (DatumCatalogue.Chathams1979ByEpsg, [ProjectionCatalogue.Chathams1979(5519)]),
            (DatumCatalogue.Rsrgd2000, ProjectionCatalogue.OnRsrgd2000()),
            (DatumCatalogue.Wgs84G1762, ProjectionCatalogue.OnWgs84()),
            (DatumCatalogue.CampArea, [ProjectionCatalogue.CampArea()]),
        ];
        return
        [
            .. DatumCatalogue.All.SelectMany(
                datum => datum.HasHeights ? [CoordinateSystem.Of(datum), Geocentric(datum)] : new[] { CoordinateSystem.Of(datum) }),
            .. projections.SelectMany(group => group.Projections.Select(projection => Projected(group.Datum, projection))),
        ];
    }
}
