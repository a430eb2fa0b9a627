namespace Linz.Geodesy;

/// <summary>One set of coordinates minus another, mark by mark, as in Tables 2 and 13 of the 2008 GNS report.</summary>
public sealed class CoordinateComparison
{
    private CoordinateComparison(MarkPairs marks)
    {
        Differences = [.. marks.Pairs.Select(pair => new MarkDifference(pair.First.Code, Subtract(pair.First, pair.Second)))];
        string[] flat = [.. Differences.Where(mark => double.IsNaN(mark.Difference.UpMillimetres)).Select(mark => mark.Code)];
        Notes = flat is [] ? marks.Notes : [.. marks.Notes, $"Compared only horizontally, for want of a height: {MarkCodes.List(flat)}."];
        Warnings = marks.Warnings;
        Mean = ByAxis(values => values.Average());
        Rms = ByAxis(values => Math.Sqrt(values.Average(value => value * value)));
        Largest = ByAxis(values => values.MaxBy(Math.Abs));
        StandardDeviation = ByAxis(MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation);
    }

    /// <summary>The first set minus the second, for each mark that they share, in the order of the first.</summary>
    /// <remarks>The up component is NaN where either mark lacks its height.</remarks>
    public IReadOnlyList<MarkDifference> Differences { get; }

    /// <summary>The mean of each component.</summary>
    public LocalDisplacement Mean { get; }

    /// <summary>The sample standard deviation of each component. It is NaN for a single mark.</summary>
    public LocalDisplacement StandardDeviation { get; }

    /// <summary>The root mean square of each component.</summary>
    public LocalDisplacement Rms { get; }

    /// <summary>The value of each component that is furthest from zero, with its sign.</summary>
    public LocalDisplacement Largest { get; }

    /// <summary>Sentences on anything to check, such as marks found in one set only.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the <see cref="Notes"/> that cast doubt on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Compares two sets of marks, matched by code.</summary>
    /// <param name="first">The set to subtract from.</param>
    /// <param name="second">The set to subtract.</param>
    /// <param name="exclude">Codes to leave out.</param>
    /// <param name="epoch">When to compare dated marks. If null, a mark with a velocity is carried to its partner's epoch.</param>
    /// <exception cref="EstimationException">A code is repeated, or the sets share no mark.</exception>
    public static CoordinateComparison Between(
        IEnumerable<Mark> first, IEnumerable<Mark> second, IEnumerable<string>? exclude = null, Epoch? epoch = null) =>
        new(new MarkPairs(first, second, exclude ?? [], epoch));

    /// <summary>Compares two solutions. Where a site has several, the one that applies at the epoch of the comparison is used.</summary>
    /// <inheritdoc cref="Between(IEnumerable{Mark}, IEnumerable{Mark}, IEnumerable{string}, Epoch?)"/>
    public static CoordinateComparison Between(
        CoordinateSolution first, CoordinateSolution second, IEnumerable<string>? exclude = null, Epoch? epoch = null) =>
        new(MarkPairs.Of(first, second, exclude ?? [], epoch));

    /// <summary>The differences and their statistics as a table.</summary>
    public override string ToString()
    {
        var table = new TextTable("Mark", "North mm", "East mm", "Up mm");
        MarkDifference[] statistics = [new("Mean", Mean), new("Std dev", StandardDeviation), new("RMS", Rms), new("Largest", Largest)];
        foreach ((string code, LocalDisplacement value)
            in Differences.Concat(statistics.Where(row => double.IsFinite(row.Difference.EastMillimetres))))
        {
            table.Add(code, 1, value.NorthMillimetres, value.EastMillimetres, value.UpMillimetres);
        }

        return table.ToString();
    }

    // Two normals diverge, so a mark with no height is compared with its partner's foot on the ellipsoid.
    private static LocalDisplacement Subtract(Mark first, Mark second)
    {
        var axes = LocalAxes.At(second.Position.ToGeodetic());
        if (first.HasHeight && second.HasHeight)
        {
            return axes.ToLocal(first.Position - second.Position);
        }

        Vector3D difference = axes.ToLocal(Foot(first.Position.ToGeodetic()) - Foot(second.Position.ToGeodetic())).Vector;
        return new LocalDisplacement(new Vector3D(difference.X, difference.Y, double.NaN));

        static GeocentricPosition Foot(GeodeticPosition at) =>
            new GeodeticPosition(at.LatitudeDegrees, at.LongitudeDegrees, 0).ToGeocentric();
    }

    private LocalDisplacement ByAxis(Func<double[], double> statistic)
    {
        return new LocalDisplacement(new Vector3D(Of(0), Of(1), Of(2)));

        double Of(int axis) =>
            Differences.Select(mark => mark.Difference.Vector[axis]).Where(double.IsFinite).ToArray() is [_, ..] values
                ? statistic(values)
                : double.NaN;
    }
}
