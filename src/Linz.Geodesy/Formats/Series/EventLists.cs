using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The lists of events that analysis centres publish: NGL's steps, and the discontinuities of the IGS and the ITRF.</summary>
internal static class EventLists
{
    private const string Block = "SOLUTION/DISCONTINUITY";
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>The events, or null if the text is neither list.</summary>
    public static IEnumerable<StationEvent>? TryRead(LineReader lines)
    {
        string[] head = lines.Peek(100);
        return SinexFile.Recognises(head) || head.Any(line => line.StartsWith($"+{Block}", AnyCase)) ? Discontinuities(lines)
            : head.Any(line => Fields.Split(line) is [_, var date, _, ..] && NglSeries.IsDate(date)) ? Steps(lines)
            : null;
    }

    // Type 1 is an equipment change, 2 an earthquake and 3 a change of processing. An earthquake's row ends with its USGS name.
    private static IEnumerable<StationEvent> Steps(LineReader lines) => lines.Records().Select(fields =>
        fields is [var code, var date, "1" or "2" or "3", .., var name]
            ? new StationEvent(code, new StepTerm(NglSeries.Date(lines, date))
            {
                Cause = fields[2] == "2" ? StepCause.Tectonic : StepCause.Equipment,
                Name = name,
            })
            : throw lines.Unexpected(string.Join(' ', fields), "a code, a date, a type from 1 to 3 and a description"));

    // Each row is an interval in which the position (P) or velocity (V) is continuous. Its comment tells what ended it.
    private static IEnumerable<StationEvent> Discontinuities(LineReader lines)
    {
        foreach (string[] fields in lines.Records().SkipWhile(fields => !fields[0].Equals($"+{Block}", AnyCase)).Skip(1))
        {
            if (fields[0].Equals($"-{Block}", AnyCase))
            {
                yield break;
            }

            if (fields[0] is not ['*', ..] && Discontinuity(lines, fields) is { } term)
            {
                yield return new StationEvent(fields[0], term);
            }
        }

        throw lines.Error($"the file ends without a whole {Block} block");
    }

    private static EventTerm? Discontinuity(LineReader lines, string[] fields)
    {
        if (lines.Time(fields.Length >= 7 ? fields[5] : throw lines.WrongCount(fields, "at least 7")) is not { } end)
        {
            return null;
        }

        string comment = string.Join(' ', fields.Skip(8));
        StepCause cause = comment.StartsWith("EQ ", AnyCase) ? StepCause.Tectonic
            : comment.Contains("antenna", AnyCase) || comment.Contains("receiver", AnyCase) ? StepCause.Equipment
            : StepCause.Unknown;
        EventTerm term = fields[6].ToUpperInvariant() switch
        {
            "P" => new StepTerm(end, cause),
            "V" => new VelocityChangeTerm(end),
            _ => throw lines.Unexpected(fields[6], "P or V"),
        };
        return term with { Name = comment.Length > 0 ? comment : null };
    }
}
