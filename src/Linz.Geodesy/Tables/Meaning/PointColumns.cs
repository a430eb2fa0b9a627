using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Which columns of a streamed table are its positions, and in what system. It is decided once, before any row is read.</summary>
internal sealed class PointColumns
{
    public const string Expected = "lat and lon, or x, y and z, or easting and northing";

    private const string ProjectionOption = $"{nameof(TableOperation)}.{nameof(TableOperation.InputProjection)}";

    private readonly RowSystems? _rowSystems;
    private readonly int[] _columns;
    private readonly double _metresPerUnit;

    /// <param name="table">The file.</param>
    /// <param name="given">The system that the user says it is in, or null.</param>
    /// <param name="operation">The user's other statements.</param>
    /// <param name="layout">Takes the notes and warnings.</param>
    public PointColumns(PositionTable table, CoordinateSystem? given, TableOperation operation, TableLayout layout)
    {
        (Table, Sets) = (table, ColumnSet.In(table.Header, operation.TextOptions?.Angles is not (null or AngleFormat.Degrees)));
        CoordinateSystem? known = Merge(given, table.System, "the file says that it is in");
        Projection? projection = Agreed(known?.Projection, operation.InputProjection);
        Chosen = Choose(known, projection, layout);
        known = Merge(known, Chosen.Label, $"the headings {Chosen.Describe(Header)} say");
        _rowSystems = RowSystems.In(table, Chosen, known, projection, operation.AllowsOutside);
        known ??= _rowSystems?.First;
        CoordinateForm form = _rowSystems?.FormOfFirst ?? Chosen.Form;
        projection = form != CoordinateForm.Projected ? null
            : projection ?? Chosen.Label?.Projection ?? _rowSystems?.First.Projection ?? UsualProjection(known, layout);
        HasSystem = known is not null;
        System = OnGrid(known ?? CoordinateSystem.Of(Frames.ReferenceFrame.Nzgd2000), form, projection, Header);
        (_columns, _metresPerUnit) = (Chosen.Columns, projection?.MetresPerUnit ?? 1);
        Codec = _rowSystems is { ReadsPositions: true }
            ? PositionCodec.Geodetic
            : new PositionCodec(form, System.Datum.Ellipsoid, projection, operation.AllowsOutside);
        CheckUnits(projection);
        Heights = new HeightColumn(Header, known, plainIsEllipsoidal: table.Format is not null);
        Height = Heights.Find(System.HeightDatum);
        Header.Notes.AddRange(Sets.Where(set => set.Form == Chosen.Form && set != Chosen).Take(1)
            .Select(other => $"The position is read from {Chosen.Describe(Header)}, not {other.Describe(Header)}."));
    }

    public PositionTable Table { get; }

    public TableHeader Header => Table.Header;

    /// <summary>Every set of columns that holds a position.</summary>
    public ColumnSet[] Sets { get; }

    /// <summary>The set that is read.</summary>
    public ColumnSet Chosen { get; }

    /// <summary>Whether the user or the file says what the system is.</summary>
    public bool HasSystem { get; }

    /// <summary>The system, in the form that is read.</summary>
    public CoordinateSystem System { get; private set; }

    public HeightColumn Heights { get; }

    /// <summary>The column of heights, or -1. Beside x, y and z it is not read.</summary>
    public int Height { get; private set; }

    /// <summary>The column in which each row names its system, or -1.</summary>
    public int SystemColumn => _rowSystems?.Column ?? -1;

    public bool HasHeight => Chosen.Form == CoordinateForm.Geocentric || Height >= 0;

    /// <summary>How <see cref="Numbers"/> become positions.</summary>
    public PositionCodec Codec { get; }

    public static bool AreIn(TableHeader header) => ColumnSet.In(header, anglesArePacked: true).Length > 0;

    /// <summary>
    /// A system in a form. NZGD2000's grids may carry an ITRF position, as an uncorrected receiver's do; no others may stray.
    /// </summary>
    public static CoordinateSystem OnGrid(CoordinateSystem system, CoordinateForm form, Projection? projection, TableHeader header) =>
        projection is null || projection == system.Projection
            || CoordinateSystem.Of(projection) is var own && ColumnSet.Agree(own, CoordinateSystem.Of(system.Datum), namesOnlyGrid: true)
            ? system.InForm(form, projection)
            : throw header.Error(
                $"{projection} is a projection of {CoordinateSystem.Of(projection).Datum}, and cannot hold positions on {system.Datum}");

    /// <summary>Takes the heights from a column whose heading names their datum.</summary>
    public void Adopt(int column, HeightDatum datum) => (Height, System) = (column, System.WithHeights(datum));

    public bool LacksHeight(TableRow row) => Chosen.Form != CoordinateForm.Geocentric && row.IsEmpty(Height);

    /// <summary>A row's three numbers, in degrees and metres, with 0 for a missing height. They are NaN if the row fails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D Numbers(TableRow row)
    {
        Vector3D numbers;
        if (Chosen.Form == CoordinateForm.Geocentric)
        {
            numbers = new Vector3D(row.Number(_columns[0]), row.Number(_columns[1]), row.Number(_columns[2]));
            PositionColumns.CheckGeocentric(numbers, row);
        }
        else
        {
            numbers = _rowSystems is { ReadsPositions: true } ? _rowSystems.Position(row)
                : Chosen.Form == CoordinateForm.Geodetic ? new(row.Latitude(_columns[0]), row.Longitude(_columns[1]), 0)
                : new(row.Number(_columns[0]) * _metresPerUnit, row.Number(_columns[1]) * _metresPerUnit, 0);
            numbers = numbers with { Z = row.IsEmpty(Height) ? 0 : PositionColumns.CheckedHeight(row, Height) };
            if (Codec.Form == CoordinateForm.Geodetic && GeodeticPosition.Problem(numbers.X, numbers.Y, numbers.Z) is { } problem)
            {
                row.Fail(problem);
            }
        }

        _rowSystems?.Check(row, System);
        return row.Problem is null ? numbers : Vector3D.NaN;
    }

    /// <summary>Fills a batch's positions, on the table's own datum. That of a row which fails is undefined.</summary>
    public void Read(RowBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            Vector3D numbers = Numbers(batch.Rows[i]);
            if (Codec.Read(numbers, out batch.Positions[i]) != PointStatus.Ok)
            {
                batch.Rows[i].Fail(Codec.ExplainReading(numbers));
            }
        }
    }

    private Projection? Agreed(Projection? stated, Projection? given) => stated is null || given is null || stated == given
        ? stated ?? given
        : throw Header.Error($"the system and {ProjectionOption} disagree: {stated} and {given}");

    // What the file says, with whatever the user adds to it.
    private CoordinateSystem? Merge(CoordinateSystem? given, CoordinateSystem? stated, string saying)
    {
        if (given is null || stated is null)
        {
            return given ?? stated;
        }

        if (!ColumnSet.Agree(stated, given, namesOnlyGrid: true))
        {
            throw Header.Error($"{saying} {stated}, but the positions are said to be in {given}");
        }

        bool keepsForm = stated.Form == CoordinateForm.Unstated || given.Projection is not null;
        CoordinateSystem merged = (keepsForm ? given : given.InForm(stated.Form, stated.Projection))
            .WithHeights(given.HeightDatum ?? stated.HeightDatum).At(given.Epoch ?? stated.Epoch);
        return merged with { Version = given.Version ?? stated.Version };
    }

    private ColumnSet Choose(CoordinateSystem? known, Projection? projection, TableLayout layout)
    {
        CoordinateSystem? wanted = projection is null || known is null
            ? known
            : OnGrid(known, CoordinateForm.Projected, projection, Header);
        CoordinateForm form = projection is not null ? CoordinateForm.Projected : known?.Form ?? CoordinateForm.Unstated;
        ColumnSet[] sets = Sets.Any(set => set.IsStated) ? [.. Sets.Where(set => set.IsStated)] : Sets;

        // X, Y and Z hold their own height, which cannot be in a height datum.
        ColumnSet[] usable =
        [
            .. sets.Where(set => (set.Label is null || wanted is null || ColumnSet.Agree(set.Label, wanted, namesOnlyGrid: true))
                && (set.Form != CoordinateForm.Geocentric || (known?.HeightDatum is null && known?.Datum.HasHeights != false))),
        ];
        if (Array.Find(usable, set => set.Form == form || form == CoordinateForm.Unstated) is { } fitting)
        {
            return fitting;
        }

        // The first release took these codes for the datum alone.
        if (projection is null && known is { IsDatumCode: true } && usable is [var other, ..])
        {
            layout.Warn(
                $"{known.Name} is {form.ToString().ToLowerInvariant()}, but the table has {other.Describe(Header)}. Those are read, "
                + "on the same datum.");
            return other;
        }

        ColumnSet first = sets.Length > 0
            ? sets[0]
            : throw Header.Error($"found angles in another unit; expected {Expected}, or TextOptions.Angles");
        throw Header.Error(usable.Length == 0 && first.Label is not null
            ? $"the headings {first.Describe(Header)} say {first.Label}, but the positions are said to be in {wanted}"
            : $"found {first.Describe(Header)}; expected {string.Join(", ", ColumnSet.RolesOf(form).Select(role => role.Name))} for "
                + $"{wanted?.ToString() ?? projection!.Name}. "
                + "If the headings are wrong, give TextOptions.Columns");
    }

    private static Projection UsualProjection(CoordinateSystem? known, TableLayout layout)
    {
        Projection usual = known?.Datum == DatumCatalogue.Nzgd1949 ? CoordinateSystem.Parse("NZMG").Projection! : Projection.Nztm2000;
        layout.Remark($"Easting and northing are read as {usual}. For another projection, give {ProjectionOption}.",
            isWarning: known?.Datum.IsDynamic == true);
        return usual;
    }

    private void CheckUnits(Projection? projection)
    {
        foreach (string heading in _columns.Select(index => Header.Headings[index].Trim()))
        {
            string? unit = HeadingWords.Of(heading) is [_, .., var last] ? last.TrimEnd('s') : null;
            unit = unit is "m" or "meter" ? GridUnit.Metre.Name : unit;
            if (projection is not null && unit is "metre" or "link" or "yard" && unit != projection.Unit.Name)
            {
                throw Header.Error($"'{heading}' is in {unit}s, but {projection} is in {projection.Unit.Name}s");
            }
        }
    }
}
