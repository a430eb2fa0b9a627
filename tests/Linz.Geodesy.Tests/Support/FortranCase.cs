using System.Collections.Concurrent;
using System.Globalization;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Support;

/// <summary>A recorded run of the original gns_velocity.</summary>
internal sealed class FortranCase(string name)
{
    public const double MillimetresPerYearPerUnit = 637.1;

    private static readonly ConcurrentDictionary<string, SplineVelocityField> Fields = new();

    public static string[] Names { get; } =
    [
        "synthetic/plain", "synthetic/holes", "synthetic/antimeridian", "synthetic/covariance", "synthetic/rigid-edge-mixed-derivatives",
        "v3.0/report-example", "v3.0/table18-igb00", "v3.0/interior-australia", "v3.0/edge-cells-igs05", "v3.0/bounding-box-itrf96",
    ];

    public static TheoryData<string> All => new(Names);

    /// <summary>GNS's model, which is third-party data.</summary>
    public static SplineVelocityField V30 => new FortranCase(Names[^1]).Field;

    public string Folder { get; } = TestData.Own($"legacy-fortran-reference/{name}");

    public string ModelPath => name.StartsWith('v') ? TestData.External("gns/solution.gns") : Path.Combine(Folder, "solution.gns");

    public SplineVelocityField Field => Fields.GetOrAdd(ModelPath, SolutionGnsFile.Read);

    public string Answers => File.ReadAllText(Path.Combine(Folder, "answers.txt"));

    public EulerPole Pole => Numbers("answers.txt", 1)[0] is var pole ? EulerPole.FromRadiansPer10Myr(pole[0], pole[1], pole[2]) : default;

    /// <summary>
    /// Each input point with the numbers that the original printed for it, from east velocity on, or null if it was outside.
    /// </summary>
    public (GeodeticPosition Position, double[]? Printed)[] Points()
    {
        Dictionary<double, double[]> printed = Numbers("velocity.out", 2).ToDictionary(row => row[0], row => row[3..]);
        return
        [
            .. Numbers("lat_long.dat", 1).Select(row => (GeodeticPosition.FromDegrees(row[1], row[2]), printed.GetValueOrDefault(row[0]))),
        ];
    }

    public static double[][] Numbers(IEnumerable<string> lines) =>
    [
        .. lines.Select(line => line.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
            .Select(words => Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture))),
    ];

    private double[][] Numbers(string file, int headerLines) => Numbers(File.ReadLines(Path.Combine(Folder, file)).Skip(headerLines));
}
