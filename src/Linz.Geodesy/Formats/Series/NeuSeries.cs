using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>
/// Bare numbers, as in neu files: a decimal year or modified Julian date, perhaps the year and its day, the values, and perhaps their
/// errors.
/// </summary>
internal static class NeuSeries
{
    public static bool Recognises(string[] head) => BlankSeparated.FirstNumbers(head) is [_, _, _, ..];

    public static StationSeries[] Read(LineReader lines, SeriesRows rows, string[] head)
    {
        double[] first = BlankSeparated.FirstNumbers(head)!;
        bool hasDay = first.Length > 3 && double.IsInteger(first[1]) && Math.Abs(first[0] - first[1] - 0.5) < 0.51 && first[1] > 1900;
        (int[] axes, int start, string code) = (Axes(lines, rows), hasDay ? 3 : 1, rows.CodeInName);
        bool hasErrors = first.Length == start + (2 * axes.Length);
        foreach (string[] fields in lines.Records())
        {
            if (fields.Length != first.Length || (!hasErrors && fields.Length != start + axes.Length))
            {
                throw lines.WrongCount(
                    fields,
                    Invariant($"{start + axes.Length} or {start + (2 * axes.Length)} in every row, or {OptionName.Columns} to name them"));
            }

            double[] values = SeriesValues.Unknown(3), sigmas = SeriesValues.Unknown(3);
            foreach ((int index, int axis) in axes.Index())
            {
                values[axis] = lines.Number(fields[start + index], "a displacement");
                sigmas[axis] = hasErrors ? lines.StandardError(fields[start + axes.Length + index]) : double.NaN;
            }

            double time = lines.Number(fields[0], "a decimal year or modified Julian date");
            Epoch epoch = Epoch.IsInRange(time) ? Epoch.FromDecimalYear(time) : rows.ModifiedJulianDate(time);
            rows.Add(code, epoch, new Vector3D(values[0], values[1], values[2]), new Vector3D(sigmas[0], sigmas[1], sigmas[2]));
        }

        return rows.BuildInferringUnit();
    }

    // North and east cannot be told apart by their values, so the order is never guessed. A name is only a custom, and yields.
    private static int[] Axes(LineReader lines, SeriesRows rows)
    {
        string[] parts = rows.ShortName.ToLowerInvariant().Split('.', '_')[1..];
        return rows.TakeAxisOrder() is { Length: > 0 } given ? given
            : parts.Contains("neu") ? [1, 0, 2]
            : parts.Contains("enu") ? [0, 1, 2]
            : throw new GeodesyFormatException(
                lines.Name,
                0,
                "found numbers with no header; expected a name ending in .neu or .enu, "
                    + $"{OptionName.SeriesAxisOrder} or {OptionName.Columns}");
    }
}
