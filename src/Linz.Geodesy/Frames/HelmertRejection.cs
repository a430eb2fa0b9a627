using Shift = Linz.Geodesy.Frames.HelmertSolution.Shift;

namespace Linz.Geodesy.Frames;

/// <summary>Finds the marks that rejecting the worst and refitting would reject, in the same order, without a whole fit for each.</summary>
/// <remarks>
/// With r a mark's residual in the first fit, G its three rows of the design and P its weight, the fit without some marks changes the
/// parameters by x = N⁻¹b, where N = ΣGᵀPG and b = ΣGᵀPr run over the rest. So a rejection is one subtraction from N and b.
/// The design's columns are made orthonormal first, because on a small network normal equations of the parameters lose their digits.
/// A change Δx moves a residual by at most ‖G‖ ‖Δx‖, so only the top of a list sorted at an earlier x need be searched for the worst.
/// </remarks>
internal sealed class HelmertRejection
{
    /// <summary>If det N falls by this factor, the subtractions have cost digits, and a fresh fit must take over.</summary>
    private const double GreatestFall = 1e6;

    /// <summary>Sorting again costs about as much as searching the whole list this many times.</summary>
    private const int SearchesPerSort = 2;

    private readonly RejectionLimits _limits;
    private readonly Vector3D[] _residuals;
    private readonly Vector3D[][] _columns;
    private readonly CovarianceMatrix?[] _covariances;
    private readonly double[] _leverages;
    private readonly double[,] _normal;
    private readonly double[] _right;
    private readonly bool[] _isRejected;
    private double[] _change, _changeWhenSorted = [], _bounds = [];
    private int[] _order = [];
    private int _first;
    private long _searched;
    private double _leverage;

    private HelmertRejection(IReadOnlyList<Shift> shifts, HelmertSolution fit, RejectionLimits limits)
    {
        LocalAxes[] axes = [.. shifts.Select(shift => LocalAxes.At(shift.Position.ToGeodetic()))];
        (_limits, _isRejected) = (limits, new bool[shifts.Count]);
        _residuals = [.. shifts.Select((shift, i) => axes[i].ToLocal(shift.Metres - fit.Parameters.Shift(shift.Position.Vector)))];
        _covariances = [.. shifts.Select((shift, i) => shift.Covariance is { } known ? axes[i].ToLocal(known) : null)];
        _columns =
        [
            .. HelmertSolution.IndicesOf(fit.Terms).Select(HelmertParameters.Unit)
                .Select(unit => shifts.Select((shift, i) => axes[i].ToLocal(unit.Shift(shift.Position.Vector))).ToArray()),
        ];
        Orthonormalise(_columns);
        _leverages = [.. shifts.Select((_, i) => Math.Sqrt(_columns.Sum(column => column[i].Dot(column[i]))))];
        (_normal, _right, _change) = (new double[Size, Size], new double[Size], new double[Size]);
        for (int mark = 0; mark < shifts.Count; mark++)
        {
            Add(mark, 1);
        }
    }

    private int Size => _columns.Length;

    /// <summary>The indices of the next marks to reject, worst first. There may be more, which a fit to the rest will show.</summary>
    public static List<int> Find(IReadOnlyList<Shift> shifts, HelmertSolution fit, RejectionLimits limits) =>
        new HelmertRejection(shifts, fit, limits).Run();

    // Gram-Schmidt, twice over, which restores what the first pass loses on columns that are nearly parallel.
    private static void Orthonormalise(Vector3D[][] columns)
    {
        for (int k = 0; k < columns.Length; k++)
        {
            Vector3D[] column = columns[k];
            foreach (Vector3D[] earlier in columns[..k].Concat(columns[..k]))
            {
                double overlap = Dot(column, earlier);
                for (int i = 0; i < column.Length; i++)
                {
                    column[i] -= earlier[i] * overlap;
                }
            }

            double scale = 1 / Math.Sqrt(Dot(column, column));
            columns[k] = Array.ConvertAll(column, value => value * scale);
        }

        static double Dot(Vector3D[] one, Vector3D[] other) => one.Zip(other, (a, b) => a.Dot(b)).Sum();
    }

    private List<int> Run()
    {
        List<int> rejected = [];
        double least = (Factorise()?.LogDeterminant ?? double.PositiveInfinity) - Math.Log(GreatestFall);
        Sort();
        while (Worst() is >= 0 and var worst)
        {
            rejected.Add(worst);
            _isRejected[worst] = true;
            Add(worst, -1);
            if (3 * (_residuals.Length - rejected.Count) <= Size || Factorise() is not { } factor || factor.LogDeterminant < least)
            {
                break;
            }

            _change = factor.Solve(_right);
            if (_searched > (long)SearchesPerSort * _order.Length)
            {
                Sort();
            }
        }

        return rejected;
    }

    private DenseFactor? Factorise() => DenseFactor.TryCreateNormal(Size, (i, j) => _normal[i, j], out _);

    private void Add(int mark, double sign)
    {
        DenseFactor? weight = _covariances[mark] is { } known ? DenseFactor.TryCreate(3, (i, j) => known[i, j], out _) : null;
        for (int i = 0; i < Size; i++)
        {
            Vector3D row = _columns[i][mark];
            row = weight?.Solve([row.X, row.Y, row.Z]) is [var east, var north, var up] ? new Vector3D(east, north, up) : row;
            _right[i] += sign * row.Dot(_residuals[mark]);
            for (int j = 0; j < Size; j++)
            {
                _normal[i, j] += sign * row.Dot(_columns[j][mark]);
            }
        }
    }

    private double Ratio(int mark)
    {
        Vector3D residual = _residuals[mark];
        for (int i = 0; i < Size; i++)
        {
            residual -= _columns[i][mark] * _change[i];
        }

        return _limits.Ratio(new LocalDisplacement(residual));
    }

    // The few marks that lie furthest out would loosen the bound for all, so they go first and are always searched.
    private void Sort()
    {
        _order = [.. Enumerable.Range(0, _residuals.Length).Where(mark => !_isRejected[mark])];
        _leverage = _order.Select(mark => _leverages[mark]).OrderDescending().ElementAt((int)Math.Sqrt(_order.Length - 1) / 4);
        _bounds = Array.ConvertAll(_order, mark => _leverages[mark] > _leverage ? double.PositiveInfinity : Ratio(mark));
        Array.Sort(_bounds, _order);
        Array.Reverse(_bounds);
        Array.Reverse(_order);
        (_changeWhenSorted, _first, _searched) = (_change, 0, 0);
    }

    /// <summary>The mark furthest beyond the limits, or the first of several, or -1.</summary>
    private int Worst()
    {
        double moved = Math.Sqrt(_change.Zip(_changeWhenSorted, (now, then) => (now - then) * (now - then)).Sum());
        double slack = _leverage * moved * 1000 / Math.Min(_limits.HorizontalMillimetres, _limits.VerticalMillimetres);
        (int worst, double largest, int place) = (-1, 1, -1);
        for (int i = _first; i < _order.Length && _bounds[i] + slack >= largest; i++, _searched++)
        {
            if (Ratio(_order[i]) is var ratio && (ratio > largest || (ratio == largest && _order[i] < worst)))
            {
                (worst, largest, place) = (_order[i], ratio, i);
            }
        }

        // Closing the gap from the front moves only the entries that were just searched.
        if (worst >= 0)
        {
            Array.Copy(_order, _first, _order, _first + 1, place - _first);
            Array.Copy(_bounds, _first, _bounds, _first + 1, place - _first);
            _first++;
        }

        return worst;
    }
}
