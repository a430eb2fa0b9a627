namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Proposes events where the residuals look most like them.</summary>
/// <remarks>
/// Adding a column a lowers chi-squared by about (aᵀC⁻¹r)² / aᵀC⁻¹a, where r is the residual and C the noise's covariance. For a step,
/// aᵀC⁻¹r is the sum of C⁻¹r from its date on; for a ramp, it is a difference of such sums weighted by the day. So every date is scanned
/// in one pass. The scan only ranks: it takes aᵀC⁻¹a from the middle of the series, and what it proposes is then tested exactly.
/// </remarks>
internal sealed class CandidateScan
{
    private const int PeaksPerShape = 3, VelocityChanges = 10, DaysBetweenSteps = 10;

    // A ramp has the same spread in time as slow slip of 1.6 times its length.
    private const double DurationPerRampDay = 1.6;

    private static readonly double[] RampDays = [6, 18, 54, 162, 486];

    private readonly LinearSolution _solution;
    private readonly Func<StationTerm, TermColumns> _columns;
    private readonly FitData _data;
    private readonly double[][] _sums = new double[3][], _moments = new double[3][];

    public CandidateScan(LinearSolution solution, Func<StationTerm, TermColumns> columns)
    {
        (_solution, _columns, _data) = (solution, columns, solution.Design.Data);
        foreach (int axis in _data.Axes)
        {
            double[] weighted = solution.Design.Filters[axis]!.Transpose(solution[axis].WhitenedResiduals());
            double[] sums = _sums[axis] = new double[weighted.Length + 1], moments = _moments[axis] = new double[weighted.Length + 1];
            for (int index = weighted.Length - 1; index >= 0; index--)
            {
                (sums[index], moments[index]) =
                    (sums[index + 1] + weighted[index], moments[index + 1] + (weighted[index] * _data.Days[index]));
            }
        }
    }

    private Epoch Middle => Epoch.FromDaysSince2000(_data.Series.DayBefore(_data.Days.Length / 2));

    /// <summary>The steps and slow slips that the residuals suggest, and velocity changes at even intervals.</summary>
    /// <remarks>Between a campaign's visits, slow slip cannot be told from a step.</remarks>
    public IEnumerable<EventTerm> Propose(ShapeLimits limits) =>
    [
        .. Steps(),
        .. RampDays.Where(days => days * DurationPerRampDay <= limits.LongestDays && !_data.Series.IsCampaign).SelectMany(SlowSlips),
        .. from index in Enumerable.Range(0, _data.SpanDays > 2 * limits.VelocityMarginDays ? VelocityChanges : 0)
           let day = double.Lerp(
               limits.FirstDay + limits.VelocityMarginDays, limits.LastDay - limits.VelocityMarginDays, index / (VelocityChanges - 1.0))
           select new VelocityChangeTerm(Epoch.FromDaysSince2000(day)) { DateMode = FitMode.Free },
    ];

    private static IEnumerable<int> Peaks(double[] strengths, int separation)
    {
        for (int peak = 0; peak < PeaksPerShape && strengths.Max() is > 0 and var strongest; peak++)
        {
            int index = Array.IndexOf(strengths, strongest);
            strengths.AsSpan(Math.Max(index - separation, 0)..Math.Min(index + separation + 1, strengths.Length)).Clear();
            yield return index;
        }
    }

    private IEnumerable<EventTerm> Steps()
    {
        // A step needs two days on each side, or it could be an outlier.
        double[] strengths = Strengths(new StepTerm(Middle), _data.Days.Length - 3, (axis, index) => _sums[axis][index + 2]);
        return Peaks(strengths, DaysBetweenSteps).Select(index => new StepTerm(Epoch.FromDaysSince2000(_data.Series.DayBefore(index + 2))));
    }

    private IEnumerable<EventTerm> SlowSlips(double rampDays)
    {
        const int PlacesPerRamp = 3;
        double stride = rampDays / PlacesPerRamp, duration = rampDays * DurationPerRampDay;
        int count = (int)(_data.SpanDays / stride) + 1;
        int[] after = [.. Enumerable.Range(0, count).Select(index => _data.Series.CountUntil(Day(index)))];
        double[] strengths = Strengths(
            new SlowSlipTerm(Middle, duration),
            count - PlacesPerRamp,
            (axis, index) => (Hinge(axis, index) - Hinge(axis, index + PlacesPerRamp)) / rampDays);
        return Peaks(strengths, 2 * PlacesPerRamp)
            .Select(index => new SlowSlipTerm(Epoch.FromDaysSince2000(Day(index) + (rampDays / 2)), duration) { DateMode = FitMode.Free });

        double Day(int index) => _data.Days[0] + (index * stride);

        double Hinge(int axis, int index) => _moments[axis][after[index]] - (Day(index) * _sums[axis][after[index]]);
    }

    /// <summary>Roughly the fall in chi-squared that a shape would give at each place.</summary>
    private double[] Strengths(StationTerm typical, int count, Func<int, int, double> product)
    {
        DesignColumn column = _columns(typical)[0];
        double[] strengths = new double[Math.Max(count, 1)];
        foreach (int axis in _data.Axes)
        {
            double variance = column.Times(column)[axis] * SelectionCriterion.SumOfSquares(_solution, axis) / _data.Counts[axis];
            for (int index = 0; index < count && variance > 0; index++)
            {
                double value = product(axis, index);
                strengths[index] += value * value / variance;
            }
        }

        return strengths;
    }
}
