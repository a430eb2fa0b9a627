using System.Globalization;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The Nevada Geodetic Laboratory's daily solutions, whose layouts differ in their number of fields.</summary>
internal static partial class NglSeries
{
    private const int Txyz2 = 13, Tenv = 16, TenvWithLongitude = 17, Tenv3 = 20, Tenv3WithPosition = 23;

    public static bool Recognises(string[] head) =>
        head.Any(line => Fields.Split(line) is [_, var date, var year, ..] && IsDate(date) && year.Length >= 6 && year[4] == '.');

    /// <summary>Whether a field is spelled as NGL's dates are: 08MAR27.</summary>
    public static bool IsDate(string text) => DatePattern().IsMatch(text);

    /// <summary>The start of a day spelled 08MAR27. NGL's data begin in the 1990s.</summary>
    public static Epoch Date(LineReader lines, string text) => IsDate(text) && DateTime.TryParseExact(
        (text[0] >= '8' ? "19" : "20") + text, "yyyyMMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
        ? Epoch.FromDateTime(date)
        : throw lines.Unexpected(text, "a date such as 08MAR27");

    public static StationSeries[] Read(LineReader lines, SeriesRows rows)
    {
        string[]? first = null;
        foreach (string[] fields in lines.Records().Where(fields => !fields[0].Equals("site", StringComparison.OrdinalIgnoreCase)))
        {
            first ??= fields;
            if (fields.Length is not (Txyz2 or Tenv or TenvWithLongitude or Tenv3 or Tenv3WithPosition) || fields.Length != first.Length)
            {
                throw lines.WrongCount(fields, "the same in each row: 13 for txyz2, 16 or 17 for tenv, or 20 or 23 for tenv3");
            }

            if (fields.Length is TenvWithLongitude or Tenv3 && fields[0] == first[0] && fields[6] != first[6])
            {
                throw lines.Unexpected(fields[6], $"the reference longitude to stay {first[6]}, as the eastings count from it");
            }

            Add(lines, rows, fields);
        }

        // Only the name tells the frame: AREQ.IGS08.txyz2.
        ReferenceFrame? frame = Path.GetFileName(lines.Name).Split('.').Skip(1)
            .Where(part => part.StartsWith("IG", StringComparison.OrdinalIgnoreCase))
            .Select(part => ReferenceFrame.TryParse(part, out ReferenceFrame? named) ? named : null).FirstOrDefault();
        return Array.ConvertAll(rows.Build(), series => series with { Frame = frame });
    }

    private static void Add(LineReader lines, SeriesRows rows, ReadOnlySpan<string> fields)
    {
        (string code, Epoch noon) = (fields[0], Date(lines, fields[1]).AddDays(0.5));
        switch (fields.Length)
        {
            case Txyz2:
                (double xy, double yz, double xz) = lines.Vector(fields[9..], "a correlation");
                var position = new GeocentricPosition(lines.Vector(fields[3..], "a coordinate"));
                rows.Add(code, noon, position, SeriesRows.Covariance(lines.StandardErrors(fields[6..]), new Vector3D(xy, xz, yz)));
                break;
            case Tenv3WithPosition:
                (double latitude, double longitude, double height) = lines.Vector(fields[20..], "a coordinate");
                GeodeticPosition place = GeodeticPosition.Problem(latitude, longitude, height) is { } problem
                    ? throw lines.Error(problem)
                    : new GeodeticPosition(latitude, longitude, height);
                CovarianceMatrix local = SeriesRows.Covariance(lines.StandardErrors(fields[14..]), default);
                rows.Add(code, noon, place.ToGeocentric(), LocalAxes.At(place).ToGeocentric(local));
                break;
            case Tenv3:
                // Each of east, north and up is a whole part and a remainder.
                Vector3D whole = lines.Vector([fields[7], fields[9], fields[11]], "a coordinate");
                Vector3D rest = lines.Vector([fields[8], fields[10], fields[12]], "a coordinate");
                rows.Add(code, noon, (whole + rest) * 1000, lines.StandardErrors(fields[14..]) * 1000);
                break;
            default:
                rows.Add(code, noon, lines.Vector(fields[^10..], "a coordinate") * 1000, lines.StandardErrors(fields[^6..]) * 1000);
                break;
        }
    }

    [GeneratedRegex("^[0-9]{2}[A-Za-z]{3}[0-9]{2}$")]
    private static partial Regex DatePattern();
}
