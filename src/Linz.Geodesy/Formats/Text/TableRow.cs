using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Text;

/// <summary>One row of a table at a time, with its cells read as values.</summary>
/// <remarks>
/// A strict row throws at the first bad cell. A lenient one returns NaN and keeps the first <see cref="Problem"/>,
/// so that one bad row in a stream does not cost the others.
/// </remarks>
internal sealed class TableRow(TableHeader header, char separator, TextOptions options, bool strict)
{
    private TypedRow? _typed;

    public Cells Cells { get; } = new(separator);

    public long LineNumber { get; private set; }

    public string? Problem { get; private set; }

    /// <summary>The row's converted well-known text, if the table has a column of it.</summary>
    public string Geometry { get; set; } = "";

    /// <summary>What a message calls the row, such as "Line 3".</summary>
    public string Label => _typed?.Label ?? Invariant($"Line {LineNumber}");

    /// <summary>Says what is wrong with a cell, given the phrase from the reader of its text.</summary>
    public static string Describe(string heading, ReadOnlySpan<char> cell, string problem) =>
        cell.IsWhiteSpace() ? $"{heading.Trim()} is missing" : $"{heading.Trim()} {LineReader.Quote(cell.Trim())} {problem}";

    public void Load(TypedRow row)
    {
        _typed = row;
        LineNumber = row.Number;
        Problem = row.Problem;
        Cells.Set(row.Cells);
    }

    /// <summary>Splits a record. Returns false for one that holds no data: blank cells only, or a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Load(ReadOnlySpan<char> record, long lineNumber)
    {
        (LineNumber, Problem) = (lineNumber, null);
        int filled = Cells.Split(record).FilledCount, expected = header.Headings.Count;
        if (filled == 0 || (record.TrimStart() is ['#', ..] && (Cells.Count != expected || filled == 1)))
        {
            return false;
        }

        if (Cells.HasOpenQuote)
        {
            Fail("a quote is not closed");
        }
        else if (filled > expected || (separator == Cells.Blanks && filled < expected))
        {
            Fail(Invariant($"found {filled} cells in {LineReader.Quote(record)}; expected {expected} as in the header"));
        }

        return true;
    }

    public bool IsEmpty(int column) => Cells[column].IsWhiteSpace();

    public string Text(int column) => Cells[column].Trim().ToString();

    /// <summary>Reads one of a few words, in any letter case, and returns it as it is spelled here.</summary>
    public string OneOf(int column, params string[] words)
    {
        string? word = Array.Find(words, word => word.Equals(Text(column), StringComparison.OrdinalIgnoreCase));
        return Check(column, word is null ? $"is not {string.Join(" or ", words)}" : null) ? word! : "";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(int column)
    {
        if (_typed?.Cells[column].Value is { } known)
        {
            return known;
        }

        return Check(column, NumberText.Read(Cells[column], options.DecimalMark, out double value)) ? value : double.NaN;
    }

    public int Integer(int column) => Number(column) is var value
        && Check(column, double.IsInteger(value) && Math.Abs(value) <= int.MaxValue ? null : "is not a whole number")
        ? (int)value
        : 0;

    public double Latitude(int column) => Angle(column, "NS");

    public double Longitude(int column) => Angle(column, "EW");

    public Epoch Epoch(int column)
    {
        if (_typed?.Cells[column].Value is { } year)
        {
            return Geodesy.Epoch.FromDecimalYear(year);
        }

        Check(column, EpochCell.Read(Cells[column], options.DateOrder, out Epoch epoch));
        return epoch;
    }

    /// <summary>Throws if the row is strict; otherwise records the problem unless there is one already.</summary>
    public void Fail(string problem) => Problem ??= strict ? throw Error(problem) : problem;

    /// <summary>Puts the problem in other words.</summary>
    public void Reword(Func<string, string> reword) => Problem = Problem is null ? null : reword(Problem);

    public GeodesyFormatException Error(string problem) =>
        _typed?.Label is { } label ? new(header.FileName, 0, $"{label}: {problem}") : new(header.FileName, LineNumber, problem);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Angle(int column, string hemispheres) =>
        Check(column, NumberText.ReadAngle(Cells[column], options.DecimalMark, hemispheres, out double degrees))
        && (options.Angles == AngleFormat.Degrees || Check(column, PackedAngle.Unpack(Cells[column], options.Angles, ref degrees)))
            ? degrees
            : double.NaN;

    private bool Check(int column, string? problem)
    {
        if (problem is not null)
        {
            Fail(Describe(header.Headings[column], Cells[column], problem));
        }

        return problem is null;
    }
}
