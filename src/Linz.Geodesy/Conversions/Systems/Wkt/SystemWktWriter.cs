namespace Linz.Geodesy;

/// <summary>Writes a system as well-known text, with its EPSG code if it has one, and otherwise under our name for it.</summary>
internal sealed class SystemWktWriter(CoordinateSystem system, WktDialect dialect)
{
    private const string EsriNztm = "NZGD_2000_New_Zealand_Transverse_Mercator";

    private readonly bool _isEsri = Enum.IsDefined(dialect)
        ? dialect == WktDialect.Esri
        : throw new ArgumentOutOfRangeException(nameof(dialect));

    private string Metre => _isEsri ? "UNIT[\"Meter\",1.0]" : "UNIT[\"metre\",1.0]";

    public string Write()
    {
        string horizontal = Horizontal();
        if (system.HeightDatum is not { } heights)
        {
            return horizontal;
        }

        string end = $"{Metre}{Authority(heights.EpsgCode)}]";

        // Other programs know a height datum by the name that EPSG gives it, and apply no geoid for any other.
        string datum = heights == HeightDatum.Egm96 ? "EGM96 geoid" : heights.Title;
        if (_isEsri)
        {
            string title = datum.Replace(' ', '_').Replace(",", "", StringComparison.Ordinal);
            return $"{horizontal},VERTCS[\"{heights.Name}_height\",VDATUM[\"{title}\"],"
                + $"PARAMETER[\"Vertical_Shift\",0.0],PARAMETER[\"Direction\",1.0],{end}";
        }

        // 2005 is the OGC's type for a datum that follows the geoid.
        return $"COMPD_CS[\"{system.Name} + {heights.Name} height\",{horizontal},"
            + $"VERT_CS[\"{heights.Name} height\",VERT_DATUM[\"{datum}\",2005],{end}]";
    }

    private static string Authority(int? code) => code is null ? "" : Invariant($",AUTHORITY[\"EPSG\",\"{code}\"]");

    private string Horizontal()
    {
        bool isGeographic = system.Projection is null && system.Form != CoordinateForm.Geocentric;
        int? code = isGeographic ? CoordinateSystem.Of(system.Datum).CodeFor(hasHeights: false) : system.EpsgCode;
        bool needsOwnName = system.Version is not null || system.Epoch is not null || code is null;
        string own = system.WithHeights(null).ToString(), datum = DatumName();
        if (system.Form == CoordinateForm.Geocentric)
        {
            return $"GEOCCS[\"{own}\",{Datum(datum)},{Metre}{Authority(code)}]";
        }

        string angles = $"{Datum(datum)},UNIT[\"{(_isEsri ? "Degree" : "degree")}\",0.0174532925199433]";
        string plain = _isEsri ? $"GCS_{datum}" : system.Datum.Name;
        if (system.Projection is not { } projection)
        {
            return $"GEOGCS[\"{(needsOwnName ? own : plain)}\",{angles}{Authority(code)}]";
        }

        // A datum on another's grid has no name that can be read back, so its geographic part carries the epoch.
        if (system.Epoch is not null && CoordinateSystem.Of(projection).Datum != system.Datum)
        {
            plain = CoordinateSystem.Of(system.Datum).At(system.Epoch).ToString();
        }

        string name = needsOwnName || !_isEsri ? own : projection == Projection.Nztm2000 ? EsriNztm : system.Name.Replace(':', '_');
        return $"PROJCS[\"{name}\",GEOGCS[\"{plain}\",{angles}],{Parameters(projection)}{Authority(code)}]";
    }

    private string Datum(string name)
    {
        Ellipsoid shape = system.Datum.Ellipsoid;
        string ellipsoid = shape == Ellipsoid.Grs80 ? "GRS_1980"
            : shape == Ellipsoid.International1924 ? "International_1924"
            : shape == Ellipsoid.Wgs84 ? "WGS_1984"
            : "WGS_1972";
        return $"DATUM[\"{(_isEsri ? "D_" : "")}{name}\",SPHEROID[\"{(_isEsri ? ellipsoid : ellipsoid.Replace('_', ' '))}\","
            + Invariant($"{shape.SemiMajorAxisMetres:0.0},{shape.InverseFlattening:0.0#########}]],PRIMEM[\"Greenwich\",0.0]");
    }

    private string DatumName() => system.Datum.Name switch
    {
        "NZGD2000" when _isEsri => "NZGD_2000",
        "NZGD2000" => "New_Zealand_Geodetic_Datum_2000",
        ['N', 'Z', 'G', 'D', ..] => _isEsri ? "New_Zealand_1949" : "New_Zealand_Geodetic_Datum_1949",
        "CHAT1979" or "CI1979" => _isEsri ? "Chatham_Islands_1979" : "Chatham_Islands_Datum_1979",
        "RSRGD2000" => "Ross_Sea_Region_Geodetic_Datum_2000",
        "CAMPAREA" => _isEsri ? "Camp_Area" : "Camp_Area_Astro",
        "WGS72" => "WGS_1972",
        ['W', 'G', 'S', '8', '4', '_', .. var realisation] =>
            $"World_Geodetic_System_1984_({(realisation == "D" ? "Transit" : realisation)})",
        ['I', 'T', 'R', 'F', _, _] when _isEsri => $"ITRF_19{system.Datum.Name[4..]}",
        "ITRF2000" or "ITRF2005" or "ITRF2008" when _isEsri => $"ITRF_{system.Datum.Name[4..]}",
        _ => system.Datum.Title.Replace(' ', '_'),
    };

    private string Parameters(Projection projection)
    {
        GridDefinition grid = projection.Definition;
        (string Name, double Value) meridian = ("Central_Meridian", grid.Origin.Longitude), scale = ("Scale_Factor", grid.Scale);
        (string Method, (string Name, double Value)[] Parameters) own = grid.Map switch
        {
            TransverseMercator => ("Transverse_Mercator", [meridian, scale]),
            NewZealandMapGrid => ("New_Zealand_Map_Grid", [_isEsri ? ("Longitude_Of_Origin", grid.Origin.Longitude) : meridian]),
            SouthernCone { Parallels: var (first, second) } => (
                _isEsri ? "Lambert_Conformal_Conic" : "Lambert_Conformal_Conic_2SP",
                [meridian, ("Standard_Parallel_1", first), ("Standard_Parallel_2", second)]),
            _ => (_isEsri ? "Stereographic" : "Polar_Stereographic", [meridian, scale]),
        };
        (string Name, double Value)[] all =
        [
            ("False_Easting", grid.FalseOrigin.Easting), ("False_Northing", grid.FalseOrigin.Northing), .. own.Parameters,
            ("Latitude_Of_Origin", grid.Origin.Latitude),
        ];
        string unit = projection.MetresPerUnit == 1
            ? Metre
            : Invariant($"UNIT[\"{projection.Unit.Name}\",{projection.MetresPerUnit:0.0##############}]");
        return $"PROJECTION[\"{own.Method}\"],{string.Concat(all.Select(Parameter))}{unit}";

        string Parameter((string Name, double Value) one) =>
            Invariant($"PARAMETER[\"{(_isEsri ? one.Name : one.Name.ToLowerInvariant())}\",{one.Value:0.0##############}],");
    }
}
