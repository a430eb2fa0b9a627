using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>Tables of dated positions or displacements: LINZ's XYZ files, GeoNet's FITS files, EarthScope's CSV and users' own.</summary>
internal sealed class TableSeries
{
    // No station moves this far, so larger values are eastings and northings, whose axes are not the station's own.
    private const double LeastMapMetres = 1e5;
    private const int LinesToRecognise = 100;

    private const string Expected = $"epoch and any of de_mm, dn_mm and du_mm, or epoch and {PositionColumns.Expected}";

    private readonly TableHeader _header;
    private readonly SeriesRows _rows;
    private readonly string _usualCode;
    private readonly int _code, _time;
    private readonly bool _isJulian;

    private TableSeries(TableHeader header, SeriesRows rows, string? code)
    {
        // A row of units can spoil a heading that was recognised without it.
        (_header, _rows, _usualCode) = Recognises(header)
            ? (header, rows, code ?? rows.CodeInName)
            : throw header.Error($"found the columns {LineReader.Quote(string.Join(", ", header.Headings))}; expected {Expected}");
        Column time = SeriesColumns.Times.OrderBy(one => header.Stated(one) is null).First(one => header.Has(one));
        (_code, _time, _isJulian) = (header.Find(Column.Code), header.Find(time), time == SeriesColumns.ModifiedJulianDate);
    }

    /// <summary>Reads a table under its own header, or under the columns that the caller named.</summary>
    public static StationSeries[] Read(LineReader lines, SeriesRows rows, string? code = null)
    {
        string[] head = lines.Peek(LinesToRecognise);
        Func<TableHeader, bool> isHeader = header => TildeSeries.Recognises(header) || Recognises(header);
        TableReader? table = rows.TakeColumns() is null && NeuSeries.Recognises(head)
            ? TableReader.TryOpen(lines, rows.Text, isHeader)
            : TableReader.Open(lines, rows.Text, isHeader, $"{Expected}; or a tenv, pos, series, neu, mom or SINEX file");
        return table is null ? NeuSeries.Read(lines, rows, head)
            : TildeSeries.Recognises(table.Header) ? TildeSeries.Read(table, rows)
            : new TableSeries(table.Header, rows, code).Read(table.Rows());
    }

    private static bool Recognises(TableHeader header) => SeriesColumns.Times.Any(time => header.Has(time))
        && (PositionColumns.AreIn(header) || SeriesColumns.Values.Any(value => header.Has(value.Column)));

    private static Vector3D Read(TableRow row, (int Column, double? Scale)[] axes) =>
        new(Read(row, axes[0]), Read(row, axes[1]), Read(row, axes[2]));

    private static double Read(TableRow row, (int Column, double? Scale) at) =>
        row.IsEmpty(at.Column) || row.Text(at.Column).ToUpperInvariant() is "NAN" or "NA"
            ? double.NaN
            : row.Number(at.Column) * (at.Scale ?? 1);

    private StationSeries[] Read(IEnumerable<TableRow> table)
    {
        if (HoldsPositions())
        {
            return ReadPositions(table);
        }

        (int Column, double? Scale)[] values = Array.ConvertAll(SeriesColumns.Values, value => value.Find(_header));
        if (values[2].Column < 0 && _header.Stated(SeriesColumns.Values[2].Column) is null)
        {
            values[2] = (PositionColumns.AreIn(_header) ? SeriesColumns.HeightChange : SeriesColumns.Height).Find(_header);
        }

        return ReadDisplacements(table, values);
    }

    // Beside displacements, latitude and longitude may be no more than the station's address. Beside them, an easting is a map's.
    private bool HoldsPositions() => PositionColumns.AreIn(_header)
        && !SeriesColumns.Values.Any(value => _header.Stated(value.Column) >= 0)
        && (_header.Has(Column.X, Column.Y, Column.Z) || _header.Stated(Column.Latitude) >= 0
            || !SeriesColumns.Values.Any(value => _header.Has(value.Column))
            || _header.Headings.Any(heading => Column.Key(heading).StartsWith("easting", StringComparison.Ordinal)));

    private StationSeries[] ReadPositions(IEnumerable<TableRow> table)
    {
        var positions = new PositionColumns(_header);
        _ = positions.HasHeight ? 0 : _header.Require(Column.Height);
        var errors = new MarkTable.EitherAxes(_header, "sigma_", VectorColumns.FindLengths, "s");
        foreach (TableRow row in table)
        {
            GeocentricPosition position = positions.ReadGeocentric(row);
            _rows.Add(Code(row), Epoch(row), position, errors.ReadCovariance(row, LocalAxes.At(position.ToGeodetic())));
        }

        return _rows.Build();
    }

    private StationSeries[] ReadDisplacements(IEnumerable<TableRow> table, (int Column, double? Scale)[] values)
    {
        values = Array.ConvertAll(values, at => at.Column < 0 ? at : (at.Column, at.Scale ?? _rows.TakeUnit()));
        (int Column, double? Scale)[] sigmas = SeriesValues.PerAxis(axis => FindSigma(values, axis));
        bool[] stated = [.. values.Concat(sigmas).Where(at => at.Column >= 0).Select(at => at.Scale.HasValue).Distinct()];
        bool isStated = stated is [var all]
            ? all
            : throw _header.Error($"found a unit in only some of the headings; expected it in each, or {OptionName.SeriesUnit}");

        (int[] unread, bool lacksAxis) = (Unaccounted(values, sigmas), values.Any(at => at.Column < 0));
        foreach (TableRow row in table)
        {
            Vector3D displacement = Read(row, values);
            if (Math.Min(displacement.X, displacement.Y) > LeastMapMetres * (isStated ? 1000 : 1))
            {
                throw row.Error("east and north look like map coordinates; expected displacements, or lat, lon and height");
            }

            _rows.Add(Code(row), Epoch(row), displacement, Read(row, sigmas));
            unread = NoteUnread(row, unread, lacksAxis);
        }

        return isStated ? _rows.Build() : _rows.BuildInferringUnit();
    }

    private (int Column, double? Scale) FindSigma((int Column, double? Scale)[] values, int axis)
    {
        bool isLone = values.Count(at => at.Column >= 0) == 1 && !_header.Has(SeriesColumns.Sigmas[axis].Column);
        return values[axis].Column >= 0 && (isLone ? SeriesColumns.LoneSigma : SeriesColumns.Sigmas[axis]).Find(_header) is var found
            ? (found.Column, found.Scale ?? values[axis].Scale)
            : (-1, null);
    }

    /// <summary>The columns that are not read, less those that the caller has accounted for.</summary>
    private int[] Unaccounted((int Column, double? Scale)[] values, (int Column, double? Scale)[] sigmas)
    {
        int placed = _rows.Text?.Columns is { IsByPosition: true } map ? map.Pairs.Length : 0;
        return SeriesColumns.Values.All(value => _header.Stated(value.Column) is not null)
            || SeriesColumns.Values.Any(value => _header.Stated(value.Column) < 0)
            ? []
            : [.. Enumerable.Range(0, _header.Headings.Count).Skip(placed)
                .Except([_code, _time, .. values.Concat(sigmas).Select(at => at.Column)])];
    }

    /// <summary>Names the columns of numbers that may be components: by their headings, or because an axis is missing.</summary>
    /// <returns>The columns that are empty in this row, and so are still to be judged.</returns>
    private int[] NoteUnread(TableRow row, int[] columns, bool lacksAxis)
    {
        foreach (int column in columns.Where(column => NumberText.TryParse(row.Text(column).Replace(',', '.'), out _)))
        {
            string heading = _header.Headings[column].Trim();
            bool isTimeOrPlace = SeriesColumns.Times.Concat([Column.Latitude, Column.Longitude])
                .Any(known => known.RankOf(_header.KeyOf(column)) >= 0);
            if (!isTimeOrPlace && (lacksAxis || SeriesColumns.LooksLikeComponent(heading)))
            {
                _rows.Notes.Add(
                    $"the column {LineReader.Quote(heading)} of {_rows.ShortName} is not read; {OptionName.Columns} can say what it is");
            }
        }

        return columns.Length == 0 ? columns : Array.FindAll(columns, row.IsEmpty);
    }

    private string Code(TableRow row) => _code < 0 ? _usualCode : row.Text(_code);

    private Epoch Epoch(TableRow row) => _isJulian ? _rows.ModifiedJulianDate(row.Number(_time)) : row.Epoch(_time);
}
