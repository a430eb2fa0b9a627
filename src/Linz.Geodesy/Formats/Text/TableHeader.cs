namespace Linz.Geodesy.Formats.Text;

/// <summary>The headings of a table, and which column has each role: as stated, or else by the most specific heading.</summary>
internal sealed class TableHeader
{
    private static readonly string[] ForeignUnits = ["ft", "feet", "foot", "mm", "cm", "km", "rad", "radians", "gon", "grad"];

    private readonly string[] _keys;
    private readonly long _lineNumber;
    private readonly Action<string>? _onNote;

    // A stated role's column is -1 if it is said to have none, and -2 if its heading is not here.
    private readonly (string Role, int Index)[] _stated;
    private readonly HashSet<string> _asked = [];

    public TableHeader(string[] headings, string fileName, long lineNumber, TextOptions? options = null, string[]? titles = null)
    {
        (Headings, FileName, _lineNumber, _keys, _onNote) =
            (headings, fileName, lineNumber, Array.ConvertAll(headings, Column.Key), options?.OnNote);
        Titles = titles ??= headings;
        _stated = options?.Columns is not { } map ? []
            : [.. map.Pairs.Where(pair => pair.Role != ColumnMap.None).Select(
                pair => (Column.Key(pair.Role), IndexOf(pair.Heading.Trim())))];

        int IndexOf(string heading) => heading == ColumnMap.None ? -1
            : Array.FindIndex(titles, given => given.Trim() == heading) is >= 0 and var exact ? exact
            : titles.Index().Where(title => Column.Key(title.Item) == Column.Key(heading)).ToArray() is [var only] ? only.Index
            : -2;
    }

    /// <summary>The headings, each with its unit if a row of units follows them.</summary>
    public IReadOnlyList<string> Headings { get; }

    /// <summary>The headings without any units from a row of their own.</summary>
    public IReadOnlyList<string> Titles { get; }

    public string FileName { get; }

    /// <summary>What there is to say about the table, starting with the choices made between its headings.</summary>
    public RemarkList Remarks { get; } = [];

    /// <summary>Whether every heading that was given a role is here.</summary>
    public bool HasStatedHeadings => _stated.All(role => role.Index != -2);

    public string KeyOf(int index) => _keys[index];

    /// <summary>Whether a column was given a role, so that its heading no longer says what it is.</summary>
    public bool IsStated(int index) => Array.Exists(_stated, role => role.Index == index);

    /// <summary>The column that was given a role; -1 if it was said to have none; or null.</summary>
    public int? Stated(Column column) => Array.Find(_stated, role => column.RankOf(role.Role) >= 0) is { Role: not null } found
        ? Math.Max(found.Index, -1)
        : null;

    public bool Has(params ReadOnlySpan<Column> columns)
    {
        foreach (Column column in columns)
        {
            if (Stated(column) is { } index ? index < 0 : !Candidates(column).Any())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The index of a column, or -1. Of two headings the more specific wins, with a note; if neither is, they are refused.
    /// </summary>
    public int Find(Column column)
    {
        if (Stated(column) is not { } index)
        {
            return Choose(column.Name, Candidates(column));
        }

        _asked.UnionWith(_stated.Select(role => role.Role).Where(role => column.RankOf(role) >= 0).Take(1));
        string? unit = index < 0 ? null
            : HeadingWords.Of(Headings[index]) is [_, .., var last] && ForeignUnits.Contains(last) ? last : null;
        return unit is null || column.Keys().Any(key => key.EndsWith(unit, StringComparison.Ordinal))
            ? index
            : throw Error($"'{Headings[index].Trim()}' is in {unit}, which is not a unit of {column.Name}");
    }

    /// <summary>Chooses among columns that could have a role, each with how specific its heading is. Returns -1 if there is none.</summary>
    public int Choose(string role, IEnumerable<(int Index, int Rank)> candidates)
    {
        (int Index, int Rank)[] ranked = [.. candidates.OrderBy(candidate => candidate.Rank)];
        if (ranked is not [var best, var next, ..])
        {
            return ranked is [var only] ? only.Index : -1;
        }

        (string first, string second) = (Headings[best.Index].Trim(), Headings[next.Index].Trim());
        if (best.Rank == next.Rank)
        {
            throw Error(_keys[best.Index] == _keys[next.Index]
                ? $"two columns are headed '{first}'; expected one. Rename the other, since {OptionName.Columns} cannot tell them apart"
                : $"'{first}' and '{second}' could each be the {role}; say which with {OptionName.Columns}, as in {role}={first}");
        }

        string note = $"The {role} is read from '{first}', not '{second}'. To change that, give {OptionName.Columns}.";
        if (Remarks.Add(new Remark(RemarkCodes.ColumnChosen, RemarkSeverity.Note, note) { Option = OptionName.Columns, Column = first }))
        {
            _onNote?.Invoke(note);
        }

        return best.Index;
    }

    public int Require(Column column) => Find(column) is >= 0 and var index
        ? index
        : throw Error($"found the columns {LineReader.Quote(string.Join(", ", Headings))}; expected one named {column.Name}");

    /// <summary>Refuses a stated role that the reader never looked for. Call it once the reader has found its columns.</summary>
    public void CheckRolesUsed(params Column[] alsoKnown)
    {
        if (Array.Find(_stated, role => !_asked.Contains(role.Role) && !alsoKnown.Any(column => column.RankOf(role.Role) >= 0))
            is { Role: { } unknown })
        {
            throw Error(
                $"{OptionName.Columns} gives the role '{unknown}', which is not one that is read here. Write the role first, "
                + "or - to pass a column through");
        }
    }

    public GeodesyFormatException Error(string problem) => new(FileName, _lineNumber, problem);

    private IEnumerable<(int Index, int Rank)> Candidates(Column column) =>
        _keys.Select((key, index) => (Index: index, Rank: column.RankOf(key))).Where(match => match.Rank >= 0 && !IsStated(match.Index));
}
