using Linz.Geodesy.Frames;

namespace Linz.Geodesy;

/// <summary>The datums, with LINZ's parameters and EPSG's codes and accuracies.</summary>
internal static class DatumCatalogue
{
    public const string Nzgd1949Grid = "nz_linz_nzgd2kgrid0005.tif";

    private static readonly GeographicBounds OldNewZealand = new(164.87, -48.65, 180.27, -32.89),
        Chathams = new(-178.25, -45.64, -174.54, -42.3);
    private static readonly GeographicBounds RossSea = new(143.99, -90, 216, -58.99);
    private static readonly HelmertParameters Itrf90To96 = new(-18, -12, 30, -0.99), Itrf91To96 = new(-20, -16, 14, -0.69);
    private static readonly HelmertTransform DopplerTo96 = Iers(Itrf90To96.Plus(new(-60, 517, 223, 11, -18.3, 0.3, -7)));
    private static readonly HelmertTransform ChathamsShift = Classical(174.05, -25.49, 112.57, 0.2263, 0, 0, -0.554);
    private static readonly HelmertTransform SevenParameters = Classical(59.47, -5.04, 187.44, -4.5993, -0.47, 0.1, -1.024);

    /// <summary>
    /// The frames as datums, in the order of <see cref="ReferenceFrame.All"/>. NZGD2000's area is its deformation model's.
    /// </summary>
    public static GeodeticDatum[] Frames { get; } =
    [
        .. ReferenceFrame.All.Select(frame => frame == ReferenceFrame.Nzgd2000
            ? new GeodeticDatum(frame.Name, "New Zealand Geodetic Datum 2000", Ellipsoid.Grs80, frame)
            {
                Codes = frame.Codes,
                Area = new(158, -58, 194, -25),
            }
            : new GeodeticDatum(frame.Name, ItrfTitle(frame.Name), Ellipsoid.Grs80, frame) { Codes = frame.Codes }),
    ];

    public static GeodeticDatum Nzgd2000 => Frames[^1];

    public static GeodeticDatum Nzgd1949 { get; } = Old1949(
        "NZGD1949", "", new(HelmertTransform.Identity, "LINZ's distortion grid, good to 0.1 to 1 m", 1, Nzgd1949Grid), new(0, 0, 4272));

    public static GeodeticDatum Nzgd1949BySevenParameters { get; } =
        Old1949("NZGD1949_7PRM", ", by seven parameters", new(SevenParameters, "LINZ's seven parameters", 4));

    public static GeodeticDatum Chathams1979 { get; } =
        new("CHAT1979", "Chatham Islands Datum 1979, tied to ITRF96", Ellipsoid.International1924, ReferenceFrame.Itrf96)
        {
            Link = new(ChathamsShift, "LINZ's seven parameters", 2),
            Area = Chathams,
        };

    public static GeodeticDatum Chathams1979ByEpsg { get; } =
        new("CI1979", "Chatham Islands Datum 1979, tied to NZGD2000", Ellipsoid.International1924, ReferenceFrame.Nzgd2000)
        {
            Link = new(ChathamsShift, "EPSG operation 1082", 2),
            Area = Chathams,
            HasHeights = false,
            Codes = [new(0, 0, 4673)],
            Twin = Chathams1979,
        };

    public static GeodeticDatum Rsrgd2000 { get; } =
        new("RSRGD2000", "Ross Sea Region Geodetic Datum 2000", Ellipsoid.Grs80, ReferenceFrame.Itrf96)
        {
            Area = RossSea,
            Codes = [new(4885, 4884, 4764)],
        };

    public static GeodeticDatum CampArea { get; } = new("CAMPAREA", "Camp Area datum", Ellipsoid.International1924, null)
    {
        Area = RossSea,
        HasHeights = false,
        Codes = [new(0, 0, 4715)],
    };

    public static GeodeticDatum Wgs84G1762 { get; } =
        Wgs84("G1762", ReferenceFrame.Itrf2008, HelmertTransform.Identity, new(7665, 7664, 9057), 0.01);

    public static GeodeticDatum[] All { get; } =
    [
        Nzgd2000, .. Frames[..^1].Reverse(),
        OldItrf(94, default), OldItrf(93, new(28.8, 0.2, 5.4, -0.49, 1.71, 1.48, 0.36), new(2.9, -0.4, -0.8, 0, 0.11, 0.19, -0.05)),
        OldItrf(92, new(-8, -2, 8, 0.71)), OldItrf(91, Itrf91To96), OldItrf(90, Itrf90To96), OldItrf(89, new(-23, -36, 68, -4.39)),
        OldItrf(88, new(-18, 0, 92, -7.49, -0.1)),
        Wgs84G1762,
        Wgs84("G1674", ReferenceFrame.Itrf2008, HelmertTransform.Identity, new(7663, 7662, 9056), 0.01),
        Wgs84("G1150", ReferenceFrame.Itrf2000, HelmertTransform.Identity, new(7661, 7660, 9055), 0.02),
        Wgs84("G873", ReferenceFrame.Itrf96, HelmertTransform.Identity, new(7659, 7658, 9054), 0.1),
        Wgs84("G730", ReferenceFrame.Itrf96, Iers(Itrf91To96), new(7657, 7656, 9053), 0.2),
        Wgs84("D", ReferenceFrame.Itrf96, DopplerTo96, new(7816, 7815, 8888), 1),
        new("WGS72", "World Geodetic System 1972", new Ellipsoid(6_378_135, 298.26), ReferenceFrame.Itrf96)
        {
            Link = new(Classical(0, 0, 4.5, 0.219, 0, 0, -0.554).Then(DopplerTo96), "LINZ's parameters, by way of WGS84_D", 2),
            Codes = [new(4985, 4984, 4322)],
        },
        Nzgd1949, Nzgd1949BySevenParameters,
        Old1949("NZGD49_DMA", ", by three parameters", new(Classical(84, -22, 209, 0, 0, 0, 0), "The DMA's three parameters", 5)),
        Chathams1979, Chathams1979ByEpsg, Rsrgd2000, CampArea,
    ];

    public static GeodeticDatum Of(ReferenceFrame frame) => Array.Find(Frames, datum => datum.TiedTo == frame)!;

    private static string ItrfTitle(string name) =>
        $"International Terrestrial Reference Frame {(name.Length == 6 ? "19" : "")}{name[4..]}";

    private static HelmertTransform Iers(HelmertParameters at2000, HelmertParameters perYear = default) =>
        new(at2000, perYear, Epoch.Year2000, RotationConvention.PositionVector);

    // Metres, parts per million and arc seconds, with the coordinate-frame sign.
    private static HelmertTransform Classical(double tx, double ty, double tz, double scale, double rx, double ry, double rz) => new(
        default(HelmertParameters).Plus(new(tx, ty, tz, scale, rx, ry, rz), 1000), default, Epoch.Year2000,
        RotationConvention.CoordinateFrame);

    private static GeodeticDatum OldItrf(int year, HelmertParameters to96, HelmertParameters perYear = default) =>
        new(Invariant($"ITRF{year}"), ItrfTitle(Invariant($"ITRF{year}")), Ellipsoid.Grs80, ReferenceFrame.Itrf96)
        {
            Link = to96 == default ? null : new(Iers(to96, perYear), "LINZ's parameters", 0.01),
            Codes = [new(7900 + year - 88, 4910 + year - 88, 8988 + year - 88)],
        };

    private static GeodeticDatum Wgs84(
        string realisation, ReferenceFrame frame, HelmertTransform toFrame, GeodeticCodes codes, double accuracyMetres) =>
        new($"WGS84_{realisation}", $"World Geodetic System 1984 ({(realisation == "D" ? "Doppler" : realisation)})",
            Ellipsoid.Wgs84, frame)
        {
            Link = new(toFrame, "LINZ's parameters", accuracyMetres),
            Codes = [codes],
        };

    private static GeodeticDatum Old1949(string name, string route, DatumLink link, GeodeticCodes codes = default) =>
        new(name, $"New Zealand Geodetic Datum 1949{route}", Ellipsoid.International1924, ReferenceFrame.Nzgd2000)
        {
            Link = link,
            Area = OldNewZealand,
            HasHeights = false,
            Codes = [codes],
        };
}
