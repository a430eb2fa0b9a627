using System.Globalization;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Positions;

/// <summary>Reads RTKLIB's <c>.pos</c> file: latitude and longitude, X, Y and Z, or a baseline from the reference position.</summary>
/// <remarks>
/// Header lines start with <c>%</c>. The last has the time system and the headings, and the one before may give the datum and the kind of
/// height. A time is two fields, a date and a time or a week and its seconds. An angle is one field, or three.
/// </remarks>
internal sealed partial class RtklibSolution
{
    private const int GreatestWeek = 9999, SecondsInWeek = 604_800;

    private static readonly DateTime GpsStart = new(1980, 1, 6);

    // The months in which UTC fell another second behind GPS time.
    private static readonly int[] LeapMonths =
    [
        198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207,
        201507, 201701,
    ];

    private readonly string _timeSystem;
    private readonly string[] _headings;
    private readonly int _angleFields;
    private readonly GeodeticPosition? _base;
    private readonly string?[] _meanings;
    private readonly LineReader _lines;
    private readonly bool _assumesHeight;
    private bool _sawRelative;

    private RtklibSolution(string[] words, string header, LineReader lines)
    {
        Match legend = Legend().Match(header);
        if (legend.Groups["datum"].Value is not ("" or "WGS84"))
        {
            throw lines.Unexpected(
                legend.Groups["datum"].Value, "the datum WGS84, which in RTKLIB means that of the orbits or the base station");
        }

        (_timeSystem, _angleFields) = (words[0], words[1].Contains("(d'", StringComparison.Ordinal) ? 3 : 1);
        _assumesHeight = words[1][0] == 'l' && !legend.Success;
        _base = words[1][0] == 'e' ? ReadBase(header, lines) : null;
        string[] position = words[1][0] switch
        {
            'l' => ["lat", "lon", legend.Groups["height"].Value == "geodetic" ? "orthometric_height" : "height"],
            'x' => ["x", "y", "z"],
            _ => ["x", "y", "z", .. words[1..4]],
        };
        (_headings, _lines, _meanings) = (["epoch", .. position, .. words[4..]], lines, [.. header.Split('\n').Select(Meaning)]);
    }

    public static PositionFormat Format { get; } = new("RTKLIB positions", (lines, _) => HeaderOf(lines) is not null, Open);

    // The lines up to that of the headings, which are left to be read.
    private static List<string>? HeaderOf(LineReader lines)
    {
        var header = new List<string>();
        while (header.Count < HeaderSearch.LinesSearched && lines.PeekAt(header.Count) is (['%', not '=', ..] or "%") and { } line)
        {
            header.Add(line);
            if (Fields(line[1..]) is ["GPST" or "UTC" or "JST", var first, _, _, ..] && FirstHeading().IsMatch(first))
            {
                return header;
            }
        }

        return null;
    }

    private static PositionTable Open(PositionFile file)
    {
        List<string> header = HeaderOf(file.Lines)!;
        file.Lines.Skip(header.Count);
        var solution = new RtklibSolution(Fields(header[^1][1..]), string.Join('\n', header), file.Lines);
        return new PositionTable(TableReader.Translating(file.Lines, solution._headings, solution.Translate)) { AtEnd = solution.Review };
    }

    private static string[] Fields(string line) => line.Split([' ', '\t', ',', ';', '|'], StringSplitOptions.RemoveEmptyEntries);

    private static GeodeticPosition ReadBase(string header, LineReader lines)
    {
        string[] fields = Fields(ReferencePosition().Match(header).Groups[1].Value);
        int each = fields.Length / 2;
        return fields.Length is 3 or 7
            && NumberText.ReadAngle(string.Join(' ', fields[..each]), DecimalMark.Point, "NS", out double latitude) is null
            && NumberText.ReadAngle(string.Join(' ', fields[each..^1]), DecimalMark.Point, "EW", out double longitude) is null
            && NumberText.TryParse(fields[^1], out double height)
            && GeodeticPosition.TryFromDegrees(latitude, longitude, height, out GeodeticPosition place)
            ? place
            : throw lines.Error(
                "found baselines with no position to start from; expected a line '% ref pos : LAT LON HEIGHT' in the header");
    }

    [GeneratedRegex(@"^(latitude\(d|x-ecef\(|e-baseline\()")]
    private static partial Regex FirstHeading();

    [GeneratedRegex(@"\((?:lat/lon/height|x/y/z-ecef|e/n/u-baseline)=(?<datum>\w+)(?:/(?<height>\w+))?")]
    private static partial Regex Legend();

    [GeneratedRegex(@"^%\s*ref pos\s*:(.*)$", RegexOptions.Multiline)]
    private static partial Regex ReferencePosition();

    // The part of a header line that decides how rows are read, or null.
    private string? Meaning(string line) => Legend().Match(line) is { Success: true } legend ? legend.Value
        : Fields(line.TrimStart('%')) is (["GPST" or "UTC" or "JST", ..] or ["ref", "pos", ..]) and var words
            && (words[0] != "ref" || _base is not null)
            ? string.Join(' ', words)
        : null;

    private void Review(RemarkList remarks)
    {
        if (_sawRelative)
        {
            NmeaLog.NoteBaseStation(remarks);
        }

        if (_assumesHeight)
        {
            remarks.Note(
                RemarkCodes.HeightsAssumed, "The file does not state its kind of height, which is taken as ellipsoidal, RTKLIB's default.");
        }
    }

    private TypedRow? Translate(string line)
    {
        string[] fields = Fields(line.TrimStart('%'));
        if (fields.Length == 0 || line[0] == '%')
        {
            // Files are often joined, and a header that says something else would change the meaning of the rows under it.
            return Meaning(line) is { } says && !_meanings.Contains(says)
                ? throw _lines.Unexpected(line, "the same header as at the top. Convert the files that were joined one at a time")
                : null;
        }

        int wanted = _headings.Length + 1 + (2 * (_angleFields - 1)) - (_base is null ? 0 : 3), afterAngles = 2 + (2 * _angleFields);
        if (fields.Length != wanted)
        {
            return new TypedRow(
                new Cell[_headings.Length], Invariant($"found {fields.Length} fields in {LineReader.Quote(line)}; expected {wanted}"));
        }

        _sawRelative |= fields[afterAngles + 1] is "1" or "2" or "4";
        string[] across = [string.Join(' ', fields[2..(2 + _angleFields)]), string.Join(' ', fields[(2 + _angleFields)..afterAngles])];
        return new TypedRow([EpochOf(fields[0], fields[1]), .. FromBase(fields), .. across, .. fields[afterAngles..]]);
    }

    private Cell[] FromBase(string[] fields)
    {
        if (_base is not { } start)
        {
            return [];
        }

        double[] local = Array.ConvertAll(fields[2..5], field => NumberText.TryParse(field, out double metres) ? metres : double.NaN);
        Vector3D end = start.ToGeocentric().Vector + LocalAxes.At(start).ToGeocentric(new Vector3D(local[0], local[1], local[2]));
        return [Cell.Of(end.X, "F6"), Cell.Of(end.Y, "F6"), Cell.Of(end.Z, "F6")];
    }

    // A time that cannot be read is left as it is, to fail as the row's epoch.
    private Cell EpochOf(string first, string second)
    {
        DateTime? time = int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int week) && week <= GreatestWeek
            && NumberText.TryParse(second, out double seconds) && seconds is >= 0 and <= SecondsInWeek
                ? GpsStart.AddDays(7 * week).AddSeconds(seconds)
            : Epoch.TryParse($"{first} {second}", out Epoch stated) && stated.Year >= GpsStart.Year ? stated.ToDateTime()
            : null;
        return time is not { } clock ? $"{first} {second}" : Cell.Of(Epoch.FromDateTime(_timeSystem switch
        {
            "GPST" => clock.AddSeconds(-LeapMonths.Count(month => month <= (clock.Year * 100) + clock.Month)),
            "JST" => clock.AddHours(-9),
            _ => clock,
        }));
    }
}
