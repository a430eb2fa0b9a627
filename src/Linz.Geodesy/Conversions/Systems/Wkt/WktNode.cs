using System.Buffers;
using System.Globalization;

namespace Linz.Geodesy;

/// <summary>A keyword of a coordinate system's well-known text, with what is between its brackets.</summary>
internal sealed class WktNode(string keyword)
{
    private const int Deepest = 32;

    private static readonly SearchValues<char> Stops = SearchValues.Create("[]()\", \t\r\n");

    private readonly List<string> _values = [];
    private readonly List<WktNode> _children = [];

    public string Keyword => keyword;

    public string Name => Text(0);

    /// <summary>
    /// Reads every dialect alike. The result's children are the text's top-level nodes, and it is null if the text is damaged.
    /// </summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>([new WktNode("")]);
        for (int at = 0, length; at < text.Length; at += length)
        {
            ReadOnlySpan<char> rest = text.AsSpan(at);
            length = rest[0] == '"'
                ? rest[1..].IndexOf('"') + 2
                : Math.Max(rest.IndexOfAny(Stops) is >= 0 and var end ? end : rest.Length, 1);
            if (rest[0] is ']' or ')' ? open.Count == 1 : (rest[0] == '"' && length < 2) || open.Count > Deepest)
            {
                return null;
            }

            if (rest[0] is ']' or ')')
            {
                open.Pop();
            }
            else if (char.IsLetter(rest[0]) && rest[length..].TrimStart() is ['[' or '(', ..])
            {
                var child = new WktNode(rest[..length].ToString().ToUpperInvariant());
                open.Peek()._children.Add(child);
                open.Push(child);
            }
            else if (rest[0] is not ('[' or '(' or ',') && !char.IsWhiteSpace(rest[0]))
            {
                open.Peek()._values.Add(rest[..length].Trim('"').ToString());
            }
        }

        return open.Count == 1 ? open.Peek() : null;
    }

    public string Text(int index) => _values.ElementAtOrDefault(index) ?? "";

    public double Number(int index) =>
        double.TryParse(Text(index), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    public WktNode? Child(params string[] keywords) => _children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>The nodes with one of these keywords, at any depth, outermost first.</summary>
    public IEnumerable<WktNode> All(params string[] keywords) =>
        _children.SelectMany(child => keywords.Contains(child.Keyword) ? child.All(keywords).Prepend(child) : child.All(keywords));
}
