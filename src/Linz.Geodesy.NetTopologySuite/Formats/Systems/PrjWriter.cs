namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes a system in Esri's well-known text, with its EPSG code if it has one, and otherwise under our name for it.</summary>
internal static class PrjWriter
{
    private const string EsriNztm = "NZGD_2000_New_Zealand_Transverse_Mercator";

    public static string Write(CoordinateSystem system)
    {
        (string datum, Ellipsoid shape) = (EsriName(system.Datum), system.Datum.Ellipsoid);
        string ellipsoid = shape == Ellipsoid.Grs80 ? "GRS_1980" : shape == Ellipsoid.International1924 ? "International_1924"
            : shape == Ellipsoid.Wgs84 ? "WGS_1984" : "WGS_1972";
        string common = $"DATUM[\"D_{datum}\",SPHEROID[\"{ellipsoid}\","
            + Invariant($"{shape.SemiMajorAxisMetres:0.0},{shape.InverseFlattening:0.0#########}]],PRIMEM[\"Greenwich\",0.0]");
        int? code = system.Projection is null && system.Form != CoordinateForm.Geocentric
            ? CoordinateSystem.Of(system.Datum).CodeFor(hasHeights: false)
            : system.EpsgCode;
        string? own = system.Version is not null || code is null ? system.Name : null;
        if (system.Form == CoordinateForm.Geocentric)
        {
            return $"GEOCCS[\"{system.Name}\",{common},UNIT[\"Meter\",1.0]{Authority(code)}]";
        }

        string angles = $"{common},UNIT[\"Degree\",0.0174532925199433]";
        string horizontal = system.Projection is not { } projection
            ? $"GEOGCS[\"{own ?? $"GCS_{datum}"}\",{angles}{Authority(code)}]"
            : $"PROJCS[\"{own ?? (projection == Projection.Nztm2000 ? EsriNztm : system.Name.Replace(':', '_'))}\","
                + $"GEOGCS[\"GCS_{datum}\",{angles}],{Parameters(projection)}{Authority(code)}]";
        return system.HeightDatum is not { } heights ? horizontal
            : $"{horizontal},VERTCS[\"{heights.Name}_height\","
                + $"VDATUM[\"{heights.Title.Replace(' ', '_').Replace(",", "", StringComparison.Ordinal)}\"],"
                + $"PARAMETER[\"Vertical_Shift\",0.0],PARAMETER[\"Direction\",1.0],UNIT[\"Meter\",1.0]{Authority(heights.EpsgCode)}]";
    }

    private static string Authority(int? code) => code is null ? "" : Invariant($",AUTHORITY[\"EPSG\",\"{code}\"]");

    private static string EsriName(GeodeticDatum datum) => datum.Name switch
    {
        "NZGD2000" => "NZGD_2000",
        ['N', 'Z', 'G', 'D', ..] => "New_Zealand_1949",
        "CHAT1979" or "CI1979" => "Chatham_Islands_1979",
        "RSRGD2000" => "Ross_Sea_Region_Geodetic_Datum_2000",
        "CAMPAREA" => "Camp_Area",
        "WGS72" => "WGS_1972",
        ['W', 'G', 'S', '8', '4', '_', .. var realisation] =>
            $"World_Geodetic_System_1984_({(realisation == "D" ? "Transit" : realisation)})",
        ['I', 'T', 'R', 'F', _, _] => $"ITRF_19{datum.Name[4..]}",
        "ITRF2000" or "ITRF2005" or "ITRF2008" => $"ITRF_{datum.Name[4..]}",
        _ => datum.Title.Replace(' ', '_'),
    };

    private static string Parameters(Projection projection)
    {
        GridDefinition grid = projection.Definition;
        (string Name, double Value) meridian = ("Central_Meridian", grid.Origin.Longitude), scale = ("Scale_Factor", grid.Scale);
        (string Method, (string Name, double Value)[] Parameters) own = grid.Map switch
        {
            TransverseMercator => ("Transverse_Mercator", [meridian, scale]),
            NewZealandMapGrid => ("New_Zealand_Map_Grid", [("Longitude_Of_Origin", grid.Origin.Longitude)]),
            SouthernCone { Parallels: var (first, second) } =>
                ("Lambert_Conformal_Conic", [meridian, ("Standard_Parallel_1", first), ("Standard_Parallel_2", second)]),
            _ => ("Stereographic", [meridian, scale]),
        };
        (string Name, double Value)[] all =
        [
            ("False_Easting", grid.FalseOrigin.Easting), ("False_Northing", grid.FalseOrigin.Northing), .. own.Parameters,
            ("Latitude_Of_Origin", grid.Origin.Latitude),
        ];
        string unit = projection.MetresPerUnit == 1 ? "Meter" : projection.Unit.Name;
        return $"PROJECTION[\"{own.Method}\"],"
            + string.Concat(all.Select(one => Invariant($"PARAMETER[\"{one.Name}\",{one.Value:0.0##############}],")))
            + Invariant($"UNIT[\"{unit}\",{projection.MetresPerUnit:0.0##############}]");
    }
}
