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

    /// <summary>Opens the file, or returns null with nothing read if it is not one of these.</summary>
    public static PositionTable? TryOpen(LineReader lines, string[] head)
    {
        (int Index, string Line)[] filled = [.. head.Index().Where(line => line.Item.Trim() is [not '!', ..]).Take(3)];
        if (filled is not [_, var code, var third] || code.Line.Trim().AsSpan().ContainsAny(" \t,;|") || !char.IsLetter(code.Line.Trim()[0])
            || third.Line.Split(',', ';', '|').Length > 2 || Words(third.Line) is not [var first, ..] options)
        {
            return null;
        }

        bool hasOptions = first.ToUpperInvariant() is "OPTIONS" or "NO_GEOID";
        if (!hasOptions && !(CoordinateSystem.TryParse(code.Line, out _) && options.Length > 3 && NumberText.TryParse(options[1], out _)))
        {
            return null;
        }

        lines.Skip(code.Index + 1);
        var file = new SnapCoordinates(SystemOf(code.Line.Trim(), lines));
        if (hasOptions)
        {
            lines.Skip(third.Index - code.Index);
            (file._hasDeflections, file._hasGeoid) = (false, false);
            Array.ForEach(options[1..], option => file.Set(option, lines));
        }

        return new PositionTable(TableReader.Rewriting(lines, file.Headings(), file.Rewrite))
        {
            Format = "SNAP coordinates",
            System = file._system,
            Remarks = () => !file._sawZeroGeoid ? [] :
                [("The file gives a geoid height of 0 for some stations, so their orthometric heights are taken as ellipsoidal.", true)],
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

    private string? Rewrite(string line)
    {
        if (Words(line) is not [[not '!', ..], ..] words)
        {
            return null;
        }

        int coordinates = IsSexagesimal ? 9 : 3,
            needed = 1 + coordinates + (_hasDeflections ? 2 : 0) + (_hasGeoid ? 1 : 0) + _classes.Count;
        if (words.Length < needed)
        {
            string?[] blank = [words[0], .. new string?[Headings().Length - 2], string.Join(' ', words[1..])];
            return TableRow.Record(blank, Invariant($"found {words.Length} fields; expected {needed} or more, as the file's options say"));
        }

        string[] across = IsSexagesimal ? [string.Join(' ', words[1..5]), string.Join(' ', words[5..9])] : words[1..3];
        string[] heights = [words[coordinates]];
        if (AddsGeoid)
        {
            bool read = NumberText.TryParse(heights[0], out double orthometric)
                & NumberText.TryParse(words[needed - _classes.Count - 1], out double geoid);
            heights = [read ? Invariant($"{orthometric + geoid:R}") : $"{heights[0]} + {words[needed - _classes.Count - 1]}", heights[0]];
            _sawZeroGeoid |= read && geoid == 0;
        }

        return TableRow.Record([words[0], .. across, .. heights, .. words[(1 + coordinates)..needed], string.Join(' ', words[needed..])]);
    }
}
