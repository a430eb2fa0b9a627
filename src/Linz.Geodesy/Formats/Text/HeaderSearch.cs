namespace Linz.Geodesy.Formats.Text;

/// <summary>Finds a table's header and separator, passing over any title, and reads up to the first row.</summary>
internal static class HeaderSearch
{
    public const int LinesSearched = 100;

    private const int LongestRowOfUnits = 1 << 16;
    private const string Separators = ",;\t| ";

    /// <summary>The first header that is accepted, or null with nothing read.</summary>
    public static (TableHeader Header, char Separator)? Find(LineReader lines, TextOptions options, Func<TableHeader, bool> isHeader)
    {
        if (options.Columns is { IsByPosition: true } map)
        {
            return ByPosition(lines, options, map) is { } stated && isHeader(stated.Header) ? stated : null;
        }

        for (int index = 0; index < LinesSearched && lines.PeekAt(index) is { } line; index++)
        {
            foreach (char separator in Separators)
            {
                var cells = new Cells(separator);
                string[] titles = cells.Split(line.TrimStart('#')).ToArray();
                var header = new TableHeader(titles, lines.Name, lines.LineNumber + index + 1, options);
                if (!header.HasStatedHeadings || !isHeader(header))
                {
                    continue;
                }

                // A title such as "Marks: lat lon and height" must not pass for a header separated by blanks.
                string? next = lines.PeekAt(index + 1);
                if (separator == Cells.Blanks && !FitsRows(cells, titles.Length, lines.Peek(LinesSearched).Skip(index + 1)))
                {
                    continue;
                }

                string[] units = next?.Length > LongestRowOfUnits ? [] : cells.Split(next?.TrimStart('#')).ToArray();
                bool hasUnits = HeadingWords.AreUnits(units) && units.Length <= titles.Length;
                lines.Skip(index + (hasUnits ? 2 : 1));
                return (hasUnits ? WithUnits(titles, units, separator, lines, options) : header, separator);
            }
        }

        return null;
    }

    /// <summary>Whether any of some lines could be the header.</summary>
    public static bool IsAmong(string[] lines, Func<TableHeader, bool> isHeader) => lines.Any(
        line => Separators.Any(separator => isHeader(new TableHeader(new Cells(separator).Split(line.TrimStart('#')).ToArray(), "", 0))));

    public static GeodesyFormatException NotFound(LineReader lines, TextOptions options, string expected)
    {
        string[] head = lines.Peek(LinesSearched);
        int first = Array.FindIndex(head, line => !string.IsNullOrWhiteSpace(line));
        string found = first < 0 ? "an empty file" : head[first].Contains('\0') ? "binary data" : LineReader.Quote(head[first]);
        string problem = options.Columns is { } map && first >= 0
            ? $"found {found}; expected {(map.IsByPosition ? "as many cells as the roles" : "the headings")} "
                + $"in {OptionName.Columns} '{map}', and in all {expected}"
            : $"found {found}; expected a header row with {expected}"
                + (first < 0 ? "" : $". For other headings, or none, give {OptionName.Columns}");
        return new GeodesyFormatException(lines.Name, lines.LineNumber + first + 1, problem);
    }

    private static bool FitsRows(Cells cells, int count, IEnumerable<string> following)
    {
        string[] rows = [.. following.Where(line => !string.IsNullOrWhiteSpace(line))];
        return rows.Length == 0 || rows.Any(row => cells.Split(row).Count == count);
    }

    private static TableHeader WithUnits(string[] titles, string[] units, char separator, LineReader lines, TextOptions options)
    {
        if (separator == Cells.Blanks && units.Length != titles.Length)
        {
            throw lines.Error("found a row of units with gaps, in a table separated by blanks; expected a unit or a - under each heading");
        }

        string[] headings = [.. titles.Select((title, index) => HeadingWords.WithUnit(title, units.ElementAtOrDefault(index)))];
        return new TableHeader(headings, lines.Name, lines.LineNumber - 1, options, titles);
    }

    private static (TableHeader Header, char Separator)? ByPosition(LineReader lines, TextOptions options, ColumnMap map)
    {
        int index = 0;
        while (index < LinesSearched && lines.PeekAt(index)?.TrimStart() is "" or ['#', ..])
        {
            index++;
        }

        // Commas come late, because they may be decimal marks between the real separators.
        (string first, int roles) = (lines.PeekAt(index) ?? "", map.Pairs.Length);
        (char separator, string[] cells) = "\t;|, ".Select(mark => (mark, new Cells(mark).Split(first).ToArray()))
            .Where(split => split.Item2.Length >= roles).OrderBy(
                split => split.Item2.Length != roles && split.mark == Cells.Blanks).FirstOrDefault();
        if (cells is null)
        {
            return null;
        }

        if (!cells.Any(cell => cell.Trim() is [var start, ..] && (char.IsAsciiDigit(start) || start is '-' or '+' || cell.Contains('°'))))
        {
            throw new GeodesyFormatException(
                lines.Name, lines.LineNumber + index + 1,
                $"found {LineReader.Quote(first)}, which looks like a header; {OptionName.Columns} then takes headings, as in lat=A");
        }

        string[] headings =
        [
            .. cells.Select((_, place) => map.Pairs.ElementAtOrDefault(place).Role is { } role and not ColumnMap.None
                ? role
                : Invariant($"column{place + 1}")),
        ];
        return (new TableHeader(headings, lines.Name, lines.LineNumber + index + 1, options), separator);
    }
}
