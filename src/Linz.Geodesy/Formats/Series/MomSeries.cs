using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>Hector's mom format: a modified Julian date and a value on one axis, under comments that list events.</summary>
internal static class MomSeries
{
    public static bool Recognises(string[] head) =>
        head.Select(line => Fields.Split(line)).FirstOrDefault(fields => fields is [not ['#', ..], ..]) is { } first
            ? first.Length is 2 or 3 && first.All(field => NumberText.TryParse(field, out _))
            : head.Any(line => line.StartsWith("# offset", StringComparison.OrdinalIgnoreCase));

    public static StationSeries[] Read(LineReader lines, SeriesRows rows)
    {
        (string code, int axis) = (rows.CodeInName, rows.AxisInName);
        axis = axis < 0 && rows.TakeAxisOrder() is [var given] ? given : axis;
        if (axis < 0)
        {
            rows.Notes.Add($"the name {rows.ShortName} gives no axis (_e, _n or _u), so it is taken as east");
        }

        // In a mom file a third field is Hector's own model. In any other it may be a second axis.
        bool mayHaveModel = rows.ShortName.Contains(".mom", StringComparison.OrdinalIgnoreCase);
        var events = new List<EventTerm>();
        while (lines.ReadLine()?.Trim() is { } line)
        {
            string[] fields = Fields.Split(line.TrimStart('#').ToLowerInvariant());
            if (line is ['#', ..])
            {
                ReadEvent(lines, rows, fields, events);
            }
            else if (fields.Length > 0)
            {
                if (fields.Length == 3 && !mayHaveModel)
                {
                    rows.Notes.Add($"the third column of {rows.ShortName} is not read; {OptionName.Columns} can say what it is");
                    mayHaveModel = true;
                }

                double value = fields.Length is 2 or 3 ? lines.Number(fields[1], "a number") : throw lines.WrongCount(fields, "2 or 3");
                Epoch epoch = rows.ModifiedJulianDate(lines.Number(fields[0], "a modified Julian date"));
                rows.Add(code, epoch, SeriesRows.OnAxis(Math.Max(axis, 0), value), Vector3D.NaN);
            }
        }

        return Array.ConvertAll(rows.BuildInferringUnit(), series => series with { Events = events });
    }

    private static void ReadEvent(LineReader lines, SeriesRows rows, string[] fields, List<EventTerm> events)
    {
        if (fields is ["tanh" or "break", ..])
        {
            rows.Notes.Add($"Hector's {fields[0]} lines are not used");
        }
        else if (fields is ["offset" or "exp" or "log", var dateText, ..])
        {
            // Hector's step includes its own instant, and ours starts just after.
            Epoch date = rows.ModifiedJulianDate(lines.Number(dateText, "a modified Julian date")).AddDays(-1.0 / 86_400);
            events.Add(fields[0] switch
            {
                _ when events.Count == StationModel.MostTerms => throw lines.Error(Invariant($"there are over {events.Count} events")),
                "offset" => new StepTerm(date),
                "exp" => new ExponentialDecayTerm(date, Days() * ExponentialDecayTerm.LogOfTwo) { TimeScaleMode = FitMode.Held },
                _ => new LogarithmicDecayTerm(date, Days()) { TimeScaleMode = FitMode.Held },
            });
        }

        double Days() => fields.ElementAtOrDefault(2) is var text && lines.Number(text, "a time constant") is > 1e-6 and var days
            ? days
            : throw lines.Unexpected(text, "a time constant above zero");
    }
}
