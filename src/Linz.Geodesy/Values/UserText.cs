namespace Linz.Geodesy;

/// <summary>Users' text as it appears in a message.</summary>
internal static class UserText
{
    private const int Longest = 80;

    /// <summary>The text quoted, short and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        if (text.IsWhiteSpace())
        {
            return "nothing";
        }

        string shown = string.Concat(text[..Math.Min(text.Length, Longest)].ToArray().Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > Longest ? $"'{shown}...'" : $"'{shown}'";
    }

    /// <summary>Some names, each in quotes.</summary>
    public static string List(IEnumerable<string> names) => string.Join(", ", names.Select(name => Quote(name)));
}
