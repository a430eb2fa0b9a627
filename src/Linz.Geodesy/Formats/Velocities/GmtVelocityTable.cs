namespace Linz.Geodesy.Formats.Text;

/// <summary>Reads velocities in mm/yr in the style of GMT's <c>velo -Se</c>: lon, lat, ve, vn, se, sn and corr, then any name.</summary>
/// <remarks>That order holds only where there is no header. Headings, even in a comment, say where each quantity is.</remarks>
internal static class GmtVelocityTable
{
    private const int LinesSearched = 100;
    private const string Separators = " ,;", CommentMarks = "#*%>";

    /// <summary>A comment that names this many quantities is a header, and one that names fewer is prose.</summary>
    private const int LeastNamed = 4;

    private static readonly string Order = string.Join(' ', GmtColumns.Headings[..GmtColumns.Name]);

    /// <summary>The sites, or null with nothing read if the file does not start as a GMT table does.</summary>
    public static IEnumerable<SiteVelocity>? TryRead(LineReader lines, TextOptions? options)
    {
        if (options?.Columns is not null)
        {
            return null;
        }

        string[] head = lines.Peek(LinesSearched);
        foreach (Cells cells in Separators.Select(separator => new Cells(separator)))
        {
            int first = Array.FindIndex(head, line => LeadingNumbers(cells.Split(line)) >= GmtColumns.Standard.Count);
            if (first >= 0 && head.Take(first).All(line => IsPreamble(line, cells)))
            {
                if (options is { Angles: not AngleFormat.Degrees })
                {
                    throw lines.Error($"GMT's angles are degrees; otherwise give {OptionName.Columns}");
                }

                return Read(
                    lines, first, cells, ColumnsOf(head[..first], cells, lines.Name), options?.DecimalMark ?? DecimalMark.Unspecified);
            }
        }

        return null;
    }

    // The header may be separated by blanks where the rows have commas, or the other way about.
    private static GmtColumns ColumnsOf(string[] preamble, Cells cells, string name)
    {
        for (int index = preamble.Length - 1; index >= 0; index--)
        {
            string[] headings = Separators.Select(separator => new Cells(separator)).Prepend(cells)
                .Select(splitter => HeadingsOf(preamble[index], splitter)).MaxBy(Named)!;
            if (Named(headings) >= LeastNamed || StartsAsGmt(headings))
            {
                return GmtColumns.From(headings, problem => new GeodesyFormatException(name, index + 1, problem));
            }
        }

        return GmtColumns.Standard;

        static int Named(string[] headings) => headings.Select(GmtColumns.RoleOf).Where(role => role >= 0).Distinct().Count();
    }

    private static IEnumerable<SiteVelocity> Read(LineReader lines, int preamble, Cells cells, GmtColumns columns, DecimalMark mark)
    {
        int[] at = columns.Indices;
        int needed = at.Where((_, role) => role != GmtColumns.Name).Max() + 1;
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (lines.LineNumber <= preamble || IsComment(line) || cells.Split(line).FilledCount == 0)
            {
                continue;
            }

            // A name may be a number. More numbers than that is another layout, such as GLOBK's, whose errors are elsewhere.
            if (cells.FilledCount < needed || LeadingNumbers(cells) > Math.Max(columns.Count, at[GmtColumns.Name] + 1))
            {
                throw lines.Unexpected(
                    line, columns.IsFromHeader ? "one cell for each heading" : $"GMT's seven numbers ({Order}) and then any name");
            }

            (double longitude, double latitude) = (Number(GmtColumns.Longitude), Number(GmtColumns.Latitude));
            string? ofCorrelation = Math.Abs(Number(GmtColumns.Correlation)) > 1 ? "corr is not between -1 and 1" : null;
            if ((GeodeticPosition.Problem(latitude, longitude, 0) ?? ofCorrelation) is { } problem)
            {
                throw lines.Error(columns.IsFromHeader ? problem : $"{problem}; a table with no header is read as GMT's {Order}");
            }

            string name = cells[at[GmtColumns.Name]].Trim().ToString();
            yield return new SiteVelocity(
                name.Length > 0 ? name : Invariant($"line {lines.LineNumber}"),
                new GeodeticPosition(latitude, longitude, 0),
                LocalVelocity.FromMillimetresPerYear(Number(GmtColumns.East), Number(GmtColumns.North), Number(GmtColumns.Up)),
                at[GmtColumns.EastError] < 0 || at[GmtColumns.NorthError] < 0
                    ? null
                    : new VelocityUncertainty(Number(GmtColumns.EastError), Number(GmtColumns.NorthError), Number(GmtColumns.Correlation)));
        }

        double Number(int role) => at[role] < 0 ? 0
            : NumberText.Read(cells[at[role]], mark, out double value) is { } problem
                ? throw lines.Error($"{GmtColumns.Headings[role]} {LineReader.Quote(cells[at[role]].Trim())} {problem}")
            : value;
    }

    private static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is [var first, ..] && CommentMarks.Contains(first);

    private static int LeadingNumbers(Cells cells) =>
        cells.ToArray().TakeWhile(cell => NumberText.TryParse(cell.Replace(',', '.'), out _)).Count();

    // A label such as "Columns:" is no heading. A unit that stands apart, in brackets, belongs to the heading before it.
    private static string[] HeadingsOf(string line, Cells cells)
    {
        string plain = string.Concat(line.Select(c => char.IsWhiteSpace(c) ? ' ' : c));
        string[] words = cells.Split(plain.AsSpan().TrimStart().TrimStart(CommentMarks)).ToArray();
        List<string> headings = [];
        foreach (string word in words.Skip(Array.FindIndex(words, word => word.EndsWith(':')) + 1))
        {
            if (word is not ['(' or '[', ..] || headings.Count == 0)
            {
                headings.Add(word);
            }
            else if (GmtColumns.RoleOf(headings[^1]) is not (GmtColumns.Name or GmtColumns.Correlation))
            {
                headings[^1] += word;
            }
        }

        return [.. headings];
    }

    private static bool StartsAsGmt(string[] headings) =>
        headings.Take(3).Select(GmtColumns.RoleOf).SequenceEqual([GmtColumns.Longitude, GmtColumns.Latitude, GmtColumns.East]);

    // Headings that start in another order, or that are a real header in our own units, make the file an ordinary table.
    private static bool IsPreamble(string line, Cells cells)
    {
        string[] headings = HeadingsOf(line, cells), keys = Array.ConvertAll(headings, Column.Key);
        return !keys.Intersect(Column.Latitude.Keys()).Any() || !keys.Intersect(Column.Longitude.Keys()).Any()
            ? IsComment(line) || cells.FilledCount == 0
            : StartsAsGmt(headings) && (IsComment(line) || keys[2] is not ("ve" or "vemmyr" or "vemmyear"));
    }
}
