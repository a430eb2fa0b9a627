namespace Linz.Geodesy;

/// <summary>The official projections of NZGD2000, with their parameters and areas of use from the EPSG dataset.</summary>
internal static class ProjectionCatalogue
{
    // An area of use follows the coast or a district boundary. Work strays over those, but not by this much.
    private const double MarginDegrees = 1;

    public static Projection[] All { get; } =
    [
        new(
            "NZTM2000",
            "New Zealand Transverse Mercator",
            2193,
            (0, 173),
            0.9996,
            (1_600_000, 10_000_000),
            Area(new(166.37, -47.33, 178.63, -34.1))),
        new("CITM2000", "Chatham Islands", 3793, (0, -176.5), 1, (3_500_000, 10_000_000), Area(new(-177.25, -44.64, -175.54, -43.3))),
        Circuit("EDEN", "Mount Eden", 2105, (36, 52, 47), (174, 45, 51), new(171.99, -39.01, 176.12, -34.1), 0.9999),
        Circuit("PLEN", "Bay of Plenty", 2106, (37, 45, 40), (176, 27, 58), new(175.75, -39.13, 177.23, -37.22)),
        Circuit("POVE", "Poverty Bay", 2107, (38, 37, 28), (177, 53, 8), new(176.73, -39.04, 178.63, -37.49)),
        Circuit("HAWK", "Hawkes Bay", 2108, (39, 39, 3), (176, 40, 25), new(175.8, -40.57, 178.07, -38.87)),
        Circuit("TARA", "Taranaki", 2109, (39, 8, 8), (174, 13, 40), new(173.68, -39.78, 175.44, -38.4)),
        Circuit("TUHI", "Tuhirangi", 2110, (39, 30, 44), (175, 38, 24), new(174.88, -39.55, 176.33, -38.87)),
        Circuit("WANG", "Wanganui", 2111, (40, 14, 31), (175, 29, 17), new(174.4, -40.97, 176.27, -39.46)),
        Circuit("WAIR", "Wairarapa", 2112, (40, 55, 31), (175, 38, 50), new(175.01, -41.67, 176.55, -40.29)),
        Circuit("WELL", "Wellington", 2113, (41, 18, 4), (174, 46, 35), new(174.52, -41.5, 175.36, -40.91)),
        Circuit("COLL", "Collingwood", 2114, (40, 42, 53), (172, 40, 19), new(172.16, -41.22, 173.13, -40.44)),
        Circuit("NELS", "Nelson", 2115, (41, 16, 28), (173, 17, 57), new(172.4, -42.18, 174.08, -40.66)),
        Circuit("KARA", "Karamea", 2116, (41, 17, 23), (172, 6, 32), new(171.96, -41.49, 172.7, -40.75)),
        Circuit("BULL", "Buller", 2117, (41, 48, 38), (171, 34, 52), new(171.27, -42.19, 172.41, -41.42)),
        Circuit("GREY", "Grey", 2118, (42, 20, 1), (171, 32, 59), new(171.15, -42.74, 172.75, -41.5)),
        Circuit("AMUR", "Amuri", 2119, (42, 41, 20), (173, 0, 36), new(171.88, -42.95, 173.55, -42.09)),
        Circuit("MARL", "Marlborough", 2120, (41, 32, 40), (173, 48, 7), new(172.95, -42.65, 174.46, -40.85)),
        Circuit("HOKI", "Hokitika", 2121, (42, 53, 10), (170, 58, 47), new(170.39, -43.23, 171.89, -42.41)),
        Circuit("OKAR", "Okarito", 2122, (43, 6, 36), (170, 15, 39), new(169.21, -43.85, 170.89, -43.0)),
        Circuit("JACK", "Jacksons Bay", 2123, (43, 58, 40), (168, 36, 22), new(168.02, -44.4, 170.01, -43.67)),
        Circuit("PLEA", "Mount Pleasant", 2124, (43, 35, 26), (172, 43, 37), new(171.11, -43.96, 173.38, -42.69)),
        Circuit("GAWL", "Gawler", 2125, (43, 44, 55), (171, 21, 38), new(170.68, -44.25, 172.26, -43.13)),
        Circuit("TIMA", "Timaru", 2126, (44, 24, 7), (171, 3, 26), new(169.82, -44.98, 171.55, -43.35)),
        Circuit("LIND", "Lindis Peak", 2127, (44, 44, 6), (169, 28, 3), new(168.62, -45.4, 170.24, -43.71)),
        Circuit("NICH", "Mount Nicholas", 2128, (45, 7, 58), (168, 23, 55), new(167.72, -45.58, 169.11, -44.29)),
        Circuit("YORK", "Mount York", 2129, (45, 33, 49), (167, 44, 19), new(166.37, -46.33, 168.21, -44.53)),
        Circuit("OBSE", "Observation Point", 2130, (45, 48, 58), (170, 37, 42), new(169.77, -45.82, 171.24, -44.61)),
        Circuit("TAIE", "North Taieri", 2131, (45, 51, 41), (170, 16, 57), new(168.64, -46.73, 170.87, -45.23), 0.99996),
        Circuit("BLUF", "Bluff", 2132, (46, 36, 0), (168, 20, 34), new(167.29, -47.33, 168.97, -45.33)),
    ];

    private static GeographicBounds Area(GeographicBounds areaOfUse) => areaOfUse.Widen(MarginDegrees);

    private static Projection Circuit(
        string prefix,
        string title,
        int epsgCode,
        (int, int, int) south,
        (int, int, int) east,
        GeographicBounds areaOfUse,
        double scale = 1) =>
        new($"{prefix}TM2000", title, epsgCode, (-Degrees(south), Degrees(east)), scale, (400_000, 800_000), Area(areaOfUse));

    private static double Degrees((int Degrees, int Minutes, int Seconds) angle) =>
        angle.Degrees + (angle.Minutes / 60.0) + (angle.Seconds / 3600.0);
}
