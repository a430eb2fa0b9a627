using System.Globalization;
using Linz.Geodesy.Plots.Maps;

namespace Linz.Geodesy.Tests.Conversions;

/// <summary>Positions as three plain numbers in a system's own unit, longitude or easting first, as PROJ and LINZ write them.</summary>
internal static class Points
{
    public static double[] Convert(Conversion conversion, double[] point, Epoch epoch = default)
    {
        double unit = conversion.Source.Projection?.MetresPerUnit ?? 1;
        return conversion.Source.Form switch
        {
            CoordinateForm.Projected =>
                Convert(conversion, ProjectedPosition.FromMetres(point[0] * unit, point[1] * unit, point[2]), epoch),
            CoordinateForm.Geocentric => Convert(conversion, GeocentricPosition.FromMetres(point[0], point[1], point[2]), epoch),
            _ => Convert(conversion, GeodeticPosition.FromDegrees(point[1], point[0], point[2]), epoch),
        };
    }

    public static double[] Of(GeodeticPosition position) => [position.LongitudeDegrees, position.LatitudeDegrees, position.HeightMetres];

    /// <summary>Millimetres between two points of a system.</summary>
    public static double Miss(CoordinateSystem system, double[] first, double[] second, bool withHeight = true)
    {
        double unit = system.Projection?.MetresPerUnit ?? 1, up = withHeight ? first[2] - second[2] : 0;
        double across = system.Form is CoordinateForm.Projected or CoordinateForm.Geocentric
            ? double.Hypot(first[0] - second[0], first[1] - second[1]) * unit
            : GeodeticPosition.FromDegrees(first[1], first[0]).DisplacementTo(
                GeodeticPosition.FromDegrees(second[1], second[0])).Vector.Length;
        return 1000 * double.Hypot(across, up);
    }

    public static GeodeticPosition[] Within(GeographicBounds area, int count, int seed = 2008)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => GeodeticPosition.FromDegrees(
                double.Lerp(area.SouthDegrees, area.NorthDegrees, random.NextDouble()),
                Angle.Wrap(double.Lerp(area.WestDegrees, area.EastDegrees, random.NextDouble())),
                random.NextDouble() * 1500)),
        ];
    }

    public static GeodeticPosition[] OnLand(int count) =>
        [.. Within(new GeographicBounds(166, -47.5, 179, -34), count * 12).Where(Coastline.IsLand).Take(count)];

    public static string Lines(IEnumerable<double[]> points) =>
        string.Concat(
            points.Select(point => string.Join(' ', point.Select(value => value.ToString("R", CultureInfo.InvariantCulture))) + "\n"));

    public static double[][] Parse(string lines) =>
    [
        .. lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => Array.ConvertAll(
            line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries)[..3],
            cell => double.Parse(cell, CultureInfo.InvariantCulture))),
    ];

    private static double[] Convert<T>(Conversion conversion, T position, Epoch epoch)
        where T : struct, IPosition
    {
        if (conversion.Target.Projection is { MetresPerUnit: var unit })
        {
            ProjectedPosition result = conversion.ToProjected(position, epoch);
            return [result.EastingMetres / unit, result.NorthingMetres / unit, result.HeightMetres];
        }

        return conversion.Target.Form == CoordinateForm.Geocentric && conversion.ToGeocentric(position, epoch) is var xyz
            ? [xyz.XMetres, xyz.YMetres, xyz.ZMetres]
            : Of(conversion.ToGeodetic(position, epoch));
    }
}
