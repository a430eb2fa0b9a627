using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>The estimates of one solution for one site, gathered as the lines of SOLUTION/ESTIMATE arrive in any order.</summary>
internal sealed class SinexSite(SinexSite.Key key, long firstLine)
{
    private readonly double[] _values = new double[6];
    private Epoch? _epoch;

    public static string[] Types { get; } = ["STAX", "STAY", "STAZ", "VELX", "VELY", "VELZ"];

    public Key Id { get; } = key;

    /// <summary>Each component's row of the matrix, from zero, or -1.</summary>
    public int[] Rows { get; } = [-1, -1, -1, -1, -1, -1];

    public double[] StandardErrors { get; } = new double[6];

    public SiteConstraint[] Constraints { get; } = new SiteConstraint[6];

    public bool HasVelocity => Rows[3..].Any(row => row >= 0);

    public static void CheckUnit(LineReader lines, int component, string unit)
    {
        if ((component, unit.ToUpperInvariant()) is not (( < 3, "M") or ( >= 3, "M/Y" or "M/YR")))
        {
            throw lines.Unexpected(unit, component < 3 ? "the unit m" : "the unit m/y");
        }
    }

    public void Set(LineReader lines, int component, int row, Epoch? epoch, double value, double standardError)
    {
        if (Rows[component] >= 0)
        {
            throw lines.Error($"{Types[component]} of {Id} is given twice");
        }

        if (component < 3)
        {
            _epoch = Rows[..3].All(other => other < 0) || epoch == _epoch
                ? epoch
                : throw lines.Error($"X, Y and Z of {Id} differ in epoch");
        }

        (Rows[component], _values[component], StandardErrors[component]) = (row, value, standardError);
    }

    public Mark ToMark(string fileName, Epoch? meanEpoch)
    {
        (Vector3D position, Vector3D velocity) = (new(_values[0], _values[1], _values[2]), new(_values[3], _values[4], _values[5]));
        int missing = Array.IndexOf(Rows, -1, 0, HasVelocity ? 6 : 3);
        if ((missing >= 0 ? $"{Id} has no {Types[missing]}" : Fields.Problem(Id.Code, position, velocity)) is { } problem)
        {
            throw new GeodesyFormatException(fileName, firstLine, problem);
        }

        // The mean epoch is the time of a position only if the site is taken to stand still.
        return new Mark(Id.Code, new GeocentricPosition(position))
        {
            Epoch = _epoch ?? (HasVelocity ? null : meanEpoch),
            Velocity = HasVelocity ? new GeocentricVelocity(velocity) : null,
            PositionCovariance = CovarianceMatrix.FromStandardErrors(StandardErrors[..3]),
            VelocityCovariance = HasVelocity ? CovarianceMatrix.FromStandardErrors(StandardErrors[3..]) : null,
        };
    }

    /// <summary>The site code, point code and solution number that tie the blocks of a file together.</summary>
    public readonly record struct Key(string Code, string Point, string Solution)
    {
        /// <summary>Reads the fields from the code to the solution number. The point code may be blank, and 0001 is solution 1.</summary>
        public static Key? From(ReadOnlySpan<string> fields) => fields.Length is 2 or 3
            ? new Key(fields[0].ToUpperInvariant(), fields.Length == 3 ? fields[1].ToUpperInvariant() : "", fields[^1].TrimStart('0'))
            : null;

        public override string ToString() => $"{Code} (solution {Solution})";
    }
}
