namespace Linz.Geodesy;

/// <summary>A meridional circuit: one origin, from which come its projections on NZGD2000 and on NZGD1949.</summary>
/// <param name="Prefix">LINZ's four letters.</param>
/// <param name="Title">The name in words.</param>
/// <param name="South">The latitude of the 1949 origin, from the EPSG dataset. The 2000 origin has the same whole seconds.</param>
/// <param name="East">Its longitude, likewise.</param>
/// <param name="Area">EPSG's area of use.</param>
/// <param name="Scale">The scale on the central meridian.</param>
internal sealed record Circuit(
    string Prefix, string Title, (int, int, double) South, (int, int, double) East, GeographicBounds Area, double Scale = 1)
{
    /// <summary>The circuits in the order of their EPSG codes, which run from 2105 on NZGD2000 and from 27205 on NZGD1949.</summary>
    public static Circuit[] All { get; } =
    [
        new("EDEN", "Mount Eden", (36, 52, 47.515), (174, 45, 51.6217), new(171.99, -39.01, 176.12, -34.1), 0.9999),
        new("PLEN", "Bay of Plenty", (37, 45, 40.4993), (176, 27, 58.3101), new(175.75, -39.13, 177.23, -37.22)),
        new("POVE", "Poverty Bay", (38, 37, 28.93), (177, 53, 8.2906), new(176.73, -39.04, 178.63, -37.49)),
        new("HAWK", "Hawkes Bay", (39, 39, 3.3455), (176, 40, 25.2499), new(175.8, -40.57, 178.07, -38.87)),
        new("TARA", "Taranaki", (39, 8, 8.7299), (174, 13, 40.8423), new(173.68, -39.78, 175.44, -38.4)),
        new("TUHI", "Tuhirangi", (39, 30, 44.8934), (175, 38, 24.1325), new(174.88, -39.55, 176.33, -38.87)),
        new("WANG", "Wanganui", (40, 14, 31.0097), (175, 29, 17.1586), new(174.4, -40.97, 176.27, -39.46)),
        new("WAIR", "Wairarapa", (40, 55, 31.9175), (175, 38, 50.4588), new(175.01, -41.67, 176.55, -40.29)),
        new("WELL", "Wellington", (41, 18, 4.7507), (174, 46, 35.8432), new(174.52, -41.5, 175.36, -40.91)),
        new("COLL", "Collingwood", (40, 42, 53.1326), (172, 40, 19.3674), new(172.16, -41.22, 173.13, -40.44)),
        new("NELS", "Nelson", (41, 16, 28.361), (173, 17, 57.5405), new(172.4, -42.18, 174.08, -40.66)),
        new("KARA", "Karamea", (41, 17, 23.6815), (172, 6, 32.5015), new(171.96, -41.49, 172.7, -40.75)),
        new("BULL", "Buller", (41, 48, 38.8903), (171, 34, 52.5362), new(171.27, -42.19, 172.41, -41.42)),
        new("GREY", "Grey", (42, 20, 1.2994), (171, 32, 59.1767), new(171.15, -42.74, 172.75, -41.5)),
        new("AMUR", "Amuri", (42, 41, 20.8197), (173, 0, 36.4802), new(171.88, -42.95, 173.55, -42.09)),
        new("MARL", "Marlborough", (41, 32, 40.152), (173, 48, 7.4668), new(172.95, -42.65, 174.46, -40.85)),
        new("HOKI", "Hokitika", (42, 53, 10.7605), (170, 58, 47.9766), new(170.39, -43.23, 171.89, -42.41)),
        new("OKAR", "Okarito", (43, 6, 36.4613), (170, 15, 39.333), new(169.21, -43.85, 170.89, -43.0)),
        new("JACK", "Jacksons Bay", (43, 58, 40.0904), (168, 36, 22.5612), new(168.02, -44.4, 170.01, -43.67)),
        new("PLEA", "Mount Pleasant", (43, 35, 26.2953), (172, 43, 37.8969), new(171.11, -43.96, 173.38, -42.69)),
        new("GAWL", "Gawler", (43, 44, 55.3616), (171, 21, 38.6945), new(170.68, -44.25, 172.26, -43.13)),
        new("TIMA", "Timaru", (44, 24, 7.9933), (171, 3, 26.103), new(169.82, -44.98, 171.55, -43.35)),
        new("LIND", "Lindis Peak", (44, 44, 6.9647), (169, 28, 3.9183), new(168.62, -45.4, 170.24, -43.71)),
        new("NICH", "Mount Nicholas", (45, 7, 58.4493), (168, 23, 55.1083), new(167.72, -45.58, 169.11, -44.29)),
        new("YORK", "Mount York", (45, 33, 49.4142), (167, 44, 19.9024), new(166.37, -46.33, 168.21, -44.53)),
        new("OBSE", "Observation Point", (45, 48, 58.3078), (170, 37, 42.9426), new(169.77, -45.82, 171.24, -44.61)),
        new("TAIE", "North Taieri", (45, 51, 41.4481), (170, 16, 57.3208), new(168.64, -46.73, 170.87, -45.23), 0.99996),
        new("BLUF", "Bluff", (46, 36, 0.0346), (168, 20, 34.3392), new(167.29, -47.33, 168.97, -45.33)),
    ];

    public (double Latitude, double Longitude) Origin1949 => (-Degrees(South), Degrees(East));

    public (double Latitude, double Longitude) Origin2000 => (-Degrees(Whole(South)), Degrees(Whole(East)));

    private static (int, int, double) Whole((int, int, double Seconds) angle) => angle with { Seconds = Math.Floor(angle.Seconds) };

    private static double Degrees((int Degrees, int Minutes, double Seconds) angle) =>
        angle.Degrees + (angle.Minutes / 60.0) + (angle.Seconds / 3600.0);
}
