using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Walks the blocks of a SINEX file, and checks that each is closed and that the file is whole.</summary>
internal static class SinexBlocks
{
    public static bool IsHeader(ReadOnlySpan<char> line) => line.TrimStart().StartsWith("%=SNX", StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads a file.</summary>
    /// <param name="lines">The file.</param>
    /// <param name="readerFor">Gives, for the words of a block's title, what reads each line of it; or null to pass over it.</param>
    /// <param name="observerFor">Likewise for a block that has no reader, and whose lines may be anything.</param>
    public static void Read(
        LineReader lines,
        Func<string[], Action<ReadOnlySpan<char>>?> readerFor,
        Func<string[], Action<ReadOnlySpan<char>>?>? observerFor = null)
    {
        ReadOnlySpan<char> line;
        while (lines.TryRead(out line) && line.IsWhiteSpace())
        {
        }

        if (!IsHeader(line))
        {
            throw lines.Unexpected(line, "a SINEX header starting %=SNX");
        }

        while (!(line = NextLine(lines, "%ENDSNX")).StartsWith("%ENDSNX", StringComparison.OrdinalIgnoreCase))
        {
            string[] title =
                line is ['+', _, ..] ? Fields.Split(line[1..].ToString().ToUpperInvariant()) : throw lines.Unexpected(line, "a block");
            Action<ReadOnlySpan<char>>? read = readerFor(title);
            ReadBlock(lines, "-" + title[0], read ?? observerFor?.Invoke(title), isStrict: read is not null);
        }

        while (lines.TryRead(out line))
        {
            _ = IsHeader(line) ? throw lines.Error("a second solution follows %ENDSNX; expected one in each file") : 0;
        }
    }

    private static ReadOnlySpan<char> NextLine(LineReader lines, string awaited)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (!line.IsWhiteSpace() && line[0] != '*')
            {
                return line.TrimEnd();
            }
        }

        throw lines.Error($"the file is cut short: it ends before {awaited}");
    }

    private static void ReadBlock(LineReader lines, string end, Action<ReadOnlySpan<char>>? read, bool isStrict)
    {
        // Free text in the other blocks may start with anything, and their titles are not always spelt the same way twice.
        string stem = !isStrict && end.IndexOf('/', StringComparison.Ordinal) is > 0 and var slash ? end[..slash] : end;
        for (ReadOnlySpan<char> line; !(line = NextLine(lines, end)).StartsWith(stem, StringComparison.OrdinalIgnoreCase);)
        {
            if (line.StartsWith("%ENDSNX") || line.StartsWith("+SOLUTION/") || (isStrict && line[0] is '+' or '-'))
            {
                throw lines.Unexpected(line, end);
            }

            try
            {
                read?.Invoke(line);
            }
            catch (GeodesyFormatException fault) when (fault.LineNumber == lines.LineNumber && lines.Peek(1).Length == 0)
            {
                throw lines.Error($"the file is cut short: it ends before {end}", fault);
            }
        }
    }
}
