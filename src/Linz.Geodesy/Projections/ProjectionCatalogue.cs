namespace Linz.Geodesy;

/// <summary>The parameters of the projections, from LINZ's definitions and the EPSG dataset, with EPSG's areas of use.</summary>
/// <remarks>Where the two owners differ there are two projections: one with LINZ's name and no code, and one named by its code.</remarks>
internal static class ProjectionCatalogue
{
    // An area of use follows the coast or a district boundary. Work strays over those, but not by this much.
    private const double MarginDegrees = 1;

    // The metre of the 1949 circuits, in LINZ's definitions. It changes their scale and leaves their false origins alone.
    private const double CircuitMetre = 0.999998261;

    private static readonly GeographicBounds MainIslands = new(166.37, -47.33, 178.63, -34.1);
    private static readonly GeographicBounds Chathams = new(-177.25, -44.64, -175.54, -43.3);
    private static readonly (double, double) OffshoreOrigin = (3_500_000, 10_000_000);
    private static readonly (double, double) RossSeaParallels = (-76 - (2 / 3.0), -79 - (1 / 3.0));

    public static Projection Nzmg => MapGrid("NZMG", "New Zealand Map Grid", 27200);

    public static Projection[] Everyday() =>
    [
        Modern("NZTM2000", "New Zealand Transverse Mercator", 2193, (0, 173), 0.9996, (1_600_000, 10_000_000), MainIslands),
        Modern("CITM2000", "Chatham Islands", 3793, (0, -176.5), 1, OffshoreOrigin, Chathams),
        .. Circuit.All.Select((circuit, index) => Modern(
            $"{circuit.Prefix}TM2000", circuit.Title, 2105 + index, circuit.Origin2000, circuit.Scale, (400_000, 800_000), circuit.Area)),
    ];

    /// <summary>NZGD2000's other projections.</summary>
    public static IEnumerable<Projection> OnNzgd2000() =>
    [
        Lambert(
            "NZCS2000", "New Zealand Continental Shelf", 3851, (-37.5, -44.5), (-41, 173), (3e6, 7e6), new(160.6, -55.95, 188.8, -25.88)),
        Modern(Code(3764), "Chatham Island Circuit", 3764, (-44, -176.5), 1, (400_000, 800_000), Chathams),
        .. OffshoreIslands(byCode: true),
        .. new (int Zone, int Code)[] { (58, 2133), (59, 2134), (60, 2135), (1, 5700) }
            .Select(utm => Utm(Code(utm.Code), utm.Zone, utm.Code, TransverseMercator.Grs80, (-55.95, -26))),
    ];

    /// <summary>The projections that LINZ puts on ITRF96, and EPSG on NZGD2000.</summary>
    public static IEnumerable<Projection> OnItrf96() =>
    [
        .. OffshoreIslands(byCode: false),
        .. ((int[])[58, 59, 60, 1, 2, 3]).Select(zone => Utm(Invariant($"UTM{zone:00}"), zone, 0, TransverseMercator.Grs80, (-80, 0))),
    ];

    public static IEnumerable<Projection> OnNzgd1949() =>
    [
        Nzmg,
        .. Circuit.All.SelectMany(OldCircuit),
        .. IslandGrid("NNAT", "North Island", 27291, (-39, 175.5), (300_000, 400_000), new(171.99, -41.67, 178.63, -34.1)),
        .. IslandGrid("SNAT", "South Island", 27292, (-44, 171.5), (500_000, 500_000), new(166.37, -47.33, 174.46, -40.44)),
        .. Enumerable.Range(58, 3).Select(
            zone => Utm(Code(27200 + zone), zone, 27200 + zone, TransverseMercator.International, (-47.65, -33.89))),
    ];

    public static IEnumerable<Projection> OnRsrgd2000() =>
    [
        Lambert("DGLC2000", "Darwin Glacier", 3852, RossSeaParallels, (-90, 157), (500_000, 0), new(145, -81, 169, -76)),
        Lambert("MSLC2000", "McMurdo Sound", 5479, RossSeaParallels, (-78, 163), (7e6, 5e6), new(153, -81, 173, -76)),
        Lambert(
            "BCLC2000", "Borchgrevink Coast", 5480, (-73 - (2 / 3.0), -75 - (1 / 3.0)), (-74.5, 165), (5e6, 3e6), new(157, -76, 173, -73)),
        Lambert("PCLC2000", "Pennell Coast", 5481, (-70 - (2 / 3.0), -72 - (1 / 3.0)), (-71.5, 166), (3e6, 1e6), new(160, -73, 172, -69.5)),
        Stereographic("RSPS2000", "Ross Sea Polar Stereographic", 5482, Ellipsoid.Grs80, 180, 0.994, (5e6, 1e6), new(150, -90, 210, -76)),
    ];

    /// <summary>EPSG's codes for these are on a WGS84 of no stated realisation, so they have none here.</summary>
    public static IEnumerable<Projection> OnWgs84() =>
    [
        Stereographic("ANT_PS", "Antarctic Polar Stereographic", 0, Ellipsoid.Wgs84, 0, 0.97276901289, (0, 0), new(-179, -90, 179, -60)),
        Lambert(
            "ST57-60_LCC", "SCAR sheet ST57-60", 0, RossSeaParallels, (-89.999999, 168), (0, 0), new(156, -80, 180, -76), Ellipsoid.Wgs84),
    ];

    public static Projection CampArea() => Lambert(
        "CAMP_LCC", "Camp Area", 0, RossSeaParallels, (-78.02117, 162.5), (5e5, 3e5), new(153, -81, 173, -76), Ellipsoid.International1924);

    public static Projection Chathams1979(int code) =>
        Old(code == 0 ? "CITM1979" : Code(code), "Chatham Islands Map Grid", code, (-44, -176.5), 1, (350_000, 650_000), Chathams);

    public static Projection MapGrid(string name, string title, int code) =>
        new(name, title, code, new NewZealandMapGrid(), (-41, 173), 1, (2_510_000, 6_023_150), Area(MainIslands));

    /// <summary>The name of the national grid in which some coordinates would lie in New Zealand, if either.</summary>
    public static string? NationalGridOf(ProjectedPosition position) =>
        Array.Find([Projection.Nztm2000, Nzmg], grid => grid.TryToGeodetic(position, out GeodeticPosition place, out _)
            && MainIslands.Contains(place))?.Name;

    private static string Code(int code) => Invariant($"EPSG:{code}");

    private static GeographicBounds Area(GeographicBounds areaOfUse) => areaOfUse.Widen(MarginDegrees) is var wide
        ? new(wide.WestDegrees, Math.Max(wide.SouthDegrees, -90), wide.EastDegrees, wide.NorthDegrees)
        : default;

    private static Projection Modern(
        string name, string title, int code, (double, double) origin, double scale, (double, double) falseOrigin, GeographicBounds area) =>
        new(name, title, code, TransverseMercator.Grs80, origin, scale, falseOrigin, Area(area));

    private static Projection Old(
        string name,
        string title,
        int code,
        (double, double) origin,
        double scale,
        (double, double) falseOrigin,
        GeographicBounds area,
        GridUnit? unit = null) =>
        new(name, title, code, TransverseMercator.International, origin, scale, falseOrigin, Area(area), unit);

    private static IEnumerable<Projection> OffshoreIslands(bool byCode)
    {
        (string Name, string Title, int Code, double Meridian, GeographicBounds Area)[] islands =
        [
            ("AKTM2000", "Auckland Islands", 3788, 166, new(165.55, -51.13, 166.93, -47.8)),
            ("CATM2000", "Campbell Island", 3789, 169, new(168.65, -52.83, 169.6, -52.26)),
            ("AITM2000", "Antipodes Islands", 3790, 179, new(178.4, -49.92, 179.37, -47.54)),
            ("RITM2000", "Raoul Island", 3791, -178, new(-179.07, -31.56, -177.62, -29.03)),
        ];
        return islands.Select(island => Modern(
            byCode ? Code(island.Code) : island.Name, island.Title, byCode ? island.Code : 0, (0, island.Meridian), 1, OffshoreOrigin,
            island.Area));
    }

    private static Projection Utm(string name, int zone, int code, TransverseMercator map, (double South, double North) latitudes)
    {
        double meridian = (6 * zone) - 183;
        GeographicBounds area = Area(new(meridian - 3, latitudes.South, meridian + 3, latitudes.North));
        return new(name, Invariant($"UTM zone {zone} south"), code, map, (0, meridian), 0.9996, (500_000, 10_000_000), area);
    }

    private static Projection[] OldCircuit(Circuit circuit, int index)
    {
        // LINZ writes each origin to eight decimals of a degree, which is up to 0.5 mm from EPSG's. Mount Eden's links have no scale
        // factor.
        (double Latitude, double Longitude) origin = circuit.Origin1949;
        (double, double) linzOrigin = (Math.Round(origin.Latitude, 8), Math.Round(origin.Longitude, 8));
        (double, double) falseOrigin = circuit.Prefix == "BLUF" ? (300_002.66, 699_999.58) : (300_000, 700_000);
        (string title, double linkScale) = ($"{circuit.Title} 1949", circuit.Prefix == "EDEN" ? 1 : circuit.Scale);
        return
        [
            Old($"{circuit.Prefix}TM1949", title, 0, linzOrigin, circuit.Scale / CircuitMetre, falseOrigin, circuit.Area),
            Old($"{circuit.Prefix}_L", $"{title}, in links", 0, linzOrigin, linkScale, (0, 0), circuit.Area, GridUnit.Link),
            Old(Code(27205 + index), title, 27205 + index, origin, circuit.Scale, falseOrigin, circuit.Area),
        ];
    }

    private static Projection[] IslandGrid(
        string name, string island, int code, (double, double) origin, (double, double) falseOrigin, GeographicBounds area) =>
    [
        Old(name, $"{island} National Grid, in yards", 0, origin, 1, falseOrigin, area, GridUnit.Yard),
        Old($"{name}_L", $"{island} National Grid, in links", 0, origin, 1, (0, 0), area, GridUnit.Link),
        Old(Code(code), $"{island} National Grid, in yards", code, origin, 1, falseOrigin, area, GridUnit.SearsYard),
    ];

    private static Projection Lambert(
        string name,
        string title,
        int code,
        (double First, double Second) parallels,
        (double, double) origin,
        (double, double) falseOrigin,
        GeographicBounds area,
        Ellipsoid? ellipsoid = null) =>
        new(name, title, code, new SouthernCone(ellipsoid ?? Ellipsoid.Grs80, parallels.First, parallels.Second), origin, 1,
            falseOrigin, Area(area));

    private static Projection Stereographic(
        string name, string title, int code, Ellipsoid ellipsoid, double meridian, double scale, (double, double) pole,
        GeographicBounds area) =>
        new(name, title, code, new SouthernCone(ellipsoid), (-90, meridian), scale, pole, Area(area));
}
