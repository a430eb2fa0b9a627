using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using Linz.Geodesy.Formats;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a geometry's well-known text straight into packed coordinates.</summary>
/// <remarks>NetTopologySuite's reader makes an object for each token, which takes several hundred bytes for each vertex.</remarks>
internal ref struct WktGeometry
{
    private static readonly SearchValues<char> Stops = SearchValues.Create("(), \t\r\n");

    private readonly ReadOnlySpan<char> _whole;
    private readonly List<double> _xyzm = [];
    private ReadOnlySpan<char> _rest;

    // Z, M, ZM, or empty where the count of numbers decides.
    private string _tag = "";

    private WktGeometry(ReadOnlySpan<char> text) => _whole = _rest = text;

    private static GeometryFactory Factory => FeatureReader.Factory;

    /// <summary>Takes PostGIS's prefix, <c>SRID=2193;</c>, off the text, and returns its code.</summary>
    public static int? TakeSrid(ref ReadOnlySpan<char> text)
    {
        if (text.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase) && text.IndexOf(';') is > 0 and var end
            && int.TryParse(text[5..end], NumberStyles.None, CultureInfo.InvariantCulture, out int code))
        {
            text = text[(end + 1)..];
            return code;
        }

        return null;
    }

    /// <summary>Whether the first vertex has a Z. The rest of the text may be missing.</summary>
    public static bool StartsWithZ(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> first = text.IndexOfAny(',', ')') is >= 0 and var end ? text[..end] : text;
        int open = first.LastIndexOf('(');
        bool thirdIsM = open >= 0 && first[..open].TrimEnd("( ") is [.., not ('Z' or 'z'), 'M' or 'm'];
        var numbers = new WktGeometry(first[(open + 1)..]);
        numbers.Word();
        numbers.Word();
        return !thirdIsM && double.TryParse(numbers.Word(), NumberStyles.Float, CultureInfo.InvariantCulture, out double z)
            && !double.IsNaN(z);
    }

    /// <exception cref="FormatException">It is not one geometry of a straight kind.</exception>
    /// <exception cref="ArgumentException">A line is too short, or a ring is not closed.</exception>
    public static Geometry Read(ReadOnlySpan<char> text)
    {
        var reader = new WktGeometry(text);
        Geometry geometry = reader.Tagged(depth: 0);
        return reader._rest.IsWhiteSpace() ? geometry : throw reader.Unexpected("one geometry");
    }

    private Geometry Tagged(int depth)
    {
        string word = Word().ToString().ToUpperInvariant(), kind = word.TrimEnd('Z', 'M');
        string tag = word[kind.Length..];
        tag = tag is not "" ? tag : Takes("ZM") ? "ZM" : Takes("Z") ? "Z" : Takes("M") ? "M" : "";
        if (depth > InputLimits.Nesting || tag is not ("" or "Z" or "M" or "ZM"))
        {
            throw Unexpected("WKT");
        }

        // A collection's tag holds for parts that have none.
        string outer = _tag;
        _tag = tag is "" ? outer : tag;
        Geometry geometry = Body(kind, depth);
        _tag = outer;
        return geometry;
    }

    private Geometry Body(string kind, int depth) => kind switch
    {
        "POINT" => Factory.CreatePoint(Vertices(most: 1)),
        "LINESTRING" => Factory.CreateLineString(Vertices()),
        "LINEARRING" => Factory.CreateLinearRing(Vertices()),
        "POLYGON" => Parts<LinearRing>("LINEARRING", depth) is [var shell, .. var holes]
            ? Factory.CreatePolygon(shell, holes)
            : Factory.CreatePolygon(),
        "MULTIPOINT" => Factory.CreateMultiPoint(Parts<Point>("POINT", depth)),
        "MULTILINESTRING" => Factory.CreateMultiLineString(Parts<LineString>("LINESTRING", depth)),
        "MULTIPOLYGON" => Factory.CreateMultiPolygon(Parts<Polygon>("POLYGON", depth)),
        "GEOMETRYCOLLECTION" => Factory.CreateGeometryCollection(Parts<Geometry>(null, depth)),
        _ => throw Unexpected("WKT of points, lines or polygons"),
    };

    // The parts of a collection have no kind in common, and each says its own.
    private T[] Parts<T>(string? kind, int depth)
        where T : Geometry
    {
        if (Takes("EMPTY"))
        {
            return [];
        }

        var parts = new List<T>();
        Expect('(');
        do
        {
            // The points of a multipoint may go without brackets of their own.
            bool isBare = kind == "POINT" && _rest.TrimStart() is [not ('(' or 'E' or 'e'), ..];
            parts.Add((T)(kind is null ? Tagged(depth + 1) : isBare ? Factory.CreatePoint(Run(most: 1)) : Body(kind, depth)));
        }
        while (Takes(','));

        Expect(')');
        return [.. parts];
    }

    private CoordinateSequence Vertices(int most = int.MaxValue)
    {
        if (Takes("EMPTY"))
        {
            return Sequences.Of([]);
        }

        Expect('(');
        CoordinateSequence vertices = Run(most);
        Expect(')');
        return vertices;
    }

    private CoordinateSequence Run(int most)
    {
        _xyzm.Clear();
        Span<double> numbers = stackalloc double[4];
        do
        {
            numbers.Fill(double.NaN);
            int count = 0;
            for (ReadOnlySpan<char> word; !(word = Word()).IsEmpty; count++)
            {
                int place = _tag == "M" && count == 2 ? 3 : count;
                if (count == numbers.Length || !double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[place]))
                {
                    throw Unexpected("WKT");
                }
            }

            if (count < 2 || (_tag is not "" && count != 2 + _tag.Length))
            {
                throw Unexpected("WKT");
            }

            _xyzm.AddRange(numbers);
        }
        while (_xyzm.Count / 4 < most && Takes(','));

        return Sequences.Of(CollectionsMarshal.AsSpan(_xyzm));
    }

    private ReadOnlySpan<char> Word()
    {
        _rest = _rest.TrimStart();
        ReadOnlySpan<char> word = _rest.IndexOfAny(Stops) is >= 0 and var end ? _rest[..end] : _rest;
        _rest = _rest[word.Length..];
        return word;
    }

    private bool Takes(string word)
    {
        ReadOnlySpan<char> before = _rest;
        bool isThere = Word().Equals(word, StringComparison.OrdinalIgnoreCase);
        _rest = isThere ? _rest : before;
        return isThere;
    }

    private bool Takes(char mark)
    {
        _rest = _rest.TrimStart();
        bool isThere = _rest.StartsWith(mark);
        _rest = isThere ? _rest[1..] : _rest;
        return isThere;
    }

    private void Expect(char mark)
    {
        if (!Takes(mark))
        {
            throw Unexpected("WKT");
        }
    }

    private readonly FormatException Unexpected(string expected) => new($"found {UserText.Quote(_whole)}; expected {expected}");
}
