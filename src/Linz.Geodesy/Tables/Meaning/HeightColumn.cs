using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// Which column holds the height that a system calls for. A heading that names another kind of height is never taken for it.
/// </summary>
internal sealed class HeightColumn
{
    private readonly TableHeader _header;
    private readonly (int Index, HeightDatum? Datum, Kind Kind)[] _candidates;

    /// <param name="header">The headings.</param>
    /// <param name="system">The system of the horizontal position.</param>
    /// <param name="plainIsEllipsoidal">Whether the file's format says what its plain <c>height</c> is.</param>
    public HeightColumn(TableHeader header, CoordinateSystem? system, bool plainIsEllipsoidal)
    {
        _header = header;
        LabelledHeading[] labelled = [.. LabelledHeading.In(header).Where(heading => heading.Role == Column.Height)];
        int? stated = header.Stated(Column.Height) is null ? null : header.Find(Column.Height);
        _candidates =
        [
            .. Enumerable.Range(0, header.Headings.Count).Where(index => stated is null ? !header.IsStated(index) : index == stated)
                .Select(Classify).Where(candidate => candidate.Kind != Kind.None),
        ];

        (int Index, HeightDatum? Datum, Kind Kind) Classify(int index) => Array.Find(labelled, heading => heading.Index == index) switch
        {
            { HeightDatum: { } datum } => (index, datum, Kind.Named),
            { System: { } label } =>
                (index, null, system is null || label.Datum == system.Datum || stated is not null ? Kind.Labelled : Kind.None),
            _ => (index, null, (Column.Height.RankOf(header.KeyOf(index)), AboveSeaLevel.RankOf(header.KeyOf(index))) switch
            {
                (0, _) => Kind.Ellipsoidal,
                ( > 0, _) => plainIsEllipsoidal ? Kind.Ellipsoidal : Kind.Plain,
                (_, 0) => Kind.Orthometric,
                _ when stated is not null => Kind.Plain,
                (_, > 0) => Kind.Level,
                _ => Kind.None,
            }),
        };
    }

    // In order of how much a heading says.
    private enum Kind
    {
        Named,
        Labelled,
        Ellipsoidal,
        Orthometric,
        Plain,
        Level,
        None,
    }

    /// <summary>Its first rank says that a height is above sea level, and its second suggests it.</summary>
    public static Column AboveSeaLevel { get; } = Column.Ranked(
        "orthometric height",
        Column.Height.Units,
        ["orthometric height", "orthometric", "orth height", "ortho height", "orth hgt", "orth ht", "msl height", "height msl"],
        ["elevation", "elev", "reduced level", "rl", "level", "altitude", "alt"]);

    /// <summary>The first column whose heading names a height datum, or null.</summary>
    public (int Index, HeightDatum Datum)? Named =>
        Array.Find(_candidates, candidate => candidate.Datum is not null) is (var index, { } datum, _) ? (index, datum) : null;

    /// <summary>A heading that looks like a height and was not taken for one, or null.</summary>
    public string? NearMiss => _candidates.Select(candidate => candidate.Index)
        .Concat(Enumerable.Range(0, _header.Headings.Count).Where(index => _header.Stated(Column.Height) is null && !_header.IsStated(index)
            && HeadingWords.Of(_header.Headings[index]) is [.. var name, "ft" or "feet" or "mm" or "cm" or "km"]
            && Column.Height.RankOf(string.Concat(name)) >= 0))
        .Select(index => _header.Headings[index].Trim()).FirstOrDefault();

    /// <summary>Whether a column's heading would still be true over an ellipsoidal height in another system.</summary>
    public bool SuitsAnyEllipsoidal(int index) =>
        _candidates.Any(candidate => candidate.Index == index && candidate.Kind is Kind.Ellipsoidal or Kind.Plain);

    /// <summary>Whether a column's heading says nothing of what its heights are measured from.</summary>
    public bool IsPlain(int index) => _candidates.Any(candidate => candidate.Index == index && candidate.Kind == Kind.Plain);

    /// <summary>The column of heights in a datum, or above the ellipsoid; or -1.</summary>
    /// <exception cref="GeodesyFormatException">The only heights are in another datum, or two columns are equally likely.</exception>
    public int Find(HeightDatum? datum)
    {
        int index = _header.Choose(Column.Height.Name, _candidates
            .Where(candidate => candidate.Kind == Kind.Plain || (datum is null
                ? candidate.Kind is Kind.Labelled or Kind.Ellipsoidal
                : candidate.Datum == datum || candidate.Kind is Kind.Orthometric or Kind.Level))
            .Select(candidate => (candidate.Index, (int)candidate.Kind)));
        return index >= 0 || datum is null || _candidates is not [var other, ..]
            ? index
            : throw _header.Error(
                $"'{_header.Headings[other.Index].Trim()}' is "
                + $"{(other.Datum is null ? "an ellipsoidal height" : $"a height in {other.Datum}")}, "
                + $"but the heights are said to be in {datum}");
    }
}
