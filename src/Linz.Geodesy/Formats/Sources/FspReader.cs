using System.Text.RegularExpressions;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Sources;

/// <summary>Reads one FSP file: a header of settings, then one or more segments, each with its own settings, headings and rows.</summary>
internal sealed partial class FspReader(LineReader lines)
{
    /// <summary>The most patches in a file. The largest published models have a few thousand.</summary>
    public const int MostPatches = 200_000;

    // Depths are rounded, so a patch that reaches the surface may seem to pass it by this much. It is lowered.
    private const double RoundingKilometres = 0.01;

    private const double GreatestSlipMetres = 200;

    private static readonly string[] RequiredColumns = ["LAT", "LON", "Z", "SLIP"];

    private readonly List<RectangularFault> _patches = [];
    private readonly Dictionary<string, double> _ofFile = [];
    private Dictionary<string, double>? _ofSegment;
    private string[] _headings = [];
    private string? _name;
    private bool _isCentred;
    private double _metresPerUnit = 1;
    private int _segments, _segmentStart;

    private string NextPatch => Invariant($"patch {_patches.Count + 1}");

    public SlipModel Read()
    {
        while (lines.ReadLine()?.Trim() is { } line)
        {
            string[] cells = line.TrimStart('%').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 2 && IsHeading(cells, "LAT") && IsHeading(cells, "LON") && !cells.Contains("="))
            {
                _headings = Array.ConvertAll(cells, cell => cell.ToUpperInvariant());
            }
            else if (line.StartsWith('%'))
            {
                ReadHeader(line);
            }
            else if (cells.Length > 0)
            {
                _patches.Add(_patches.Count < MostPatches ? ReadPatch(line, cells) : throw lines.Error(
                    Invariant($"there are more patches than the limit of {MostPatches:N0}")));
            }
        }

        EndSegment();
        CheckCount(_ofFile, "NSG", Math.Max(_segments, 1), "segments");
        CheckCount(_ofFile, "NSBFS", _patches.Count, "patches");
        return _patches.Count > 0
            ? new SlipModel(_name ?? Path.GetFileNameWithoutExtension(lines.Name), _patches)
            : throw lines.Error("found no patches; expected an FSP file, with rows under the headings LAT, LON, Z and SLIP");
    }

    private static bool IsHeading(string[] cells, string heading) => cells.Contains(heading, StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"\b(?<key>Dx|Dz|STRK|STRIKE|DIP|RAKE|Nsbfs|Nsg)\s*=\s*(?<value>[^\s=]*?)(km|deg)?[,;]?(\s|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();

    [GeneratedRegex(@"^%\s*SEGMENT\s*#", RegexOptions.IgnoreCase)]
    private static partial Regex SegmentStart();

    // After the place come a date and the authors, set off by a tab or a bracket.
    [GeneratedRegex(@"^%\s*Event\s*:\s*(?<name>[^\t\[]*)", RegexOptions.IgnoreCase)]
    private static partial Regex EventName();

    [GeneratedRegex(@"Coordinates are given for (the )?(?<point>.{1,40}?) of", RegexOptions.IgnoreCase)]
    private static partial Regex Anchor();

    [GeneratedRegex(@"; *SLIP in (?<unit>\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex SlipUnit();

    private void ReadHeader(string line)
    {
        if (EventName().Match(line) is { Success: true } title)
        {
            _name ??= title.Groups["name"].Value.Trim() is [_, ..] name ? name : null;
            return;
        }

        if (SegmentStart().IsMatch(line))
        {
            EndSegment();
            (_ofSegment, _segmentStart, _segments) = ([], _patches.Count, _segments + 1);
        }

        ReadConventions(line);
        ReadSettings(line);
    }

    private void ReadConventions(string line)
    {
        if (Anchor().Match(line).Groups["point"] is { Success: true } point)
        {
            _isCentred = Column.Key(point.Value) switch
            {
                "center" or "centre" => true,
                "topcenter" or "topcentre" => false,
                _ => throw lines.Unexpected(point.Value, "coordinates for the top-center or the center of each patch"),
            };
        }

        if (SlipUnit().Match(line).Groups["unit"] is { Success: true } unit)
        {
            _metresPerUnit = Column.Key(unit.Value) switch
            {
                "m" or "meters" or "metres" => 1,
                "cm" => 0.01,
                "mm" => 0.001,
                _ => throw lines.Unexpected(unit.Value, "SLIP in m, cm or mm"),
            };
        }
    }

    private void ReadSettings(string line)
    {
        foreach (Match setting in Setting().Matches(line))
        {
            (string key, string value) = (setting.Groups["key"].Value.ToUpperInvariant(), setting.Groups["value"].Value);
            double number = value.Equals("nan", StringComparison.OrdinalIgnoreCase) ? double.NaN : Number(value, key);

            // Some files write 999 or -999 for what they do not know.
            if (!double.IsNaN(number) && (Math.Abs(number) != 999 || key == "NSBFS"))
            {
                (_ofSegment ?? _ofFile)[key == "STRK" ? "STRIKE" : key] = number;
            }
        }
    }

    private void EndSegment() =>
        CheckCount(_ofSegment, "NSBFS", _patches.Count - _segmentStart, Invariant($"patches in segment {_segments}"));

    private void CheckCount(Dictionary<string, double>? settings, string key, int found, string what)
    {
        if (settings is not null && settings.TryGetValue(key, out double stated) && stated != found)
        {
            throw lines.Error(
                Invariant($"found {found} {what}; expected {stated} as the header says. The file is cut short or was edited"));
        }
    }

    private double Number(string text, string name) => NumberText.TryParse(text, out double value) && double.IsFinite(value)
        ? value
        : throw lines.Unexpected(text, $"a number for {name}");

    private RectangularFault ReadPatch(string line, string[] cells)
    {
        if (RequiredColumns.Except(_headings).FirstOrDefault() is { } missing)
        {
            throw lines.Unexpected(line, $"an FSP file, with a line of headings that has {missing} before the rows");
        }

        if (cells.Length != _headings.Length)
        {
            throw lines.Unexpected(line, Invariant($"{_headings.Length} numbers, as in the headings"));
        }

        try
        {
            return Patch(name => Value(name, cells));
        }
        catch (ArgumentException fault)
        {
            throw lines.Error($"{NextPatch} is not valid: {fault.Message.Split(" (Parameter '")[0].TrimEnd('.')}", fault);
        }
    }

    private double Value(string name, string[] cells) =>
        Array.FindIndex(_headings, heading => heading == name || (name, heading) is ("STRIKE", "STRK")) is >= 0 and var column
            ? Number(cells[column], name)
        : _ofSegment is not null && _ofSegment.TryGetValue(name, out double own) ? own
        : _ofFile.TryGetValue(name, out double shared) ? shared
        : throw lines.Error($"{name} is not a column, and neither the segment's header nor the file's gives it");

    private RectangularFault Patch(Func<string, double> value)
    {
        (double strike, double dip, double rake) = (value("STRIKE"), value("DIP"), value("RAKE"));
        (double length, double width, double slip) = (value("DX"), value("DZ"), value("SLIP") * _metresPerUnit);
        if (dip is < 0 or > 180 || Math.Min(length, width) <= 0 || Math.Max(length, width) > 5000 || Math.Abs(slip) > GreatestSlipMetres)
        {
            throw lines.Error(Invariant($"{NextPatch} is {length} by {width} km, dips {dip}° and slips {slip} m, which no fault does"));
        }

        // A plane that leans past the vertical is the same as one that strikes the other way.
        (strike, dip, rake) = dip > 90 ? (strike + 180, 180 - dip, -rake) : (strike, dip, rake);
        (double halfHeight, double toCentre) = (width / 2 * Angle.SinCos(dip).Sin, _isCentred ? 0 : width / 2 * Angle.SinCos(dip).Cos);
        double top = value("Z") - (_isCentred ? halfHeight : 0);
        if (top < -RoundingKilometres || Math.Max(top, 0) + halfHeight <= 0)
        {
            throw lines.Error(
                Invariant($"{NextPatch} is not below the ground: its top edge is at a depth of {top:0.###} km. Z counts downward"));
        }

        // The inverse of RectangularFault.TopCentre, whose flat map is about the centre: so north first, and east at that latitude.
        var given = GeodeticPosition.FromDegrees(value("LAT"), value("LON"));
        (double sin, double cos) = Angle.SinCos(strike);
        GeodeticPosition centre = DeformationSource.Move(DeformationSource.Move(given, 0, -toCentre * sin), toCentre * cos, 0);
        return new RectangularFault(centre, Math.Max(top, 0) + halfHeight, strike, dip, rake, slip, length, width);
    }
}
