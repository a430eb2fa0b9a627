using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Legacy;

/// <summary>How a recorded run of the original gns_velocity differs from this library's.</summary>
public sealed class GnsComparison
{
    private const string AnswersName = "answers.txt";

    private GnsComparison(SplineVelocityField field, List<GnsPoint> points, Dictionary<int, double[]> recorded, bool withErrors)
    {
        ILookup<(bool Theirs, bool Ours), GnsPoint> found =
            points.ToLookup(point => (recorded.ContainsKey(point.Index), point.IsIn(field.Grid)));
        FoundOnlyByFortran = [.. found[(true, false)].Select(point => point.Index)];
        FoundOnlyByPort = [.. found[(false, true)].Select(point => point.Index)];
        foreach (GnsPoint point in found[(true, true)])
        {
            (double east, double north, _) = field.VelocityAt(point.Position).Vector * 1000;
            (double eastError, double northError, double correlation) = (withErrors ? field.UncertaintyAt(point.Position) : null)
                ?? default;
            double[] theirs = recorded[point.Index], ours = [east, north, eastError, northError];
            double difference = ours.Zip(theirs, (one, other) => Math.Abs(one - other)).Max();
            if (Compared++ == 0 || difference > LargestDifferenceMillimetresPerYear)
            {
                (LargestDifferenceMillimetresPerYear, LargestDifferenceIndex) = (difference, point.Index);
            }

            LargestCorrelationDifference = Math.Max(LargestCorrelationDifference, Math.Abs(correlation - theirs[4]));
        }
    }

    /// <summary>The number of points that both found.</summary>
    public int Compared { get; }

    /// <summary>The largest difference in a component of velocity or of its standard error.</summary>
    public double LargestDifferenceMillimetresPerYear { get; }

    /// <summary>The index of the point with that difference, or zero if none was compared.</summary>
    public int LargestDifferenceIndex { get; }

    /// <summary>The largest difference in the correlation.</summary>
    public double LargestCorrelationDifference { get; }

    /// <summary>The indices of the points that only the recorded run found.</summary>
    public IReadOnlyList<int> FoundOnlyByFortran { get; }

    /// <summary>The indices of the points that only this library found.</summary>
    public IReadOnlyList<int> FoundOnlyByPort { get; }

    /// <summary>
    /// Whether both found the same points and agree within 0.001 mm/yr, and 10⁻⁶ in correlation, as two Fortran builds do.
    /// </summary>
    public bool Agrees => FoundOnlyByFortran.Count + FoundOnlyByPort.Count == 0
        && LargestDifferenceMillimetresPerYear <= 0.001 && LargestCorrelationDifference <= 1e-6;

    /// <summary>Reruns the case in a folder that holds lat_long.dat and velocity.out. Nothing is written.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="model">The model, or null for the folder's solution.gns.</param>
    /// <param name="pole">The pole that was typed, or null to read all that was typed from the folder's answers.txt.</param>
    /// <exception cref="GeodesyException">A file is malformed, or the pole is not known.</exception>
    public static GnsComparison Run(string folder, SplineVelocityField? model = null, EulerPole? pole = null)
    {
        model ??= SolutionGnsFile.Read(Path.Combine(folder, GnsVelocity.ModelName));
        using var pointLines = LineReader.Open(Path.Combine(folder, GnsVelocity.PointsName));
        using var outputLines = LineReader.Open(Path.Combine(folder, GnsVelocity.OutputName));
        List<GnsPoint> points = GnsPoint.Read(pointLines, inSequence: true).Points;
        Dictionary<int, double[]> recorded = RecordedRows.Read(outputLines, points);
        GnsAnswers answers = pole is { } given
            ? new GnsAnswers(recorded.Values.Any(row => row[2] != 0), given)
            : ReadAnswers(Path.Combine(folder, AnswersName), model);
        return new GnsComparison(model.RelativeTo(answers.Pole), points, recorded, answers.WantsErrors);
    }

    /// <summary>The differences and the verdict.</summary>
    public override string ToString() => new TextTable("Points compared", Invariant($"{Compared}"))
        .Add("Largest difference", Invariant($"{LargestDifferenceMillimetresPerYear:F6} mm/yr, at point {LargestDifferenceIndex}"))
        .Add("In correlation", TextTable.Number(LargestCorrelationDifference, 8))
        .Add("Found only by the Fortran", MarkCodes.List(FoundOnlyByFortran.Select(index => Invariant($"{index}"))))
        .Add("Found only by the port", MarkCodes.List(FoundOnlyByPort.Select(index => Invariant($"{index}"))))
        .Add("Verdict", Agrees ? "they agree" : "they differ")
        .ToString();

    private static GnsAnswers ReadAnswers(string path, SplineVelocityField model)
    {
        if (!File.Exists(path))
        {
            throw new GeodesyException(
                $"The pole of the recorded run is not known. Put what was typed in {path}, or give {OptionName.Pole}.");
        }

        using var lines = LineReader.Open(path);
        using var answers = new StringReader(lines.ReadToEnd());
        return GnsAnswers.Ask(model.HasUncertainty, answers, path, TextWriter.Null)
            ?? throw new GeodesyFormatException(path, 0, "the answer is not to continue, so that run wrote nothing");
    }
}
