using Linz.Geodesy.Networks;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Tests.Networks;

/// <summary>Simulated daily solutions of the report's first-order campaign, whose truth is its Tables 4, 5 and 6.</summary>
/// <remarks>The tables are read, and the frame errors applied, without the readers and transforms that are being checked.</remarks>
internal sealed class SimulatedCampaign(int seed)
{
    private static readonly string[] Continuous = ["AUCK", "OUSD", "WGTN"];

    private readonly Random _random = new(seed);

    /// <summary>Table 4, in IGb00 at 1998.0.</summary>
    public static Mark[] Reference { get; } = Array.ConvertAll(Table("table04-reference-igb00-1998"), row =>
        new Mark(row.Text("code").Replace("1/", "", StringComparison.Ordinal), GeocentricPosition.FromMetres(row["x"], row["y"], row["z"]))
        {
            Epoch = Epoch.FromDecimalYear(1998),
            Velocity = GeocentricVelocity.FromMetresPerYear(row["vx"], row["vy"], row["vz"]),
        });

    public static CoordinateSolution Frame { get; } = CoordinateSolution.FromMarks("Table 4", Reference);

    /// <summary>Table 6, in IGb00 at 2000.0.</summary>
    public static Mark[] FirstOrder { get; } = Marks("table06-igb00");

    /// <summary>Table 5.</summary>
    public static StationOffset[] Table5 { get; } = Array.ConvertAll(Table("table05-offsets"), row => new StationOffset(
        row.Text("code"), Epoch.Parse(row.Text("date")), LocalDisplacement.FromMetres(row["east"], row["north"], row["up"])));

    /// <summary>Seventeen surveys of fifteen days, from February 1995 to March 2006.</summary>
    public static Epoch[] ReportDays { get; } =
        [.. Enumerable.Range(0, 255).Select(day => Epoch.FromDate(1995, 2, 20, 12).AddDays((day / 15 * 251) + (day % 15)))];

    public Mark[] Stations { get; init; } = [.. Reference, .. FirstOrder];

    /// <summary>The chance that a station other than the continuous ones is observed on a day.</summary>
    public double Occupancy { get; init; } = 0.3;

    public IReadOnlyList<StationOffset> Offsets { get; init; } = [];

    /// <summary>Any further movement of a station.</summary>
    public Func<Mark, Epoch, LocalDisplacement> Movement { get; init; } = (_, _) => default;

    /// <summary>The standard error of each day's Helmert parameters, in mm, ppb and mas.</summary>
    public (double Translation, double Scale, double Rotation) FrameError { get; init; } = (10, 1, 0.3);

    /// <summary>The noise that is added, as a multiple of what the covariance states.</summary>
    public double Noise { get; init; } = 1;

    /// <summary>The frame error of each day made so far.</summary>
    public List<double[]> FrameErrors { get; } = [];

    public static Mark Truth(string code) => Reference.Concat(FirstOrder).Single(mark => mark.Code == code);

    /// <summary>One of the report's tables of positions at 2000.0 and velocities.</summary>
    public static Mark[] Marks(string table) =>
        Array.ConvertAll(Table(table), row => new Mark(row.Text("code"), row.Position().ToGeocentric())
        {
            Epoch = Epoch.Year2000,
            Velocity = LocalAxes.At(row.Position()).ToGeocentric(LocalVelocity.FromMetresPerYear(row["ve"], row["vn"], row["vu"])),
        });

    /// <summary>The shift of a position for one unit of a Helmert parameter.</summary>
    public static Vector3D Partial(int parameter, Vector3D position) => parameter switch
    {
        < 3 => Vector3D.Unit(parameter) * 1e-3,
        3 => position * 1e-9,
        _ => Vector3D.Unit(parameter - 4).Cross(position) * double.DegreesToRadians(1 / 3.6e6),
    };

    public static Matrix<double> Dense(CovarianceMatrix matrix) =>
        CreateMatrix.Dense<double>(matrix.Size, matrix.Size, (i, j) => matrix[i, j]);

    public static LocalAxes Axes(Mark mark) => LocalAxes.At(mark.Position.ToGeodetic());

    /// <summary>A copy of a day with one station moved.</summary>
    public static CoordinateSolution Spoil(CoordinateSolution day, string code, LocalDisplacement error) => CoordinateSolution.FromMarks(
        day.Name,
        day.Marks.Select(mark => mark.Code == code ? mark with { Position = mark.Position + Axes(mark).ToGeocentric(error) } : mark),
        day.Covariance);

    public CoordinateSolution[] Days(IEnumerable<Epoch> epochs) => [.. epochs.Select(Day)];

    /// <summary>Table 4 with errors of the size that the filter assumes by default.</summary>
    public CoordinateSolution NoisyFrame() => CoordinateSolution.FromMarks("Table 4", Reference.Select(mark => mark with
    {
        Position = mark.Position + GeocentricDisplacement.FromMillimetres(Gauss(2), Gauss(2), Gauss(2)),
        Velocity = mark.Velocity + GeocentricVelocity.FromMillimetresPerYear(Gauss(0.5), Gauss(0.5), Gauss(0.5)),
    }));

    private static CsvRow[] Table(string name) => CsvRow.ReadFile(TestData.ReportTable(name));

    // Each station has 1.5, 1.5 and 5 mm of its own, and 2 mm that it shares with those within about 1,000 km.
    private static CovarianceMatrix Covariance(Mark[] marks)
    {
        CovarianceMatrix[] own =
            Array.ConvertAll(marks, mark => Axes(mark).ToGeocentric(CovarianceMatrix.FromStandardErrors(0.0015, 0.0015, 0.005)));
        return CovarianceMatrix.Create(marks.Length * 3, (i, j) => (i / 3 == j / 3 ? own[i / 3][i % 3, j % 3] : 0)
            + (i % 3 == j % 3 ? 4e-6 * Math.Exp(-(marks[i / 3].Position - marks[j / 3].Position).LengthMetres / 1e6) : 0));
    }

    private CoordinateSolution Day(Epoch epoch)
    {
        Mark[] marks = Array.FindAll(
            Stations, mark => Continuous.Contains(mark.Code) || Reference.Any(other => other.Code == mark.Code)
                || _random.NextDouble() < Occupancy);
        CovarianceMatrix covariance = Covariance(marks);
        Vector<double> noise = Dense(covariance).Cholesky().Factor * CreateVector.Dense(covariance.Size, _ => Gauss(Noise));
        double[] frame = [.. Enumerable.Range(0, 7)
            .Select(k => Gauss(k < 3 ? FrameError.Translation : k == 3 ? FrameError.Scale : FrameError.Rotation))];
        FrameErrors.Add(frame);
        return CoordinateSolution.FromMarks(
            Invariant($"simulated day {epoch.Year}:{epoch.DayOfYear:D3}"), marks.Select(Observe), covariance);

        Mark Observe(Mark mark, int i)
        {
            LocalDisplacement moved = Offsets.Where(offset => offset.Code == mark.Code && offset.Epoch <= epoch)
                .Aggregate(Movement(mark, epoch), (sum, offset) => sum + offset.Displacement);
            Vector3D error = Enumerable.Range(0, 7).Aggregate(
                new Vector3D(noise[3 * i], noise[(3 * i) + 1], noise[(3 * i) + 2]),
                (sum, k) => sum + (Partial(k, mark.Position.Vector) * frame[k]));
            GeocentricPosition observed = mark.PositionAt(epoch) + Axes(mark).ToGeocentric(moved) + new GeocentricDisplacement(error);
            return new Mark(mark.Code, observed) { Epoch = epoch };
        }
    }

    private double Gauss(double standardError) => standardError * Normal.Sample(_random, 0, 1);
}
