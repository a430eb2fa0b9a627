namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// Finds dates and time scales by variable projection: Levenberg-Marquardt steps, with the amplitudes solved exactly at each.
/// </summary>
/// <remarks>
/// <para>
/// For shapes θ, the best amplitudes leave the whitened residual r(θ), and the cost is Σ w r·r over the axes, each of weight w. Let J hold
/// the derivatives of the model by θ, and J⊥ the part of them that the amplitudes' own columns cannot make up for. A step δ solves
/// </para>
/// <code>(N + μ diag N) δ = Σ w Jᵀr,     with N = Σ w J⊥ᵀJ⊥.</code>
/// <para>
/// The damping μ falls after a step that lowers the cost, and rises until one does. N leaves out a term in proportion to r, which changes
/// the path and not where it ends, as the gradient is exact. A cost of 1 is one standard error, so the search stops within about
/// √<see cref="Tolerance"/> standard errors of the nearest minimum, which need not be the least.
/// </para>
/// </remarks>
/// <param name="weights">The weight of each axis's sum of squares.</param>
/// <param name="limits">How far the parameters may go.</param>
/// <param name="cancellationToken">Stops the search.</param>
internal sealed class ShapeSearch(double[] weights, ShapeLimits limits, CancellationToken cancellationToken)
{
    private const double FirstDamping = 1e-3, LeastDamping = 1e-6, MostDamping = 1e6, DampingFactor = 10;

    // A time scale moves in its logarithm, which keeps it positive, and by at most this much at a time.
    private const double MostLogStep = 2;

    // In chi-squared per day². A shape with less belongs to an event of no size.
    private const double LeastCurvature = 1e-14;

    /// <summary>The search ends when a step lowers chi-squared by less than this.</summary>
    public double Tolerance { get; init; } = 1e-3;

    public int MostIterations { get; init; }

    /// <summary>How many observations either way a step with a free date is tried at.</summary>
    public int StepReach { get; init; } = 30;

    /// <summary>The parameter that was moving most when the last search ran out of iterations, or null if it converged.</summary>
    public string? Unsettled { get; private set; }

    /// <summary>The free dates and time scales that have a derivative.</summary>
    public static (int Term, int Slot)[] FreeShapes(TermColumns[] terms) =>
    [
        .. StationModel.Slots(terms.Select(columns => columns.Term)).Where(at => terms[at.Term].Term is var term and not StepTerm
            && at.Slot >= term.AmplitudeCount && term.ModeOf(at.Slot) == FitMode.Free),
    ];

    /// <summary>Improves the free shapes of all terms, or of those whose index is chosen.</summary>
    public LinearSolution Run(LinearSolution solution, Func<int, bool>? isChosen = null)
    {
        isChosen ??= _ => true;
        (int Term, int Slot)[] shapes = Array.FindAll(FreeShapes(solution.Terms), at => isChosen(at.Term));
        solution = MoveSteps(solution, isChosen);
        while (true)
        {
            LinearSolution descended = Descend(solution, shapes);
            solution = shapes.Length == 0 ? descended : MoveSteps(descended, isChosen);
            if (solution == descended || Unsettled is not null)
            {
                return solution;
            }
        }
    }

    private double Cost(LinearSolution? solution) =>
        solution?.Design.Data.Axes.Sum(axis => weights[axis] * solution[axis].SumOfSquares) ?? double.PositiveInfinity;

    // A step has no derivative with respect to its date, so it is tried between each pair of nearby observations.
    private LinearSolution MoveSteps(LinearSolution solution, Func<int, bool> isChosen)
    {
        SeriesValues series = solution.Design.Data.Series;
        for (int index = 0; index < solution.Terms.Length; index++)
        {
            LinearSolution? before = null;
            while (before != solution && solution.Terms[index].Term is StepTerm step && step.ModeOf(EventTerm.DateSlot) == FitMode.Free
                && isChosen(index))
            {
                cancellationToken.ThrowIfCancellationRequested();
                before = solution;
                int own = series.CountUntil(step.Day);
                for (int next = Math.Max(own - StepReach, 1); next <= Math.Min(own + StepReach, series.Count - 1); next++)
                {
                    LinearSolution? trial = next == own
                        ? null
                        : before.Replace(index, step.With(EventTerm.DateSlot, series.DayBefore(next)));
                    solution = Cost(trial) < Cost(solution) - Tolerance ? trial! : solution;
                }
            }
        }

        return solution;
    }

    private LinearSolution Descend(LinearSolution solution, (int Term, int Slot)[] shapes)
    {
        Unsettled = null;
        double damping = FirstDamping;
        for (int iteration = 1; shapes.Length > 0; iteration++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var slope = new Slope(solution, shapes, weights, limits);
            LinearSolution? next = null;
            for (; damping <= MostDamping; damping *= DampingFactor)
            {
                double[]? step = slope.Step(damping);
                if (step is not null && slope.PredictedFall(step) < Tolerance)
                {
                    return solution;
                }

                if (step is not null && Cost(next = Move(solution, slope.Shapes, step)) < Cost(solution))
                {
                    break;
                }
            }

            // No step downhill, however short, means a minimum at a corner of the cost or within its rounding.
            if (damping > MostDamping)
            {
                return solution;
            }

            (double fall, solution, damping) = (Cost(solution) - Cost(next), next!, Math.Max(damping / DampingFactor, LeastDamping));
            if (fall < Tolerance || iteration >= MostIterations)
            {
                Unsettled = fall < Tolerance ? null : slope.Steepest();
                return solution;
            }
        }

        return solution;
    }

    private LinearSolution? Move(LinearSolution solution, (int Term, int Slot)[] shapes, double[] step)
    {
        TermColumns[] terms = [.. solution.Terms];
        foreach ((int index, (int at, int slot)) in shapes.Index())
        {
            StationTerm term = terms[at].Term;
            double value = term.Slot(slot).Value;
            value = term.IsDate(slot) ? value + step[index] : value * Math.Exp(Math.Clamp(step[index] / value, -MostLogStep, MostLogStep));
            (double low, double high) = limits.Of(term, slot);
            terms[at] = solution.Design.Columns(term.With(slot, Math.Clamp(value, low, high)));
        }

        return solution.With(terms);
    }

    /// <summary>The normal equations of the shapes once the amplitudes are eliminated.</summary>
    private sealed class Slope
    {
        private readonly LinearSolution _solution;
        private readonly double[] _gradient;
        private readonly double[,] _normal;
        private readonly int[] _movable;

        public Slope(LinearSolution solution, (int Term, int Slot)[] shapes, double[] weights, ShapeLimits limits)
        {
            (_solution, _gradient, _normal) = (solution, new double[shapes.Length], new double[shapes.Length, shapes.Length]);
            DesignColumn[] columns = Array.ConvertAll(shapes, at => solution.Terms[at.Term][at.Slot]);
            foreach (int axis in solution.Design.Data.Axes)
            {
                double[][] explained = Array.ConvertAll(columns, solution[axis].Explained);
                double[] sizes = Array.ConvertAll(shapes, at => solution[axis].AmplitudeOf(at.Term));
                for (int row = 0; row < shapes.Length; row++)
                {
                    _gradient[row] += weights[axis] * sizes[row] * solution[axis].TimesResidual(columns[row]);
                    for (int column = 0; column <= row; column++)
                    {
                        double unexplained = columns[row].Times(columns[column])[axis] - Kernels.Dot(explained[row], explained[column]);
                        _normal[row, column] += weights[axis] * sizes[row] * sizes[column] * unexplained;
                    }
                }
            }

            _movable = [.. Enumerable.Range(0, shapes.Length).Where(index =>
                _normal[index, index] > LeastCurvature
                    && !limits.Blocks(solution.Terms[shapes[index].Term].Term, shapes[index].Slot, _gradient[index]))];
            Shapes = Array.ConvertAll(_movable, index => shapes[index]);
        }

        /// <summary>The shapes that have any effect and are not pressed against a limit.</summary>
        public (int Term, int Slot)[] Shapes { get; }

        public double[]? Step(double damping) => DenseFactor
            .TryCreateNormal(_movable.Length, (i, j) => _normal[_movable[i], _movable[j]] * (i == j ? 1 + damping : 1), out _)
            ?.Solve(Array.ConvertAll(_movable, index => _gradient[index]));

        public double PredictedFall(double[] step) => _movable.Select((index, at) => _gradient[index] * step[at]).Sum();

        public string Steepest()
        {
            (int term, int slot) =
                Shapes[_movable.Index().MaxBy(at => _gradient[at.Item] * _gradient[at.Item] / _normal[at.Item, at.Item]).Index];
            return $"{_solution.Terms[term].Term.SlotName(slot)} of the {_solution.Terms[term].Term}";
        }
    }
}
