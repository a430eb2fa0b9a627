using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Reads a table with a header row, working out its separator and decimal mark and passing over any title above it.</summary>
internal sealed class TableReader
{
    private const int LinesSearchedForHeader = 100;
    private const int RowsSampled = 100;
    private const int LinesInOneRecord = 50;
    private const string Separators = ",;\t| ";

    private readonly LineReader _lines;
    private readonly char _separator;
    private readonly TextOptions _options;
    private readonly Cells _scratch;

    private TableReader(LineReader lines, TableHeader header, char separator, TextOptions options)
    {
        (_lines, Header, _separator, _scratch) = (lines, header, separator, new Cells(separator));
        _options = options.DecimalMark == DecimalMark.Unspecified ? options with { DecimalMark = SampleDecimalMark() } : options;
    }

    public TableHeader Header { get; }

    /// <summary>Opens a table that must have all of these columns.</summary>
    public static TableReader Open(LineReader lines, TextOptions? options, params Column[] required) =>
        Open(lines, options, header => header.Has(required), string.Join(", ", required.Select(column => column.Name)));

    /// <summary>Opens a table at the first line that <paramref name="isHeader"/> accepts, or says which columns were expected.</summary>
    public static TableReader Open(LineReader lines, TextOptions? options, Func<TableHeader, bool> isHeader, string expected) =>
        TryOpen(lines, options, isHeader) ?? throw NoHeader(lines, expected);

    /// <summary>As <c>Open</c>, but returns null and reads nothing if there is no such header.</summary>
    public static TableReader? TryOpen(LineReader lines, TextOptions? options, Func<TableHeader, bool> isHeader)
    {
        string[] head = lines.Peek(LinesSearchedForHeader);
        for (int index = 0; index < head.Length; index++)
        {
            foreach (char separator in Separators)
            {
                // A title such as "Marks: lat lon and height" must not pass for a header separated by blanks.
                var cells = new Cells(separator);
                string[] headings = cells.Split(head[index].TrimStart('#')).ToArray();
                var header = new TableHeader(headings, lines.Name, lines.LineNumber + index + 1);
                if (isHeader(header) && (separator != Cells.Blanks || FitsRows(cells, headings.Length, head.AsSpan(index + 1))))
                {
                    for (int skip = 0; skip <= index; skip++)
                    {
                        lines.TryRead(out _);
                    }

                    return new TableReader(lines, header, separator, options ?? new TextOptions());
                }
            }
        }

        return null;
    }

    /// <summary>The rows that hold data. Each is the same strict object, valid until the next.</summary>
    public IEnumerable<TableRow> Rows()
    {
        TableRow row = NewRow(strict: true);
        while (TryReadRecord(out ReadOnlySpan<char> record, out long lineNumber))
        {
            if (row.Load(record, lineNumber))
            {
                yield return row;
            }
        }
    }

    public TableRow NewRow(bool strict) => new(Header, _separator, _options, strict);

    /// <summary>Reads one line, or several if a quoted cell holds line breaks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadRecord(out ReadOnlySpan<char> record, out long lineNumber)
    {
        bool read = _lines.TryRead(out record);
        lineNumber = _lines.LineNumber;
        if (read && record.Contains('"') && _scratch.Split(record).HasOpenQuote)
        {
            record = JoinContinuation(record.ToString());
        }

        return read;
    }

    private static bool FitsRows(Cells cells, int count, ReadOnlySpan<string> following)
    {
        string[] rows = [.. following.ToArray().Where(line => !string.IsNullOrWhiteSpace(line))];
        return rows.Length == 0 || rows.Any(row => cells.Split(row).Count == count);
    }

    private static GeodesyFormatException NoHeader(LineReader lines, string expected)
    {
        string[] head = lines.Peek(LinesSearchedForHeader);
        int first = Array.FindIndex(head, line => !string.IsNullOrWhiteSpace(line));
        string found = first < 0 ? "an empty file" : head[first].Contains('\0') ? "binary data" : LineReader.Quote(head[first]);
        return new GeodesyFormatException(
            lines.Name, lines.LineNumber + first + 1, $"found {found}; expected a header row with {expected}");
    }

    // A stray quote must not swallow the rows after it, so lines are joined only if they close the quote and make one whole row.
    private string JoinContinuation(string first)
    {
        string joined = first;
        string[] following = _lines.Peek(LinesInOneRecord);
        for (int index = 0; index < following.Length; index++)
        {
            joined += "\n" + following[index];
            if (following[index].Contains('"') && !_scratch.Split(joined).HasOpenQuote)
            {
                if (_scratch.Count != Header.Headings.Count
                    || _scratch.Split(following[index]) is { HasOpenQuote: false } alone && IsWholeRow(alone))
                {
                    break;
                }

                for (int skip = 0; skip <= index; skip++)
                {
                    _lines.TryRead(out _);
                }

                return joined;
            }
        }

        return first;
    }

    // The tail of a quoted cell has an odd quote; a row of its own, with quoted cells, has none left once it is split.
    private bool IsWholeRow(Cells cells) => cells.Count == Header.Headings.Count && !cells.ToArray().Any(cell => cell.Contains('"'));

    private DecimalMark SampleDecimalMark()
    {
        bool point = false, comma = false;
        foreach (string line in _lines.Peek(RowsSampled))
        {
            _scratch.Split(line);
            for (int cell = 0; cell < _scratch.Count; cell++)
            {
                DecimalMark shown = NumberText.MarkShownBy(_scratch[cell].Trim());
                (point, comma) = (point || shown == DecimalMark.Point, comma || shown == DecimalMark.Comma);
            }
        }

        return point == comma ? DecimalMark.Unspecified : point ? DecimalMark.Point : DecimalMark.Comma;
    }
}
