using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>Tables of dated positions or displacements: LINZ's XYZ files, GeoNet's FITS files and users' own.</summary>
internal sealed class TableSeries
{
    // No station moves this far, so larger values are eastings and northings, whose axes are not the station's own.
    private const double LeastMapMetres = 1e5;

    private static readonly Column DecimalYear = new("decimal year", "dec year"), ModifiedJulianDate = new("mjd");
    private static readonly (string Name, double? Millimetres)[] Units = [("mm", 1), ("cm", 10), ("m", 1000), ("", null)];

    private readonly TableReader _table;
    private readonly SeriesRows _rows;
    private readonly string _codeInName;
    private readonly int _code, _epoch, _julianDate;

    private TableSeries(LineReader lines, TableReader table)
    {
        (_table, _rows, _code) = (table, new SeriesRows(lines), table.Header.Find(Column.Code));
        (_codeInName, _julianDate) = (_rows.CodeInName, Header.Find(ModifiedJulianDate));
        _epoch = Header.Find(Header.Has(Column.Epoch) ? Column.Epoch : DecimalYear);
    }

    private TableHeader Header => _table.Header;

    public static bool Recognises(TableHeader header) =>
        (header.Has(Column.Epoch) || header.Has(DecimalYear) || header.Has(ModifiedJulianDate))
        && (PositionColumns.AreIn(header) || HasDisplacements(header));

    // Beside displacements, latitude and longitude may be no more than the station's address.
    public static StationSeries[] Read(LineReader lines, TableReader table) =>
        table.Header.Has(Column.X, Column.Y, Column.Z) || !HasDisplacements(table.Header)
            ? new TableSeries(lines, table).ReadPositions()
            : new TableSeries(lines, table).ReadDisplacements();

    private static bool HasDisplacements(TableHeader header) =>
        Enumerable.Range(0, 3).Any(axis => Units.Any(unit => header.Has(InUnit(ValueNames(axis), unit.Name))));

    private static Column InUnit(string[] names, string unit) => new(names[0] + unit, [.. names.Skip(1).Select(name => name + unit)]);

    private static string[] ValueNames(int axis) => Spellings(axis, "d@", "@", "delta @", "@ rf");

    private static string[] Spellings(int axis, params string[] patterns) =>
    [
        .. from pattern in patterns
           from word in (string[])[((StationAxis)axis).Word()[..1], ((StationAxis)axis).Word()]
           select pattern.Replace("@", word, StringComparison.Ordinal),
    ];

    private static Vector3D Read(TableRow row, (int Column, double? Scale)[] axes) =>
        new(Read(row, axes[0]), Read(row, axes[1]), Read(row, axes[2]));

    private static double Read(TableRow row, (int Column, double? Scale) at) =>
        row.IsEmpty(at.Column) || row.Text(at.Column).ToUpperInvariant() is "NAN" or "NA"
            ? double.NaN
            : row.Number(at.Column) * (at.Scale ?? 1);

    private StationSeries[] ReadPositions()
    {
        var positions = new PositionColumns(Header);
        _ = positions.HasHeight ? 0 : Header.Require(Column.Height);
        var errors = new MarkTable.EitherAxes(Header, "sigma_", VectorColumns.FindLengths, "s");
        foreach (TableRow row in _table.Rows())
        {
            GeocentricPosition position = positions.ReadGeocentric(row);
            _rows.Add(Code(row), Epoch(row), position, errors.ReadCovariance(row, LocalAxes.At(position.ToGeodetic())));
        }

        return _rows.Build();
    }

    private StationSeries[] ReadDisplacements()
    {
        (int Column, double? Scale)[] values = SeriesValues.PerAxis(axis => Find(ValueNames(axis), null));
        string[] lone = values.Count(at => at.Column >= 0) == 1 ? ["error", "sigma"] : [];
        (int Column, double? Scale)[] sigmas = SeriesValues.PerAxis(axis => values[axis].Column < 0
            ? values[axis]
            : Find([.. Spellings(axis, "sigma @", "sig @", "s@", "@ sigma", "@ error"), .. lone], values[axis].Scale));
        bool[] stated = [.. values.Concat(sigmas).Where(at => at.Column >= 0).Select(at => at.Scale.HasValue).Distinct()];
        bool isStated = stated is [var all] ? all : throw Header.Error("found a unit in only some of the headings; expected it in each");

        foreach (TableRow row in _table.Rows())
        {
            Vector3D displacement = Read(row, values);
            if (Math.Min(displacement.X, displacement.Y) > LeastMapMetres * (isStated ? 1000 : 1))
            {
                throw row.Error("east and north look like map coordinates; expected displacements, or lat, lon and height");
            }

            _rows.Add(Code(row), Epoch(row), displacement, Read(row, sigmas));
        }

        return isStated ? _rows.Build() : _rows.BuildInferringUnit();
    }

    private (int Column, double? Scale) Find(string[] names, double? usualScale) => Units
        .Select(unit => (Column: Header.Find(InUnit(names, unit.Name)), Scale: unit.Millimetres ?? usualScale))
        .FirstOrDefault(found => found.Column >= 0, (-1, null));

    private string Code(TableRow row) => _code < 0 ? _codeInName : row.Text(_code);

    private Epoch Epoch(TableRow row) => _epoch < 0 ? _rows.ModifiedJulianDate(row.Number(_julianDate)) : row.Epoch(_epoch);
}
