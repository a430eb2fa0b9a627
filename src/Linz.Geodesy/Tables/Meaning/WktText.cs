using System.Buffers;
using System.Globalization;
using System.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// The vertices in a geometry's well-known text, and the same text with others in their place. Everything else stays as it is.
/// </summary>
internal sealed class WktText
{
    // An arc's points are converted as vertices, which keeps it an arc.
    private static readonly string[] Kinds =
    [
        "POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "LINEARRING",
        "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE", "TRIANGLE", "TIN", "POLYHEDRALSURFACE",
    ];

    private static readonly SearchValues<char> Stops = SearchValues.Create("(), \t\n");

    private readonly string _text;
    private readonly List<Range> _places = [];
    private readonly List<Vector3D> _vertices = [];

    private WktText(string text, int? srid) => (_text, Srid) = (text, srid);

    /// <summary>The code in PostGIS's prefix, <c>SRID=2193;</c>.</summary>
    public int? Srid { get; }

    /// <summary>East, north and height, which is NaN if there is none.</summary>
    public IReadOnlyList<Vector3D> Vertices => _vertices;

    /// <summary>Reads a cell, or returns null if it is not well-known text.</summary>
    public static WktText? Read(string text)
    {
        int code = 0;
        bool hasSrid = text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) && text.IndexOf(';') is > 0 and var end
            && int.TryParse(text.AsSpan(5..end), NumberStyles.None, CultureInfo.InvariantCulture, out code);
        var wkt = new WktText(hasSrid ? text[(text.IndexOf(';') + 1)..].TrimStart() : text, hasSrid ? code : null);
        return StartsAsOne(wkt._text) && wkt.Scan() ? wkt : null;
    }

    /// <summary>Whether a cell starts as well-known text does.</summary>
    public static bool StartsAsOne(string text) => text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase)
        || (Kinds.Any(kind => text.StartsWith(kind, StringComparison.OrdinalIgnoreCase))
            && (text.Contains('(') || text.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase)));

    /// <summary>The text with other vertices, each as east, north and height. A code is written only where there was one.</summary>
    public string With(ReadOnlySpan<Vector3D> vertices, int decimals, int? srid)
    {
        var text = new StringBuilder(Srid is not null && srid is not null ? Invariant($"SRID={srid};") : "");
        int copied = 0;
        for (int i = 0; i < vertices.Length; copied = _places[i++].End.Value)
        {
            text.Append(_text.AsSpan(copied.._places[i].Start))
                .Append(CultureInfo.InvariantCulture, $"{Round(vertices[i].X, decimals)} {Round(vertices[i].Y, decimals)}");
            if (!double.IsNaN(_vertices[i].Z))
            {
                text.Append(CultureInfo.InvariantCulture, $" {Round(vertices[i].Z, 5)}");
            }
        }

        return text.Append(_text.AsSpan(copied)).ToString();

        static double Round(double value, int decimals) => Math.Round(value, decimals) + 0.0;
    }

    private bool Scan()
    {
        Span<double> numbers = stackalloc double[4];
        (int depth, int count, int start, int end, bool thirdIsMeasure) = (0, 0, 0, 0, false);
        for (int at = 0, length; at < _text.Length; at += Math.Max(length, 1))
        {
            ReadOnlySpan<char> rest = _text.AsSpan(at);
            length = rest.IndexOfAny(Stops) is >= 0 and var stop ? stop : rest.Length;
            if (length == 0 && rest[0] is '(' or ')' or ',')
            {
                if (count == 1 || (depth += rest[0] == '(' ? 1 : rest[0] == ')' ? -1 : 0) < 0)
                {
                    return false;
                }

                if (count > 0)
                {
                    _places.Add(start..end);
                    _vertices.Add(new(numbers[0], numbers[1], count > (thirdIsMeasure ? 3 : 2) ? numbers[2] : double.NaN));
                }

                count = 0;
            }
            else if (length > 0 && depth > 0 && count < numbers.Length
                && double.TryParse(rest[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[count]))
            {
                start = count == 0 ? at : start;
                end = count < 2 || (count == 2 && !thirdIsMeasure && !double.IsNaN(numbers[2])) ? at + length : end;
                count++;
            }
            else if (length > 0)
            {
                string word = rest[..length].ToString().ToUpperInvariant();
                string tag = word[(Array.Find(Kinds, kind => word.StartsWith(kind, StringComparison.Ordinal))?.Length ?? 0)..];
                thirdIsMeasure = tag == "M" || (thirdIsMeasure && tag is "" or "EMPTY");
                if (count > 0 || tag is not ("" or "Z" or "M" or "ZM" or "EMPTY"))
                {
                    return false;
                }
            }
        }

        return depth == 0 && count == 0;
    }
}
