using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;
using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Formats.Series;

/// <summary>Gathers the rows of one file, whether positions or displacements, into a series for each station.</summary>
internal sealed partial class SeriesRows(LineReader lines, StationSeriesReader settings)
{
    // NGL's northings count from the equator, so a displacement may be a quarter of a meridian.
    private const double LargestMillimetres = 2e10;

    private readonly List<Mark> _marks = [];
    private readonly List<(string Code, Epoch Epoch, Vector3D Values, Vector3D Sigmas)> _displacements = [];
    private bool _usedUnit, _usedAxisOrder, _usedColumns;

    public TextOptions? Text => settings.Text;

    /// <summary>What the reader had to infer or pass over, for every series of the file.</summary>
    public List<string> Notes { get; } = [];

    public string ShortName => Path.GetFileName(lines.Name);

    /// <summary>The station that a file's name gives, for formats that do not name it: HOLD for HOLD_e.csv.</summary>
    public string CodeInName => NameParts.Groups["code"].Value is var code && !string.IsNullOrWhiteSpace(code) ? code : "station";

    /// <summary>The axis that a file's name gives, as in HOLD_e.mom or HOLD_0.mom, or -1.</summary>
    public int AxisInName => NameParts.Groups["axis"].Value is [var letter, ..]
        ? "enu012".IndexOf(letter, StringComparison.OrdinalIgnoreCase) % 3
        : -1;

    private Match NameParts => FileName().Match(ShortName);

    /// <summary>A value on one axis, with the others unknown.</summary>
    public static Vector3D OnAxis(int axis, double value) =>
        new(axis == 0 ? value : double.NaN, axis == 1 ? value : double.NaN, axis == 2 ? value : double.NaN);

    /// <summary>The covariance of three standard errors and their correlations xy, xz and yz.</summary>
    public static CovarianceMatrix Covariance(Vector3D sigmas, Vector3D correlations) => CovarianceMatrix.Create(
        3, (row, column) => sigmas[row] * sigmas[column] * (row == column ? 1 : correlations[row + column - 1]));

    public static GeodesyFormatException TooMany(LineReader lines) =>
        lines.Error(Invariant($"there are more rows than the limit of {InputLimits.StationRows:N0}"));

    /// <summary>
    /// The millimetres in the unit that the caller gave, if any. Like the next two, it is asked for only if it is needed.
    /// </summary>
    public double? TakeUnit()
    {
        _usedUnit = true;
        return settings.Unit switch { SeriesUnit.Millimetres => 1, SeriesUnit.Centimetres => 10, SeriesUnit.Metres => 1000, _ => null };
    }

    public int[] TakeAxisOrder()
    {
        _usedAxisOrder = true;
        return [.. settings.AxisOrder.Select(axis => (int)axis)];
    }

    public ColumnMap? TakeColumns()
    {
        _usedColumns = true;
        return Text?.Columns;
    }

    public IEnumerable<string> UnusedSettings() =>
        from setting in ((OptionName Name, bool IsUnused, string What)[])
        [
            (OptionName.SeriesUnit, settings.Unit != SeriesUnit.Unspecified && !_usedUnit, "unit"),
            (OptionName.SeriesAxisOrder, settings.AxisOrder.Count > 0 && !_usedAxisOrder, "axes"),
            (OptionName.Columns, Text?.Columns is not null && !_usedColumns, "columns"),
        ]
        where setting.IsUnused
        select $"{setting.Name} had no effect: {ShortName} settles its own {setting.What}";

    public Epoch ModifiedJulianDate(double date) => date is > 30_000 and < 120_000
        ? Epoch.FromModifiedJulianDate(date)
        : throw lines.Unexpected(Invariant($"{date}"), "a modified Julian date");

    public void Add(string code, Epoch epoch, GeocentricPosition position, CovarianceMatrix? covariance)
    {
        Check(code, Fields.Problem(code, position.Vector));
        _marks.Add(new Mark(code, position) { Epoch = epoch, PositionCovariance = covariance });
    }

    /// <summary>Adds displacements and their standard errors, with NaN for what is not given.</summary>
    public void Add(string code, Epoch epoch, Vector3D values, Vector3D sigmas)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Check(code, sigmas[axis] < 0 ? "a standard error is negative"
                : Math.Abs(values[axis]) > LargestMillimetres || sigmas[axis] > LargestMillimetres ? "a value is larger than the Earth"
                : null);
        }

        _displacements.Add((code, epoch, values, sigmas));
    }

    /// <summary>The series, from displacements that were added in millimetres.</summary>
    public StationSeries[] Build() => Build(1);

    /// <summary>The series, from displacements of no stated unit. Daily solutions scatter by a few millimetres, which tells it.</summary>
    public StationSeries[] BuildInferringUnit()
    {
        if (TakeUnit() is var given && (given is not null || _displacements.Count == 0))
        {
            return Build(given ?? 1);
        }

        double[] changes =
        [
            .. from station in _displacements.OrderBy(row => row.Epoch).GroupBy(row => row.Code, row => row.Values, Mark.CodeComparer)
               from axis in Enumerable.Range(0, 3)
               let values = station.Select(vector => vector[axis]).Where(double.IsFinite).ToArray()
               from change in values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before))
               select change,
        ];
        double typical = ArrayStatistics.MedianInplace(changes);
        (double scale, string unit) = typical switch
        {
            > 0 and < 0.02 => (1000, "metres"),
            > 0.3 and < 300 => (1, "millimetres"),
            _ => throw new GeodesyFormatException(
                lines.Name,
                0,
                $"the values could be metres or millimetres; expected {OptionName.SeriesUnit}, or the unit in headings such as de_mm"),
        };
        Notes.Insert(0, $"{ShortName} states no unit, and its scatter shows it to be {unit}");
        return Build(scale);
    }

    [GeneratedRegex(@"^(?<code>[^.]*?)(_(xyz|enu|(?<axis>[enu012]|east|north|up)))?(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    private StationSeries[] Build(double scale)
    {
        StationSeries[] series =
        [
            .. StationSeries.FromMarks(_marks),
            .. _displacements.GroupBy(
                row => row.Code,
                row => StationObservation.From(row.Epoch, row.Values * scale, row.Sigmas * scale),
                (code, observations) => new StationSeries(code, observations),
                Mark.CodeComparer),
        ];
        return series.Length > 0
            ? Array.ConvertAll(series, one => one with { Notes = [.. Notes.Distinct(), .. one.Notes] })
            : throw new GeodesyFormatException(lines.Name, 0, "found no rows of data");
    }

    private void Check(string code, string? problem)
    {
        problem ??= string.IsNullOrWhiteSpace(code) ? "the code is missing" : null;
        if (problem is not null || _marks.Count + _displacements.Count == InputLimits.StationRows)
        {
            throw problem is null ? TooMany(lines) : lines.Error(problem);
        }
    }
}
