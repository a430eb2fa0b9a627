using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Which columns of a streamed table are its positions, and in what system. It is decided once, before any row is read.</summary>
internal sealed class PointColumns
{
    public const string Expected = "lat and lon, or x, y and z, or easting and northing";

    private readonly RowSystems? _rowSystems;
    private readonly int[] _columns;
    private readonly double _metresPerUnit;

    /// <param name="table">The file.</param>
    /// <param name="operation">What the user says of it.</param>
    public PointColumns(PositionTable table, TableOperation operation)
    {
        (Table, Sets) = (table, ColumnSet.In(table.Header, operation.TextOptions?.Angles is not (null or AngleFormat.Degrees)));
        CoordinateSystem? known = SourceSystem.Merge(StatedSystem.OfColumns("the file", table.System), operation.GivenSystem, Header);
        Projection? projection = known?.Projection ?? operation.InputProjection;
        if (operation.InputProjection is { } given && given != projection)
        {
            throw SourceSystem.Disagreement(known!, given, Header);
        }

        Chosen = Choose(known, projection);
        if (Chosen.Label is not null)
        {
            known = SourceSystem.Merge(StatedSystem.OfColumns($"the heading of {Chosen.Describe(Header)}", Chosen.Label), known, Header);
        }

        _rowSystems = RowSystems.In(table, Chosen, known, projection, operation.AllowsOutside);
        known ??= _rowSystems?.First;
        CoordinateForm form = _rowSystems?.FormOfFirst ?? Chosen.Form;
        projection = form != CoordinateForm.Projected ? null
            : projection ?? Chosen.Label?.Projection ?? _rowSystems?.First.Projection ?? UsualProjection(known);
        HasSystem = known is not null;
        System = SourceSystem.OnGrid(known ?? CoordinateSystem.Of(Frames.ReferenceFrame.Nzgd2000), form, projection, Header);
        (_columns, _metresPerUnit) = (Chosen.Columns, projection?.MetresPerUnit ?? 1);
        Codec = _rowSystems is { ReadsPositions: true }
            ? PositionCodec.Geodetic
            : new PositionCodec(form, System.Datum.Ellipsoid, projection, operation.AllowsOutside);
        CheckUnits(projection);
        Heights = new HeightColumn(Header, known, plainIsEllipsoidal: table.Format is not null);
        Height = Heights.Find(System.HeightDatum);
        if (Array.Find(Sets, set => set.Form == Chosen.Form && set != Chosen) is { } other)
        {
            Header.Remarks.Note(
                RemarkCodes.ColumnChosen, $"The position is read from {Chosen.Describe(Header)}, not {other.Describe(Header)}.");
        }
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

    private ColumnSet Choose(CoordinateSystem? known, Projection? projection)
    {
        CoordinateSystem? wanted = projection is null || known is null
            ? known
            : SourceSystem.OnGrid(known, CoordinateForm.Projected, projection, Header);
        CoordinateForm form = projection is not null ? CoordinateForm.Projected : known?.Form ?? CoordinateForm.Unstated;
        ColumnSet[] sets = Sets.Any(set => set.IsStated) ? [.. Sets.Where(set => set.IsStated)] : Sets;

        // X, Y and Z hold their own height, which cannot be in a height datum.
        ColumnSet[] usable =
        [
            .. sets.Where(set => (set.Label is null || wanted is null || set.Label.Allows(wanted, namesOnlyGrid: true))
                && (set.Form != CoordinateForm.Geocentric || (known?.HeightDatum is null && known?.Datum.HasHeights != false))),
        ];
        if (Array.Find(usable, set => set.Form == form || form == CoordinateForm.Unstated) is { } fitting)
        {
            return fitting;
        }

        // The first release took these codes for the datum alone.
        if (projection is null && known is { IsDatumCode: true } && usable is [var other, ..])
        {
            Header.Remarks.Warn(
                RemarkCodes.FormDiffers,
                $"{known.Name} is {form.ToString().ToLowerInvariant()}, but the table has {other.Describe(Header)}. Those are read, "
                + "on the same datum.",
                OptionName.Source);
            return other;
        }

        ColumnSet first = sets.Length > 0
            ? sets[0]
            : throw Header.Error($"found angles in another unit; expected {Expected}, or {OptionName.Angles}");
        throw Header.Error(usable.Length == 0 && first.Label is not null
            ? $"the headings {first.Describe(Header)} say {first.Label}, but the positions are said to be in {wanted}"
            : $"found {first.Describe(Header)}; expected {string.Join(", ", ColumnSet.RolesOf(form).Select(role => role.Name))} for "
                + $"{wanted?.ToString() ?? projection!.Name}. "
                + $"If the headings are wrong, give {OptionName.Columns}");
    }

    private Projection UsualProjection(CoordinateSystem? known)
    {
        Projection usual = known?.Datum == DatumCatalogue.Nzgd1949 ? CoordinateSystem.Parse("NZMG").Projection! : Projection.Nztm2000;
        Header.Remarks.Say(
            RemarkCodes.ProjectionAssumed,
            isWarning: known?.Datum.IsDynamic == true,
            $"Easting and northing are read as {usual}. For another projection, give {OptionName.InputProjection}.",
            OptionName.InputProjection);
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
