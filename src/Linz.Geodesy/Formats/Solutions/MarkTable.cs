using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Reads the rows of a table of marks, for readers that may want other columns of the same rows.</summary>
internal sealed class MarkTable
{
    private readonly TableReader _table;
    private readonly MarkFileOptions _options;
    private readonly bool _isFromAngles;

    private MarkTable(TableReader table, MarkFileOptions options)
    {
        (_table, _options) = (table, options);

        // A form whose columns are stated comes first, then a stated projection's, then x, y and z, then angles.
        bool statesAngles = Header.Stated(Column.Latitude) >= 0 || Header.Stated(Column.Longitude) >= 0;
        bool statesGrid = Header.Stated(Column.Easting) >= 0 || Header.Stated(Column.Northing) >= 0;
        bool isProjected = Header.Has(Column.Easting, Column.Northing)
            && (statesGrid || !PositionColumns.AreIn(Header) || (options.Projection is not null && !statesAngles));
        _isFromAngles =
            !isProjected && Header.Has(Column.Latitude, Column.Longitude) && (statesAngles || !Header.Has(Column.X, Column.Y, Column.Z));
        Projection = isProjected ? options.Projection ?? Projection.Nztm2000 : null;
    }

    public TableHeader Header => _table.Header;

    /// <summary>The projection of the easting and northing, if they are what is read.</summary>
    public Projection? Projection { get; }

    public static MarkTable Open(LineReader lines, TextOptions? options, MarkFileOptions? marks = null) => new(
        TableReader.Open(
            lines,
            options,
            header => header.Has(Column.Code) && (PositionColumns.AreIn(header) || header.Has(Column.Easting, Column.Northing)),
            $"code, and {PositionColumns.Expected}, or easting, northing and height"),
        marks ?? new MarkFileOptions());

    public CoordinateSolution ReadSolution() => new(Header.FileName, Rows().Select(row => row.Site))
    {
        Projection = Projection,
        IsFromAngles = _isFromAngles,
        Notes = Projection is null || _options.Projection is not null ? [] :
        [
            $"The easting and northing of {Header.FileName} are read as {Projection}. "
            + $"For another projection, give {OptionName.MarkProjection}.",
        ],
    };

    public static string ReadCode(TableRow row, int column) =>
        row.IsEmpty(column) ? throw row.Error("the code is missing") : row.Text(column);

    public IEnumerable<(TableRow Row, SiteSolution Site)> Rows()
    {
        var positions = new PositionColumns(Header);
        bool isGeocentric = Projection is null && !_isFromAngles;
        int height = isGeocentric || _options.AllowsMissingHeight ? positions.Height : Header.Require(Column.Height);
        int[] flat = Projection is null ? positions.Geodetic ?? [] : [Header.Require(Column.Easting), Header.Require(Column.Northing)];
        (int code, int epoch) = (Header.Require(Column.Code), Header.Find(Column.Epoch));
        (int from, int until) = (Header.Find(new Column("valid_from")), Header.Find(new Column("valid_until")));
        int correlation = Header.Find(new Column("corr", "correlation"));
        var velocity = new EitherAxes(Header, "v", VectorColumns.FindRates);
        var positionError = new EitherAxes(Header, "sigma_", VectorColumns.FindLengths);
        var velocityError = new EitherAxes(Header, "sigma_v", VectorColumns.FindRates, shortPrefix: "s");

        foreach (TableRow row in _table.Rows())
        {
            bool hasHeight = isGeocentric || !_options.AllowsMissingHeight || !row.IsEmpty(height);
            GeocentricPosition position = isGeocentric
                ? positions.ReadGeocentric(row)
                : ReadFlat(row, flat, hasHeight ? positions.ReadHeight(row) : 0).ToGeocentric();
            var axes = LocalAxes.At(position.ToGeodetic());
            GeocentricVelocity? rate = velocity.ReadVector(row, axes) is { } vector ? new GeocentricVelocity(vector) : null;
            var mark = new Mark(ReadCode(row, code), position)
            {
                HasHeight = hasHeight,
                Epoch = ReadEpoch(row, epoch),
                Velocity = rate,
                PositionCovariance = positionError.ReadCovariance(row, axes),
                VelocityCovariance = rate is null ? null : velocityError.ReadCovariance(row, axes, ReadCorrelation(row, correlation)),
            };
            yield return (row, new SiteSolution(mark)
            {
                ValidFrom = ReadEpoch(row, from),
                ValidUntil = ReadEpoch(row, until),
                PositionConstraint = ConstraintShownBy(mark.PositionCovariance),
                VelocityConstraint = ConstraintShownBy(mark.VelocityCovariance),
            });
        }
    }

    private GeodeticPosition ReadFlat(TableRow row, int[] columns, double height)
    {
        if (Projection is null)
        {
            (double latitude, double longitude) = (row.Latitude(columns[0]), row.Longitude(columns[1]));
            return GeodeticPosition.Problem(latitude, longitude, height) is { } problem
                ? throw row.Error(problem)
                : new GeodeticPosition(latitude, longitude, height);
        }

        var projected = new ProjectedPosition(row.Number(columns[0]), row.Number(columns[1]), height);
        return Projection.TryToGeodetic(projected, out GeodeticPosition position, out _)
            ? position
            : throw row.Error(Projection.Explain(projected));
    }

    private static SiteConstraint ConstraintShownBy(CovarianceMatrix? stated) =>
        stated?.StandardErrors == default(Vector3D) ? SiteConstraint.Fixed : SiteConstraint.Unconstrained;

    private static Epoch? ReadEpoch(TableRow row, int column) => row.IsEmpty(column) ? null : row.Epoch(column);

    private static double ReadCorrelation(TableRow row, int column) => row.IsEmpty(column) ? 0
        : row.Number(column) is >= -1 and <= 1 and var correlation ? correlation
        : throw row.Error("the correlation is not between -1 and 1");

    /// <summary>A vector that a table may give along X, Y and Z or along east, north and up.</summary>
    internal sealed class EitherAxes
    {
        private readonly VectorColumns? _columns;
        private readonly bool _isLocal;

        public EitherAxes(TableHeader header, string prefix, Func<TableHeader, string[], VectorColumns?> find, string? shortPrefix = null)
        {
            _columns = find(header, [prefix + "x", prefix + "y", prefix + "z"]);
            if (_columns is { HasThird: false })
            {
                throw header.Error($"found {prefix}x and {prefix}y; expected {prefix}z as well");
            }

            _isLocal = _columns is null;
            _columns ??= find(header, [prefix + "e", prefix + "n", prefix + "u"]);
            _columns ??= shortPrefix is null ? null : find(header, [shortPrefix + "e", shortPrefix + "n", shortPrefix + "u"]);
        }

        public Vector3D? ReadVector(TableRow row, LocalAxes axes) =>
            Read(row) is { } vector ? (_isLocal ? axes.ToGeocentric(vector) : vector) : null;

        public CovarianceMatrix? ReadCovariance(TableRow row, LocalAxes axes, double eastNorthCorrelation = 0)
        {
            if (Read(row) is not { } errors)
            {
                return null;
            }

            var covariance = Math.Min(errors.X, Math.Min(errors.Y, errors.Z)) >= 0
                ? CovarianceMatrix.Create(3, (i, j) => errors[i] * errors[j] * (i == j ? 1 : _isLocal && i == 1 ? eastNorthCorrelation : 0))
                : throw row.Error("a standard error is negative");
            return _isLocal ? axes.ToGeocentric(covariance) : covariance;
        }

        private Vector3D? Read(TableRow row) => _columns is null || _columns.IsEmpty(row) ? null
            : _columns.Read(row) is { Length: < 1e6 } vector ? vector
            : throw row.Error("a velocity or standard error is implausibly large");
    }
}
