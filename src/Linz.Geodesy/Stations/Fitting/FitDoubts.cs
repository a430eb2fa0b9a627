using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Looks for signs that a model fits its data and yet should not be believed.</summary>
/// <param name="model">The fitted model.</param>
/// <param name="solution">The solution that it came from.</param>
/// <param name="variances">The variance of unit weight on each axis.</param>
internal sealed class FitDoubts(StationModel model, LinearSolution solution, double[] variances)
{
    // Two terms cancel if their shapes have this correlation and their directions are within 45° of opposite,
    // and if the smaller is this many times the RMS and this share of the larger.
    private const double LeastLikeness = 0.9, LeastOpposition = 0.7, LeastCancellingSize = 10, LeastCancelledShare = 0.2;

    // A velocity is not determined if the other terms multiply its error by the first, to more than the second; or if it exceeds the third.
    private const double MostInflation = 5, NegligibleMillimetresPerYear = 0.5, UselessMillimetresPerYear = 10;

    // Under white noise even an error that has been multiplied by this may look negligible.
    private const double MostHiddenInflation = 15;

    private const double DisagreementSigmas = 3;

    // A step in a longer gap could be anywhere in it. An outlier this bad on the last day may be news.
    private const double LongGapDays = 30, AlarmingSigmas = 10;

    private FitData Data => solution.Design.Data;

    public IEnumerable<string> All(AxisFit[] axes, EventTerm[] found, RejectedDay[] outliers) =>
        [.. Cancelling(), .. Undetermined(axes), .. Disagreeing(axes), .. Undated(found), .. Latest(outliers)];

    private static IEnumerable<string> OnAxes(string start, IEnumerable<string> axes, string end) =>
        string.Join(", ", axes) is { Length: > 0 } list ? [$"{start} ({list}){end}"] : [];

    // Steps are not suspect: two that undo each other are a real thing, as when an antenna is changed and changed back.
    private IEnumerable<string> Cancelling()
    {
        int[] events =
            [.. Enumerable.Range(0, model.Terms.Count)
                .Where(index => model.Terms[index] is EventTerm { Mode: FitMode.Free } and not StepTerm)];
        return from one in events
               from other in events
               where one < other && AreOpposed(Size(one), Size(other))
               where Correlation.Pearson(solution.Terms[one][0].Values, solution.Terms[other][0].Values) > LeastLikeness
               select $"the {model.Terms[one]} and the {model.Terms[other]} largely cancel, so neither size means much alone";

        static bool AreOpposed(Vector3D a, Vector3D b) => a.Dot(b) < -LeastOpposition * a.Length * b.Length
            && Math.Min(a.Length, b.Length) > Math.Max(LeastCancellingSize, LeastCancelledShare * Math.Max(a.Length, b.Length));
    }

    // How far a term moves the station from the first day to the last, in units of each axis's RMS.
    private Vector3D Size(int term)
    {
        double[] sizes = SeriesValues.PerAxis(axis =>
            (model.Terms[term].Millimetres(axis, Data.Days[^1]) - model.Terms[term].Millimetres(axis, Data.Days[0]))
            / Math.Max(model.Scatter!.Value[axis], Robust.LeastSigmaMillimetres));
        return new Vector3D(sizes[0], sizes[1], sizes[2]);
    }

    private IEnumerable<string> Undetermined(AxisFit[] axes) => OnAxes(
        "the data do not really determine the velocity",
        from axis in axes
        let sigma = axis.PresentVelocitySigmaMillimetresPerYear ?? 0
        let inflation = sigma / SigmaAlone((int)axis.Axis)
        where sigma > UselessMillimetresPerYear || inflation > (sigma > NegligibleMillimetresPerYear ? MostInflation : MostHiddenInflation)
        select Invariant($"{axis.Axis.Word()} +/- {sigma:F2} mm/yr"),
        ": they are too short, or other terms can take its place");

    // The standard error that the velocity would have with no term beside it but the offset.
    private double SigmaAlone(int axis)
    {
        (DesignColumn level, DesignColumn rate) =
            (solution.Design.Columns(new OffsetTerm())[0], solution.Design.Columns(new VelocityTerm())[0]);
        return Math.Sqrt(variances[axis] / (rate.Times(rate)[axis] - (Math.Pow(rate.Times(level)[axis], 2) / level.Times(level)[axis])));
    }

    // After a velocity change, MIDAS should lie somewhere among the model's steady velocities.
    private IEnumerable<string> Disagreeing(AxisFit[] axes) => OnAxes(
        "the fitted velocity disagrees with the MIDAS velocity",
        from axis in axes
        where axis.Midas is not null
        let steady = model.Terms.OfType<VelocityChangeTerm>().Select(change => change.Day).Append(double.PositiveInfinity)
            .Select(day => model.SteadyVelocity((int)axis.Axis, day)).ToArray()
        let gap = Math.Abs(Robust.Beyond(axis.Midas!.MillimetresPerYear, steady.Min(), steady.Max()))
        let sigma = double.Hypot(axis.Midas!.SigmaMillimetresPerYear, axis.PresentVelocitySigmaMillimetresPerYear ?? 0)
        where gap > Math.Max(DisagreementSigmas * sigma, NegligibleMillimetresPerYear)
        select Invariant($"{axis.Axis.Word()} {axis.PresentVelocityMillimetresPerYear:F1} ")
            + Invariant($"against {axis.Midas!.MillimetresPerYear:F1} mm/yr"),
        model.Terms.Any(term => term is TransientTerm or RampTerm)
            ? ": MIDAS includes the decays and slow slip, so the velocity is only as good as their shapes"
            : ": the model may lack an event");

    private IEnumerable<string> Undated(EventTerm[] found) =>
        from step in found.OfType<StepTerm>()
        let next = Data.Series.CountUntil(step.Day)
        where next > 0 && next < Data.Days.Length && Data.Days[next] - Data.Days[next - 1] > LongGapDays
        select Invariant($"the {step} could be anywhere in a gap of {Data.Days[next] - Data.Days[next - 1]:F0} days, ")
            + "so predictions in that gap may be wrong by its size; list it with its true date";

    private IEnumerable<string> Latest(RejectedDay[] outliers) =>
        from day in outliers.TakeLast(1)
        where day.Epoch.DaysSince2000 > Data.Days[^1] && day.Sigmas > AlarmingSigmas
        select Invariant($"the last day was rejected ({day.Axis.Word()} {day.DepartureMillimetres:F0} mm); ")
            + "if the station has just moved, the model does not show it";
}
