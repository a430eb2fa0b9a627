namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The exact least-squares amplitudes of a list of terms whose dates and time scales are given.</summary>
/// <remarks>
/// On each axis it solves AᵀC⁻¹A x = AᵀC⁻¹y, where the columns of A are the terms' functions, y is the data less the held terms, and C is
/// the noise's covariance. Normal equations lose twice the digits that QR would, but their elements are products that the columns
/// remember, so a search that changes one column pays only for that one.
/// </remarks>
internal sealed class LinearSolution
{
    private readonly Axis[] _axes = new Axis[3];

    public LinearSolution(Design design, IEnumerable<TermColumns> terms)
    {
        (Design, Terms) = (design, [.. terms]);
        foreach (int axis in design.Data.Axes)
        {
            _axes[axis] = new Axis(this, axis);
            if (_axes[axis].Singular is { } term)
            {
                Singular = (term, (StationAxis)axis);
                return;
            }
        }
    }

    public Design Design { get; }

    public TermColumns[] Terms { get; }

    /// <summary>The terms with their dates and time scales, but not the amplitudes of this solution.</summary>
    public IEnumerable<StationTerm> GivenTerms => Terms.Select(columns => columns.Term);

    /// <summary>The first term that the data cannot tell from those before it. If there is one, there is no solution.</summary>
    public (int Term, StationAxis Axis)? Singular { get; }

    public Axis this[int axis] => _axes[axis];

    /// <summary>Solves, or names the term at fault. One that comes after so many required terms is left out instead.</summary>
    public static LinearSolution Of(Design design, IEnumerable<StationTerm> terms, int required = int.MaxValue)
    {
        var solution = new LinearSolution(design, terms.Select(design.Columns));
        while (solution.Singular is var (index, axis))
        {
            solution = index >= required
                ? new LinearSolution(design, solution.Terms.Where((_, at) => at != index))
                : throw new EstimationException(
                    $"the data cannot tell the {solution.Terms[index].Term} from the other terms on the {axis.Word()} axis; "
                    + "hold or remove it");
        }

        return solution;
    }

    /// <summary>The solution with one term changed, or null if it is singular.</summary>
    public LinearSolution? Replace(int index, StationTerm term) =>
        With(Terms.Select((old, at) => at == index ? Design.Columns(term) : old));

    /// <summary>The solution for other terms, or null if it is singular.</summary>
    public LinearSolution? With(IEnumerable<TermColumns> terms) =>
        new LinearSolution(Design, terms) is { Singular: null } other ? other : null;

    /// <summary>Observed minus modelled, with NaN where there are no data.</summary>
    public SeriesValues Residuals()
    {
        FitData data = Design.Data;
        return data.Series with { Millimetres = SeriesValues.PerAxis(OnAxis) };

        double[] OnAxis(int axis)
        {
            double[] residuals = data.Counts[axis] == 0 ? new double[data.Days.Length] : _axes[axis].Residuals();
            for (int index = 0; index < residuals.Length && data.Counts[axis] < residuals.Length; index++)
            {
                residuals[index] = data.Has(axis, index) ? residuals[index] : double.NaN;
            }

            return residuals;
        }
    }

    /// <summary>The terms with their amplitudes set.</summary>
    public StationTerm[] SolvedTerms()
    {
        StationTerm[] terms = [.. GivenTerms];
        foreach (int axis in Design.Data.Axes)
        {
            foreach ((int index, (int term, int slot)) in _axes[axis].FreeSlots.Index())
            {
                terms[term] = terms[term].With(slot, _axes[axis].Amplitudes[index]);
            }
        }

        return terms;
    }

    /// <summary>The solution on one axis. Its columns are those of the free amplitudes, then those of the held ones.</summary>
    internal sealed class Axis
    {
        // A candidate must be this much more independent than the factor demands, so that adding it cannot fail.
        private const double SafetyFactor = 100;

        private readonly int _axis;
        private readonly Design _design;
        private readonly List<(int Term, int Slot)> _slots = [];
        private readonly DesignColumn[] _columns;
        private readonly DenseFactor? _normal;

        public Axis(LinearSolution owner, int axis)
        {
            (_axis, _design) = (axis, owner.Design);
            Collect(owner.Terms, FitMode.Free);
            FreeCount = _slots.Count;
            Collect(owner.Terms, FitMode.Held);
            _columns = [.. _slots.Select(at => owner.Terms[at.Term][at.Slot])];
            Amplitudes = [.. _slots.Select((at, index) => index < FreeCount ? 0 : owner.Terms[at.Term].Term.Slot(at.Slot).Value)];
            _normal = DenseFactor.TryCreateNormal(FreeCount, (row, column) => _columns[row].Times(_columns[column])[axis], out int failed);
            if (_normal is null)
            {
                Singular = _slots[failed].Term;
                return;
            }

            _normal.Solve([.. FreeColumns.Select(column => TimesResidual(column, FreeCount))]).CopyTo(Amplitudes, 0);

            // r·r = r·y - Σ amplitude × r·column. The products with free columns would be zero but for rounding, which they cancel.
            double sum = TimesResidual(_design.Observed);
            for (int index = 0; index < _columns.Length; index++)
            {
                sum -= Amplitudes[index] * TimesResidual(_columns[index]);
            }

            SumOfSquares = Math.Max(sum, 0);
        }

        public int? Singular { get; }

        public int FreeCount { get; }

        public double[] Amplitudes { get; }

        public double SumOfSquares { get; }

        public IEnumerable<(int Term, int Slot)> FreeSlots => _slots.Take(FreeCount);

        public IEnumerable<DesignColumn> FreeColumns => _columns.Take(FreeCount);

        /// <summary>The amplitude of an event, or zero if it is switched off.</summary>
        public double AmplitudeOf(int term) => _slots.IndexOf((term, _axis)) is >= 0 and var index ? Amplitudes[index] : 0;

        /// <summary>The weighted product of a column with the residuals.</summary>
        public double TimesResidual(DesignColumn column) => TimesResidual(column, 0);

        /// <summary>The part of a column that the free columns explain, in an orthonormal basis of them.</summary>
        public double[] Explained(DesignColumn column) => _normal!.Whiten([.. FreeColumns.Select(free => free.Times(column)[_axis])]);

        /// <summary>How far the sum of squares would fall if a column were added.</summary>
        public double FallFromAdding(DesignColumn column)
        {
            double[] explained = Explained(column);
            double whole = column.Times(column)[_axis], unexplained = whole - Kernels.Dot(explained, explained);
            return unexplained > whole * SafetyFactor * DenseFactor.LeastIndependence
                ? Math.Pow(TimesResidual(column), 2) / unexplained
                : 0;
        }

        /// <summary>Observed minus modelled. The value on a day without data has no meaning.</summary>
        public double[] Residuals() => Subtract(_design.Data.Values[_axis], column => column.Values);

        public double[] WhitenedResiduals() => Subtract(_design.Observed.Whitened[_axis]!, column => column.Whitened[_axis]!);

        private double[] Subtract(double[] observed, Func<DesignColumn, double[]> values)
        {
            double[] residuals = [.. observed];
            for (int index = 0; index < _columns.Length; index++)
            {
                Kernels.AddMultiple(residuals, -Amplitudes[index], values(_columns[index]));
            }

            return residuals;
        }

        private double TimesResidual(DesignColumn column, int firstColumn)
        {
            double sum = column.Times(_design.Observed)[_axis];
            for (int index = firstColumn; index < _columns.Length; index++)
            {
                sum -= Amplitudes[index] * column.Times(_columns[index])[_axis];
            }

            return sum;
        }

        private void Collect(TermColumns[] terms, FitMode mode)
        {
            for (int index = 0; index < terms.Length; index++)
            {
                for (int slot = _axis; slot < terms[index].Term.AmplitudeCount; slot += 3)
                {
                    if (terms[index].Term.ModeOf(slot) == mode)
                    {
                        _slots.Add((index, slot));
                    }
                }
            }
        }
    }
}
