using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>The time functions of LINZ's component.csv, which count elapsed days where the JSON form counts decimal years.</summary>
internal static class CsvTimeFunction
{
    private const double DaysPerYear = 365.2425;

    public static TimeFunction Read(TableRow row, Func<string, int> column)
    {
        Epoch start = Date("time0") ?? throw row.Error("time0 is missing");
        string type = row.OneOf(column("time_function"), "velocity", "step", "ramp", "decay");
        Epoch? end = type is "ramp" or "decay" ? Date("time1") : null;
        if (end < start || (type == "ramp" && end is null))
        {
            throw row.Error("time1 is missing or is before time0");
        }

        TimeFunction function = type switch
        {
            "velocity" => new TimeFunction(epoch => epoch.DaysSince(start) / DaysPerYear),
            "step" => TimeFunction.Step(start, Number("factor0"), Number("factor1")),
            "ramp" => Ramp(start, end!.Value, Number("factor0"), Number("factor1")),
            _ => Decay(
                start,
                end,
                Number("factor0"),
                Number("factor1"),
                Number("decay") is > 0 and var rate ? rate : throw row.Error("decay must be above zero")),
        };
        (Epoch? first, Epoch? last) = (Date("min_date"), Date("max_date"));
        double outside = row.OneOf(column("time_complete"), "Y", "N") == "Y" ? 0 : double.NaN;
        return first is null && last is null
            ? function
            : new TimeFunction(epoch => epoch < first || epoch > last ? outside : function.At(epoch));

        Epoch? Date(string name) => row.Text(column(name)) is "0" or "" ? null : row.Epoch(column(name));

        double Number(string name) => row.Number(column(name));
    }

    // Linear in days is linear in decimal years within each year, so a point at each New Year makes the two the same.
    private static TimeFunction Ramp(Epoch start, Epoch end, double from, double to) => TimeFunction.Piecewise(
        [
            (start, from),
            .. Enumerable.Range(start.Year + 1, end.Year - start.Year).Select(year => Epoch.FromDecimalYear(year))
                .Select(newYear => (newYear, double.Lerp(from, to, newYear.DaysSince(start) / end.DaysSince(start)))),
            (end, to),
        ],
        Extrapolation.Constant,
        Extrapolation.Constant);

    private static TimeFunction Decay(Epoch start, Epoch? end, double from, double to, double ratePerYear)
    {
        double whole = end is { } last ? Progress(last) : 1;
        return new TimeFunction(epoch => epoch >= end ? to : epoch <= start ? from : double.Lerp(from, to, Progress(epoch) / whole));

        double Progress(Epoch epoch) => 1 - Math.Exp(-ratePerYear * epoch.DaysSince(start) / DaysPerYear);
    }
}
