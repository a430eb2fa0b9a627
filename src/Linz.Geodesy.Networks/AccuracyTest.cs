using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>Tests a solution's coordinates against an accuracy class, by the rules of LINZ's adjustment program SNAP.</summary>
/// <remarks>
/// <para>
/// A station's covariance C, or Caa + Cbb − Cab − Cba for a pair a and b, is turned into east, north and up. The horizontal error is the
/// semi-major axis of its ellipse, √((Cee + Cnn) / 2 + √(((Cee − Cnn) / 2)² + Cen²)), and the vertical error is √Cuu.
/// </para>
/// <para>
/// Each is multiplied by √χ²(n) at the class's confidence, with n = 2 horizontally and 1 vertically: 2.45 and 1.96 at 95%. An a posteriori
/// test uses s √(n F(n, ν)), for the standard error of unit weight s on ν degrees of freedom. The result is divided by the tolerance.
/// </para>
/// </remarks>
public static class AccuracyTest
{
    /// <summary>Tests every station, and every pair whether or not it was observed. Fixed stations count, with no error.</summary>
    /// <exception cref="EstimationException">
    /// A station named is not in the solution, or an a posteriori test has no degrees of freedom.
    /// </exception>
    public static AccuracyResult Run(
        NetworkResult result,
        AccuracyClass accuracyClass,
        AccuracyTestOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new AccuracyTestOptions();
        (AccuracyTolerance horizontal, AccuracyTolerance vertical) = (accuracyClass.Horizontal, accuracyClass.Vertical);
        bool relative = horizontal.HasRelative || vertical.HasRelative;
        if (!relative && horizontal.AbsoluteMillimetres is null && vertical.AbsoluteMillimetres is null)
        {
            throw new ArgumentException($"Accuracy class {accuracyClass.Name} sets no limit.", nameof(accuracyClass));
        }

        int[] sites = Choose(result.Solution, options.Codes);
        Mark[] marks = Array.ConvertAll(sites, site => result.Solution.Marks[site]);
        (double kH, double kV) = (Multiplier(2, result, accuracyClass, options), Multiplier(1, result, accuracyClass, options));
        double unit = options.APosteriori ? result.StandardErrorOfUnitWeight : 1;
        Error[] stations = Array.ConvertAll(marks, mark => new Error(mark.Code, null, 0, Up(mark), mark.PositionCovariance!));
        CovarianceMatrix? joint = relative ? result.Estimates.JointCovariance(sites, velocities: false, progress, cancellationToken) : null;
        Error[] pairs = joint is null ? [] : [.. Pairs(marks, joint)];
        AccuracyCheck[] checks =
        [
            Absolute("horizontal", horizontal, error => kH * unit * error.SemiMajorAxis),
            Absolute("vertical", vertical, error => kV * unit * error.Height),
            Relative("horizontal", horizontal, error => kH * unit * error.SemiMajorAxis),
            Relative("vertical", vertical, error => kV * unit * error.Height),
        ];
        return new AccuracyResult(accuracyClass, checks)
        {
            APosteriori = options.APosteriori,
            Stations = marks.Length,
            HorizontalMultiplier = kH,
            VerticalMultiplier = kV,
        };

        AccuracyCheck Absolute(string direction, AccuracyTolerance limit, Func<Error, double> size) => new(
            $"absolute {direction}",
            Invariant($"{limit.AbsoluteMillimetres} mm"),
            limit.AbsoluteMillimetres is { } mm ? [.. stations.Select(error => error.Ratio(size(error), mm / 1000))] : []);

        AccuracyCheck Relative(string direction, AccuracyTolerance limit, Func<Error, double> size) => new(
            $"relative {direction}",
            Invariant($"{limit.RelativeMillimetres} mm, {limit.RelativePartsPerMillion} ppm"),
            limit.HasRelative ? [.. pairs.Select(error => error.Ratio(size(error), limit.RelativeMetres(error.Length)))] : []);
    }

    private static int[] Choose(CoordinateSolution solution, IReadOnlyList<string>? codes) =>
        codes?.Except(solution.Marks.Select(mark => mark.Code), Mark.CodeComparer).FirstOrDefault() is { } absent
            ? throw new EstimationException($"Station {absent} cannot be tested: it is not in the solution.")
            : codes is [] ? throw new EstimationException("No stations are chosen for the accuracy test.")
            : [.. Enumerable.Range(0, solution.Marks.Count)
                .Where(site => codes?.Contains(solution.Marks[site].Code, Mark.CodeComparer) ?? true)];

    private static double Multiplier(int dimensions, NetworkResult result, AccuracyClass accuracyClass, AccuracyTestOptions options)
    {
        (double chance, int freedom) = (1 - accuracyClass.Confidence, result.DegreesOfFreedom);
        return !options.APosteriori ? Math.Sqrt(Quantiles.ChiSquared(chance, dimensions))
            : freedom > 0 ? Math.Sqrt(dimensions * Quantiles.Fisher(chance, dimensions, freedom))
            : throw new EstimationException("An a posteriori test needs redundant observations, and there are no degrees of freedom.");
    }

    private static Vector3D Up(Mark mark) => LocalAxes.At(mark.Position.ToGeodetic()).Up;

    // The two solutions of a split station are one mark, and so are not a pair.
    private static IEnumerable<Error> Pairs(Mark[] marks, CovarianceMatrix joint)
    {
        Vector3D[] ups = Array.ConvertAll(marks, Up);
        return
            from a in Enumerable.Range(0, marks.Length)
            from b in Enumerable.Range(a + 1, marks.Length - a - 1)
            where !Mark.CodeComparer.Equals(marks[a].Code, marks[b].Code)
            let length = (marks[b].Position - marks[a].Position).LengthMetres
            select new Error(marks[a].Code, marks[b].Code, length, ups[a] + ups[b], Difference(3 * a, 3 * b));

        CovarianceMatrix Difference(int a, int b) =>
            CovarianceMatrix.Create(3, (i, j) => joint[a + i, a + j] + joint[b + i, b + j] - joint[a + i, b + j] - joint[b + i, a + j]);
    }

    /// <summary>The standard error ellipse and height error of a station or a pair, about a vertical of any length.</summary>
    private readonly struct Error
    {
        private readonly (string From, string? To) _codes;

        public Error(string from, string? to, double length, Vector3D up, CovarianceMatrix geocentric)
        {
            (double latitude, double longitude) = (Math.Atan2(up.Z, double.Hypot(up.X, up.Y)), Math.Atan2(up.Y, up.X));
            var axes = LocalAxes.At(new GeodeticPosition(latitude * Angle.DegreesPerRadian, longitude * Angle.DegreesPerRadian, 0));
            CovarianceMatrix local = axes.ToLocal(geocentric);
            double largest = ((local[0, 0] + local[1, 1]) / 2) + double.Hypot((local[0, 0] - local[1, 1]) / 2, local[0, 1]);
            (_codes, Length, SemiMajorAxis, Height) = ((from, to), length, Math.Sqrt(Math.Max(largest, 0)), local.StandardError(2));
        }

        public double Length { get; }

        public double SemiMajorAxis { get; }

        public double Height { get; }

        public AccuracyRatio Ratio(double error, double tolerance) => new(_codes.From, _codes.To, error == 0 ? 0 : error / tolerance);
    }
}
