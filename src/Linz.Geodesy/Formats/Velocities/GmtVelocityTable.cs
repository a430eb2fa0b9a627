namespace Linz.Geodesy.Formats.Text;

/// <summary>Reads the layout of GMT's <c>velo -Se</c>: lon, lat, ve, vn, se, sn and corr in mm/yr, then any name, with no header.</summary>
internal static class GmtVelocityTable
{
    private const int LinesSearched = 100;
    private const string Separators = " ,;", CommentMarks = "#*%>";

    private static readonly string[] Headings = ["lon", "lat", "ve", "vn", "se", "sn", "corr"];
    private static readonly Column East = new("ve", "evel", "east", "e", "v east", "vx", "e rate", "east velocity") { Units = ["mm yr"] };

    /// <summary>The sites, or null with nothing read if the file does not start as a GMT table does.</summary>
    public static IEnumerable<SiteVelocity>? TryRead(LineReader lines, TextOptions? options)
    {
        string[] head = lines.Peek(LinesSearched);
        foreach (Cells cells in Separators.Select(separator => new Cells(separator)))
        {
            int first = Array.FindIndex(head, line => LeadingNumbers(cells.Split(line)) >= Headings.Length);
            if (first >= 0 && head.Take(first).All(line => IsPreamble(line, cells, lines.Name)))
            {
                return Read(lines, first, cells, options?.DecimalMark ?? DecimalMark.Unspecified);
            }
        }

        return null;
    }

    private static IEnumerable<SiteVelocity> Read(LineReader lines, int preamble, Cells cells, DecimalMark mark)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (lines.LineNumber <= preamble || IsComment(line) || cells.Split(line).FilledCount == 0)
            {
                continue;
            }

            // A name may be a number. More numbers than that is another layout, such as GLOBK's, whose errors are elsewhere.
            if (cells.FilledCount < Headings.Length || LeadingNumbers(cells) > Headings.Length + 1)
            {
                throw lines.Unexpected(line, $"GMT's seven numbers ({string.Join(' ', Headings)}) and then any name");
            }

            double[] row = [.. Enumerable.Range(0, Headings.Length).Select(Number)];
            string? ofCorrelation = Math.Abs(row[6]) > 1 ? "corr is not between -1 and 1" : null;
            if ((GeodeticPosition.Problem(row[1], row[0], 0) ?? ofCorrelation) is { } problem)
            {
                throw lines.Error($"{problem}; a table with no header is read as GMT's {string.Join(' ', Headings)}");
            }

            string name = cells[Headings.Length].Trim().ToString();
            yield return new SiteVelocity(
                name.Length > 0 ? name : Invariant($"line {lines.LineNumber}"),
                new GeodeticPosition(row[1], row[0], 0),
                LocalVelocity.FromMillimetresPerYear(row[2], row[3]),
                new VelocityUncertainty(row[4], row[5], row[6]));
        }

        double Number(int column) => NumberText.Read(cells[column], mark, out double value) is { } problem
            ? throw lines.Error($"{Headings[column]} {LineReader.Quote(cells[column].Trim())} {problem}")
            : value;
    }

    private static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is [var first, ..] && CommentMarks.Contains(first);

    private static int LeadingNumbers(Cells cells) =>
        cells.ToArray().TakeWhile(cell => NumberText.TryParse(cell.Replace(',', '.'), out _)).Count();

    // Headings that give another order, or that are a real header in our own units, make the file an ordinary table.
    private static bool IsPreamble(string line, Cells cells, string name)
    {
        var header = new TableHeader(cells.Split(line.AsSpan().TrimStart().TrimStart(CommentMarks)).ToArray(), name, 0);
        if (!header.Has(Column.Latitude, Column.Longitude))
        {
            return IsComment(line) || cells.FilledCount == 0;
        }

        Column[] order = [Column.Longitude, Column.Latitude, East];
        int start = Array.FindIndex(cells.ToArray(), heading => heading.EndsWith(':')) + 1;
        return header.Headings.Skip(start).Zip(order).Count(pair => pair.Second.Keys().Contains(Column.Key(pair.First))) == order.Length
            && (IsComment(line) || !header.Has(new Column("ve") { Units = East.Units }));
    }
}
