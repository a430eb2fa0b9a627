using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads a set of marks from a table, a SINEX file, an IERS SSC table or a Bernese CRD file, told apart by their content.</summary>
/// <remarks>
/// A table needs <c>code</c>, and <c>lat,lon,height</c> or <c>x,y,z</c>. It may have <c>epoch</c>; velocities as <c>ve,vn,vu</c> or
/// <c>vx,vy,vz</c>; standard errors of position as <c>sigma_e,sigma_n,sigma_u</c> or <c>sigma_x,sigma_y,sigma_z</c>; and of velocity as
/// <c>sigma_ve,sigma_vn,sigma_vu</c> or <c>sigma_vx,sigma_vy,sigma_vz</c>. Units are metres and years, unless a heading ends in <c>_mm</c> or <c>_mm_yr</c>.
/// </remarks>
public static class MarkFile
{
    private const int LinesToRecognise = 20;

    /// <summary>Reads the marks in a file, in its order.</summary>
    /// <remarks>
    /// A site with several solutions appears once for each, under the same code. To get the one that applies at an epoch, use
    /// <see cref="ReadSolution(string, TextOptions)"/> and <see cref="CoordinateSolution.MarksAt"/>.
    /// </remarks>
    /// <exception cref="GeodesyFormatException">The file cannot be read as marks.</exception>
    public static IReadOnlyList<Mark> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the marks in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as marks.</exception>
    public static IReadOnlyList<Mark> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    /// <summary>Reads the marks in a file with their joint covariance and the times at which each applies, where it gives them.</summary>
    /// <exception cref="GeodesyFormatException">The file cannot be read as marks.</exception>
    public static CoordinateSolution ReadSolution(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return ReadSolution(lines, options);
    }

    /// <summary>As <see cref="ReadSolution(string, TextOptions)"/>, from a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as marks.</exception>
    public static CoordinateSolution ReadSolution(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return ReadSolution(lines, options);
    }

    /// <summary>Whether the text is SINEX, SSC or CRD. No line is consumed.</summary>
    internal static bool IsSolution(LineReader lines) => SolutionReader(lines) is not null;

    internal static IReadOnlyList<Mark> Read(LineReader lines, TextOptions? options) =>
        SolutionReader(lines)?.Invoke(lines).Marks ?? ReadTable(lines, options);

    internal static CoordinateSolution ReadSolution(LineReader lines, TextOptions? options) =>
        SolutionReader(lines)?.Invoke(lines) ?? CoordinateSolution.FromMarks(lines.Name, ReadTable(lines, options));

    private static Func<LineReader, CoordinateSolution>? SolutionReader(LineReader lines) => lines.Peek(LinesToRecognise) switch
    {
        var head when SinexFile.Recognises(head) => SinexFile.Read,
        var head when SscFile.Recognises(head) => SscFile.Read,
        var head when CrdFile.Recognises(head) => CrdFile.Read,
        _ => null,
    };

    private static List<Mark> ReadTable(LineReader lines, TextOptions? options)
    {
        var table = TableReader.Open(
            lines, options, header => header.Has(Column.Code) && PositionColumns.AreIn(header), $"code, and {PositionColumns.Expected}");
        TableHeader header = table.Header;
        var positions = new PositionColumns(header);
        _ = positions.HasHeight ? 0 : header.Require(Column.Height);
        (int code, int epoch) = (header.Require(Column.Code), header.Find(Column.Epoch));
        var velocity = new EitherAxes(header, "v", VectorColumns.FindRates);
        var positionError = new EitherAxes(header, "sigma_", VectorColumns.FindLengths);
        var velocityError = new EitherAxes(header, "sigma_v", VectorColumns.FindRates);

        var marks = new List<Mark>();
        foreach (TableRow row in table.Rows())
        {
            GeocentricPosition position = positions.ReadGeocentric(row);
            var axes = LocalAxes.At(position.ToGeodetic());
            marks.Add(new Mark(row.IsEmpty(code) ? throw row.Error("the code is missing") : row.Text(code), position)
            {
                Epoch = row.IsEmpty(epoch) ? null : row.Epoch(epoch),
                Velocity = velocity.ReadVector(row, axes) is { } vector ? new GeocentricVelocity(vector) : null,
                PositionCovariance = positionError.ReadCovariance(row, axes),
                VelocityCovariance = velocityError.ReadCovariance(row, axes),
            });
        }

        return marks;
    }

    /// <summary>A vector that a table may give along X, Y and Z or along east, north and up.</summary>
    private sealed class EitherAxes
    {
        private readonly VectorColumns? _columns;
        private readonly bool _isLocal;

        public EitherAxes(TableHeader header, string prefix, Func<TableHeader, string[], VectorColumns?> find)
        {
            _columns = find(header, [prefix + "x", prefix + "y", prefix + "z"]);
            if (_columns is { HasThird: false })
            {
                throw header.Error($"found {prefix}x and {prefix}y; expected {prefix}z as well");
            }

            _isLocal = _columns is null;
            _columns ??= find(header, [prefix + "e", prefix + "n", prefix + "u"]);
        }

        public Vector3D? ReadVector(TableRow row, LocalAxes axes) =>
            Read(row) is { } vector ? (_isLocal ? axes.ToGeocentric(vector) : vector) : null;

        public CovarianceMatrix? ReadCovariance(TableRow row, LocalAxes axes)
        {
            if (Read(row) is not { } errors)
            {
                return null;
            }

            var covariance = Math.Min(errors.X, Math.Min(errors.Y, errors.Z)) >= 0
                ? CovarianceMatrix.FromStandardErrors(errors.X, errors.Y, errors.Z)
                : throw row.Error("a standard error is negative");
            return _isLocal ? axes.ToGeocentric(covariance) : covariance;
        }

        private Vector3D? Read(TableRow row) => _columns is null || _columns.IsEmpty(row) ? null
            : _columns.Read(row) is { Length: < 1e6 } vector ? vector
            : throw row.Error("a velocity or standard error is implausibly large");
    }
}
