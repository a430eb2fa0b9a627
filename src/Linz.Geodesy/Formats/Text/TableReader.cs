using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Reads a table with a header row, working out its separator and decimal mark and passing over any title above it.</summary>
internal sealed class TableReader
{
    private const int RowsSampled = 100;
    private const int LinesInOneRecord = 50;

    private readonly LineReader _lines;
    private readonly char _separator;
    private readonly TextOptions _options;
    private readonly Cells _scratch;
    private readonly IEnumerator<TypedRow?>? _typed;

    private TableReader(LineReader lines, TableHeader header, char separator, TextOptions options, IEnumerable<TypedRow?>? typed = null)
    {
        _lines = lines;
        _separator = separator;
        _scratch = new Cells(separator);
        _typed = typed?.GetEnumerator();
        Header = header;
        _options = options.DecimalMark == DecimalMark.Unspecified ? options with { DecimalMark = SampleDecimalMark() } : options;
    }

    public TableHeader Header { get; }

    /// <summary>Whether the next record has not arrived, and the input has gone quiet.</summary>
    public bool IsPaused => _lines.IsPaused;

    /// <summary>Whether its rows come from <see cref="TryReadTyped"/>, and not from <see cref="TryReadRecord"/>.</summary>
    public bool IsTyped => _typed is not null;

    /// <summary>Reads a file of another layout as a table, by translating each of its remaining lines.</summary>
    /// <param name="lines">The file, after its own header.</param>
    /// <param name="headings">The table's.</param>
    /// <param name="translate">Gives a line's row, or null for one that holds none.</param>
    public static TableReader Translating(LineReader lines, string[] headings, Func<string, TypedRow?> translate)
    {
        return Of(lines, new TableHeader(headings, lines.Name, lines.LineNumber), Translated());

        IEnumerable<TypedRow?> Translated()
        {
            while (lines.ReadLine() is { } line)
            {
                yield return translate(line) is { } row ? row with { Number = lines.LineNumber } : null;
            }
        }
    }

    /// <summary>Serves rows that were read from a file by other means.</summary>
    public static TableReader Of(LineReader lines, TableHeader header, IEnumerable<TypedRow?> rows) =>
        new(lines, header, ',', new TextOptions { DecimalMark = DecimalMark.Point }, rows);

    /// <summary>Opens a table that must have all of these columns.</summary>
    public static TableReader Open(LineReader lines, TextOptions? options, params Column[] required) =>
        Open(lines, options, header => header.Has(required), string.Join(", ", required.Select(column => column.Name)));

    /// <summary>Opens a table at the first line that <paramref name="isHeader"/> accepts, or says which columns were expected.</summary>
    public static TableReader Open(LineReader lines, TextOptions? options, Func<TableHeader, bool> isHeader, string expected) =>
        TryOpen(lines, options, isHeader) ?? throw HeaderSearch.NotFound(lines, options ?? new(), expected);

    /// <summary>As <c>Open</c>, but returns null and reads nothing if there is no such header.</summary>
    public static TableReader? TryOpen(LineReader lines, TextOptions? options, Func<TableHeader, bool> isHeader) =>
        HeaderSearch.Find(lines, options ??= new(), isHeader) is var (header, separator) ? new(lines, header, separator, options) : null;

    /// <summary>
    /// The first rows that have arrived, which are left to be read. Each is the same lenient object, valid until the next.
    /// </summary>
    public IEnumerable<TableRow> Sample()
    {
        TableRow row = NewRow(strict: false);
        return IsTyped ? [] : _lines.Peek(RowsSampled).Where(line => row.Load(StartOf(line), 0)).Select(_ => row);
    }

    /// <summary>The rows that hold data. Each is the same strict object, valid until the next.</summary>
    public IEnumerable<TableRow> Rows()
    {
        Header.CheckRolesUsed(Column.Code);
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
        if (read && record.Contains('"') && HasOpenQuote(record))
        {
            record = JoinContinuation(record.ToString());
        }

        return read;
    }

    /// <summary>Reads the next row of a typed table. It is null for a line that holds none.</summary>
    public bool TryReadTyped(out TypedRow? row)
    {
        bool read = _typed!.MoveNext();
        row = read ? _typed.Current : null;
        return read;
    }

    // Only a table of geometries may have longer lines than the usual limit, and each copy of one can be hundreds of megabytes.
    private static ReadOnlySpan<char> StartOf(string line) => line.AsSpan(0, Math.Min(line.Length, InputLimits.LineLength));

    private bool HasOpenQuote(ReadOnlySpan<char> record) =>
        record.Length > InputLimits.LineLength ? int.IsOddInteger(record.Count('"')) : _scratch.Split(record).HasOpenQuote;

    // A stray quote must not swallow the rows after it, so lines are joined only if they close the quote and make one whole row.
    private string JoinContinuation(string first)
    {
        string joined = first;
        for (int index = 0; index < LinesInOneRecord && _lines.PeekAt(index) is { } next; index++)
        {
            joined += "\n" + next;
            if (next.Contains('"') && !_scratch.Split(joined).HasOpenQuote)
            {
                if (_scratch.Count != Header.Headings.Count || (_scratch.Split(next) is { HasOpenQuote: false } alone && IsWholeRow(alone)))
                {
                    break;
                }

                _lines.Skip(index + 1);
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
            _scratch.Split(StartOf(line));
            for (int cell = 0; cell < _scratch.Count; cell++)
            {
                DecimalMark shown = NumberText.MarkShownBy(_scratch[cell].Trim());
                (point, comma) = (point || shown == DecimalMark.Point, comma || shown == DecimalMark.Comma);
            }
        }

        return point == comma ? DecimalMark.Unspecified : point ? DecimalMark.Point : DecimalMark.Comma;
    }
}
