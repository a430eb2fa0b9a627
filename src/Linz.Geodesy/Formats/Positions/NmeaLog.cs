using System.Globalization;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Positions;

/// <summary>Reads a receiver's NMEA 0183 sentences. Each GGA is a row, dated by the nearest RMC or ZDA.</summary>
/// <remarks>
/// GGA gives the time of day, the angles as degrees and minutes, the quality of the fix, an altitude above the receiver's own geoid, and
/// that geoid's height. The sum of the last two is the ellipsoidal height, whichever geoid it is.
/// </remarks>
internal sealed partial class NmeaLog(LineReader lines)
{
    // A receiver sends each kind of sentence once a fix, so a date that has not come in this many fixes is not coming.
    private const int FixesSearchedForDate = 3;

    private static readonly string[] Headings =
        ["epoch", "lat", "lon", "height", "quality", "satellites", "hdop", "altitude", "geoid_height"];

    private DateTime? _lastDated;
    private bool _hasSearched, _sawRelative, _sawNoGeoid, _sawZeroGeoid;
    private long _passedOver;

    public static PositionFormat Format { get; } = new("NMEA GGA sentences", Recognises, Open);

    public static void NoteBaseStation(RemarkList remarks) => remarks.Note(
        RemarkCodes.BaseStation,
        "Some fixes are relative to a base station, and are in the datum of its coordinates. "
        + "In New Zealand that is often NZGD2000 already.");

    // A capture may start in the middle of a sentence.
    private static bool Recognises(LineReader lines, string[] head) =>
        head.Where(line => !string.IsNullOrWhiteSpace(line)).Take(3).Any(line => Sentence().IsMatch(line));

    private static PositionTable Open(PositionFile file)
    {
        var log = new NmeaLog(file.Lines);
        return new PositionTable(TableReader.Translating(file.Lines, Headings, log.Translate)) { AtEnd = log.Review };
    }

    // The fields from the sentence's name on, and whether the checksum, if there is one, is the exclusive-or of what it follows.
    private static (string[] Fields, bool IsSound) Split(string line)
    {
        Match match = Sentence().Match(line);
        string body = match.Groups["body"].Value, sum = match.Groups["sum"].Value;
        return (body.Split(','), !match.Groups["sum"].Success
            || sum.Equals(
                body.Aggregate(0, (bits, c) => bits ^ c).ToString("X2", CultureInfo.InvariantCulture), StringComparison.OrdinalIgnoreCase));
    }

    private static DateTime? DateIn((string[] Fields, bool IsSound) sentence) => (sentence.IsSound ? sentence.Fields : []) switch
    {
        // A two-digit year is taken within the life of GPS, from 1980.
        [[_, _, 'R', 'M', 'C'], var time, "A", _, _, _, _, _, _, [_, _, _, _, var tens, _] date, ..] =>
            Read($"{date[..4]}{(tens >= '8' ? 19 : 20)}{date[4..]}", time),
        [[_, _, 'Z', 'D', 'A'], var time, var day, var month, var year, ..] => Read(day + month + year, time),
        _ => null,
    };

    private static DateTime? Read(string date, string time) =>
        DateTime.TryParseExact($"{date} {time}", "ddMMyyyy HHmmss.FFFFFFF", CultureInfo.InvariantCulture, default, out DateTime read)
        && read.Year is >= 1980 and < 2100
            ? read
            : null;

    // ddmm.mm or dddmm.mm, with its degrees and minutes set apart.
    private static string Angle(string packed, string hemisphere) =>
        (packed.IndexOf('.') is >= 0 and var point ? point : packed.Length) is > 2 and var digits && hemisphere is not ""
            ? $"{packed[..(digits - 2)]} {packed[(digits - 2)..]} {hemisphere}"
            : "";

    [GeneratedRegex(@"^[^,]{0,40}?\$(?<body>[A-Z]{4,6}[0-9]*,[^*$]*)(?:\*(?<sum>\S*))?")]
    private static partial Regex Sentence();

    private void Review(RemarkList remarks)
    {
        if (_passedOver > 0)
        {
            remarks.Note(
                RemarkCodes.RecordsSkipped, Invariant($"{_passedOver:N0} lines are neither GGA sentences nor dates, and give no row."));
        }

        if (_sawRelative)
        {
            NoteBaseStation(remarks);
        }

        if (_sawNoGeoid)
        {
            remarks.Note(RemarkCodes.HeightsMissing, "Some fixes do not give the geoid's height, so they have no ellipsoidal height.");
        }

        if (_sawZeroGeoid)
        {
            remarks.Warn(
                RemarkCodes.HeightsAssumed, "Some fixes give the geoid's height as 0, so their altitudes are taken as ellipsoidal.");
        }
    }

    private TypedRow? Translate(string line)
    {
        (string[] fields, bool isSound) = Split(line);
        if (fields is not [[_, _, 'G', 'G', 'A'], ..])
        {
            DateTime? dated = DateIn((fields, isSound));
            (_lastDated, _passedOver) = (dated ?? _lastDated, _passedOver + (dated is null && !string.IsNullOrWhiteSpace(line) ? 1 : 0));
            return null;
        }

        if (fields is not [_, var time, var north, var ns, var east, var ew, var quality, var count, var hdop, var altitude, var unit,
            var geoid, var geoidUnit, _, ..]
            || !isSound)
        {
            return new TypedRow(
                new Cell[Headings.Length], $"{LineReader.Quote(line)} {(isSound ? "is cut short" : "has a wrong checksum")}");
        }

        bool hasHeight = NumberText.TryParse(altitude, out double aboveGeoid) & NumberText.TryParse(geoid, out double separation);
        string? problem = quality is "" or "0" ? "the receiver had no fix"
            : hasHeight && (unit is not ("M" or "") || geoidUnit is not ("M" or "")) ? "the heights are not in metres"
            : null;
        _sawRelative |= quality is "2" or "4" or "5";
        (_sawNoGeoid, _sawZeroGeoid) =
            (_sawNoGeoid || (problem is null && !hasHeight), _sawZeroGeoid || (problem is null && hasHeight && separation == 0));
        Cell height = hasHeight ? Cell.Of(aboveGeoid + separation, "F5") : default;
        return new TypedRow(
            [problem is null ? EpochOf(time) : default, Angle(north, ns), Angle(east, ew), height, quality, count, hdop, altitude, geoid],
            problem);
    }

    // The date that puts this time of day nearest to the last time known, which carries it over midnight either way.
    private Cell EpochOf(string time)
    {
        for (int index = 0, fixes = 0; _lastDated is null && !_hasSearched && fixes < FixesSearchedForDate
            && index < HeaderSearch.LinesSearched
            && lines.PeekAt(index) is { } next; index++)
        {
            (_lastDated, fixes) = (DateIn(Split(next)), fixes + (next.Contains("GGA,", StringComparison.Ordinal) ? 1 : 0));
        }

        _hasSearched = true;
        if (_lastDated is not { } last || Read(last.ToString("ddMMyyyy", CultureInfo.InvariantCulture), time) is not { } sameDay)
        {
            return default;
        }

        _lastDated = sameDay.AddDays(Math.Round((last - sameDay).TotalDays));
        return Cell.Of(Epoch.FromDateTime(_lastDated.Value));
    }
}
