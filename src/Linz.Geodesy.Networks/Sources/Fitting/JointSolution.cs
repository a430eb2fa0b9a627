namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>
/// The best sizes of all the sources for the shapes that the events have now, and the equations for changing those shapes.
/// </summary>
/// <remarks>
/// History 0 is the steady one, history 1 + k is that of event k, and the rest are derivatives of the events' histories. Every unknown
/// then acts as one history times one column over the stations. A change of date or time scale is the history's derivative times the
/// event's amplitudes, and a move of a chamber is its history times the derivative of its column. So sizes and shapes share one routine
/// for their normal equations, <see cref="ReducedSeries.Normal"/>.
/// </remarks>
internal sealed class JointSolution
{
    // A weak pull towards no change, of a hundred natural units, gives a shape that the data cannot see a large error and not a
    // singularity.
    private const double ShapeDamping = 1e-4;

    private readonly SteadyUnknowns _steady;
    private readonly EventUnknowns[] _events;
    private readonly List<(int History, double[] Column)> _linear;
    private readonly Work _work;
    private double[][]? _normal;

    public JointSolution(StationData[] stations, SteadyUnknowns steady, double[][] steadyColumns, EventUnknowns[] events, Work work)
    {
        (_steady, _events, _work) = (steady, events, work);
        Parts = [.. events.SelectMany(each => each.Parts, (each, part) => (each, part))];
        Histories = [null, .. events.Select(each => each.History)];
        Series = new ReducedSeries(
            stations, [.. Histories, .. Parts.Select(at => at.Event.HistoryChange(at.Part)).OfType<Func<double, double>>()], work);
        _linear =
        [
            .. steadyColumns.Select(column => (0, column)),
            .. events.SelectMany((each, k) => each.Columns.Select(column => (k + 1, column))),
        ];
        Faults = [.. steady.Faults, .. events.Select(each => each.Fault).OfType<FaultUnknowns>()];
    }

    public (EventUnknowns Event, EventUnknowns.Part Part)[] Parts { get; }

    public Func<double, double>?[] Histories { get; }

    public ReducedSeries Series { get; }

    public FaultUnknowns[] Faults { get; }

    /// <summary>The linear unknowns.</summary>
    public double[] Values { get; private set; } = [];

    /// <summary>For each history, the millimetres that its source gives each station's axes.</summary>
    public double[][] Amplitudes { get; private set; } = [];

    /// <summary>χ² plus the roughness.</summary>
    public double Objective { get; private set; }

    public double[][] ColumnsOf(int history) => [.. _linear.Where(unknown => unknown.History == history).Select(unknown => unknown.Column)];

    /// <summary>The diagonal of the normal matrix for a linear unknown.</summary>
    public double Diagonal(int unknown) =>
        _linear[unknown].Column.Zip(Series.Weights(_linear[unknown].History), (value, weight) => value * value * weight).Sum();

    public string NameOf(int unknown) => unknown < _steady.Count ? _steady.NameOf(unknown)
        : unknown < _linear.Count ? $"the size of '{_events[_linear[unknown].History - 1].Name}'"
        : Parts[unknown - _linear.Count].Event.NameOf(Parts[unknown - _linear.Count].Part);

    /// <summary>Solves for the sizes with the smoothing as it now is.</summary>
    public JointSolution Solve(double[]? earlier)
    {
        Values = new BoundedEquations(LinearNormal(), Series.Right(_linear), new Unknowns(Faults, NameOf), _work.Token).Solve(earlier);
        Amplitudes = Array.ConvertAll(Histories, _ => new double[_linear[0].Column.Length]);
        foreach ((int i, (int history, double[] column)) in _linear.Index())
        {
            Kernels.AddMultiple(Amplitudes[history], Values[i], column);
        }

        Objective = Series.ChiSquared(Amplitudes) + Faults.Sum(fault => fault.Roughness(Values.AsSpan(fault.Start)));
        return this;
    }

    /// <summary>The Gauss-Newton change of each of <see cref="Parts"/>, with the sizes free to follow.</summary>
    /// <param name="damping">The weight against a unit's change, as a share of what the data give it.</param>
    public double[] ShapeStep(double damping) => WithShapes(damping).Solve([.. Values, .. new double[Parts.Length]])[_linear.Count..];

    /// <summary>The covariance of the sizes and then the shapes.</summary>
    public Posterior Posterior() =>
        new(WithShapes(0), Faults, [.. Values, .. new double[Parts.Length]], Series.ChiSquared(Amplitudes), Series.Spare, _work.Token);

    // It is formed once for these shapes, and copied because the smoothing is added in place.
    private double[][] LinearNormal() => Array.ConvertAll(_normal ??= Series.Normal(_linear, 0, _work), row => row.ToArray());

    private BoundedEquations WithShapes(double damping)
    {
        List<(int History, double[] Column)> unknowns = [.. _linear];
        int next = Histories.Length;
        foreach ((EventUnknowns each, EventUnknowns.Part part) in Parts)
        {
            int own = Array.IndexOf(_events, each) + 1;
            unknowns.Add(each.HistoryChange(part) is null ? (own, each.ColumnChange(part, Values[each.Start])) : (next++, Amplitudes[own]));
        }

        double[][] matrix = [.. LinearNormal(), .. Series.Normal(unknowns, _linear.Count, _work)];
        Array.ForEach(matrix[_linear.Count..], row => row[^1] += ShapeDamping + (damping * row[^1]));
        return new BoundedEquations(matrix, Series.Right(unknowns), new Unknowns(Faults, NameOf), _work.Token);
    }
}
