using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Positions;

/// <summary>Reads the station coordinate file of SNAP, LINZ's adjustment program.</summary>
/// <remarks>
/// It has a title, the code of a coordinate system, and perhaps a line of options. Each station then has its code, its coordinates, the
/// deflections and the geoid's height if the options say so, its classifications, and its name. A comment starts with <c>!</c>.
/// </remarks>
internal sealed class SnapCoordinates
{
    private readonly CoordinateSystem _system;
    private readonly List<string> _classes = [];
    private bool _isEllipsoidal, _hasDeflections = true, _hasGeoid = true, _inDegrees, _sawZeroGeoid;

    private SnapCoordinates(CoordinateSystem system) => _system = system;

    private bool IsGeocentric => _system.Form == CoordinateForm.Geocentric;

    private bool IsSexagesimal => !IsGeocentric && _system.Projection is null && !_inDegrees;

    // An orthometric height gives an ellipsoidal one only with the geoid's height beside it.
    private bool AddsGeoid => !IsGeocentric && !_isEllipsoidal && _hasGeoid;

    public static PositionFormat Format { get; } = new("SNAP coordinates", (_, head) => Recognises(head), Open);

    // The title, the system, and the options or the first station.
    private static (int Index, string Line)[] Start(string[] head) =>
        [.. head.Index().Where(line => line.Item.Trim() is [not '!', ..]).Take(3)];

    private static bool AreOptions(string[] words) => words[0].ToUpperInvariant() is "OPTIONS" or "NO_GEOID";

    private static bool Recognises(string[] head)
    {
        if (Start(head) is not [_, var code, var third] || code.Line.Trim().AsSpan().ContainsAny(" \t,;|")
            || !char.IsLetter(code.Line.Trim()[0]) || third.Line.Split(',', ';', '|').Length > 2)
        {
            return false;
        }

        string[] words = Words(third.Line);
        return AreOptions(words)
            || (CoordinateSystem.TryParse(code.Line, out _) && words.Length > 3 && NumberText.TryParse(words[1], out _));
    }

    private static PositionTable Open(PositionFile file)
    {
        LineReader lines = file.Lines;
        (int Index, string Line)[] start = Start(file.Head);
        lines.Skip(start[1].Index + 1);
        var stations = new SnapCoordinates(SystemOf(start[1].Line.Trim(), lines));
        string[] words = Words(start[2].Line);
        if (AreOptions(words))
        {
            lines.Skip(start[2].Index - start[1].Index);
            stations._hasDeflections = stations._hasGeoid = false;
            Array.ForEach(words[1..], option => stations.Set(option, lines));
        }

        return new PositionTable(TableReader.Translating(lines, stations.Headings(), stations.Translate))
        {
            System = stations._system,
            AtEnd = stations.Review,
        };
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    // In LINZ's own files, GREY is the 1949 circuit.
    private static CoordinateSystem SystemOf(string code, LineReader lines)
    {
        try
        {
            return CoordinateSystem.Parse(code.Equals("GREY", StringComparison.OrdinalIgnoreCase) ? "GREYTM1949" : code);
        }
        catch (FormatException fault)
        {
            throw lines.Error(fault.Message.TrimEnd('.'), fault);
        }
    }

    private void Set(string option, LineReader lines)
    {
        bool on = !option.StartsWith("no_", StringComparison.OrdinalIgnoreCase);
        switch (option[(on ? 0 : 3)..].ToUpperInvariant())
        {
            case "ELLIPSOIDAL_HEIGHTS" or "ORTHOMETRIC_HEIGHTS" when on: _isEllipsoidal = option[0] is 'e' or 'E'; break;
            case "DEFLECTIONS": _hasDeflections = on; break;
            case "GEOID_HEIGHTS": _hasGeoid = on; break;
            case "GEOID": _hasDeflections = _hasGeoid = on; break;
            case "DEGREES": _inDegrees = on; break;
            case "STATION_ORDERS": _classes.AddRange(on ? ["Order"] : []); break;
            case ['C', '=', _, ..]: _classes.Add(option[2..]); break;
            default: throw lines.Unexpected(option, "one of SNAP's options for a coordinate file, such as ellipsoidal_heights");
        }
    }

    private string[] Headings() =>
    [
        "code",
        .. IsGeocentric ? ["x", "y", "z"] : _system.Projection is null ? ["lat", "lon"] : (string[])["easting", "northing"],
        .. IsGeocentric ? []
            : _isEllipsoidal ? ["height"] : AddsGeoid ? ["height", "orthometric_height"] : (string[])["orthometric_height"],
        .. _hasDeflections ? ["xi", "eta"] : (string[])[],
        .. _hasGeoid ? ["geoid_height"] : (string[])[],
        .. _classes,
        "name",
    ];

    private void Review(RemarkList remarks)
    {
        if (_sawZeroGeoid)
        {
            remarks.Warn(
                RemarkCodes.HeightsAssumed,
                "The file gives a geoid height of 0 for some stations, so their orthometric heights are taken as ellipsoidal.");
        }
    }

    private TypedRow? Translate(string line)
    {
        if (Words(line) is not [[not '!', ..], ..] words)
        {
            return null;
        }

        int coordinates = IsSexagesimal ? 9 : 3,
            needed = 1 + coordinates + (_hasDeflections ? 2 : 0) + (_hasGeoid ? 1 : 0) + _classes.Count;
        if (words.Length < needed)
        {
            Cell[] blank = [words[0], .. new Cell[Headings().Length - 2], string.Join(' ', words[1..])];
            return new TypedRow(blank, Invariant($"found {words.Length} fields; expected {needed} or more, as the file's options say"));
        }

        string[] across = IsSexagesimal ? [string.Join(' ', words[1..5]), string.Join(' ', words[5..9])] : words[1..3];
        Cell[] heights = [words[coordinates]];
        if (AddsGeoid)
        {
            bool read = NumberText.TryParse(heights[0].Text, out double orthometric)
                & NumberText.TryParse(words[needed - _classes.Count - 1], out double geoid);
            heights = [read ? Cell.Of(orthometric + geoid, "R") : $"{heights[0].Text} + {words[needed - _classes.Count - 1]}", heights[0]];
            _sawZeroGeoid |= read && geoid == 0;
        }

        return new TypedRow([words[0], .. across, .. heights, .. words[(1 + coordinates)..needed], string.Join(' ', words[needed..])]);
    }
}
