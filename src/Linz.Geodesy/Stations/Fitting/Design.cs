using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The observations with one choice of noise. It makes the columns of the least-squares problem.</summary>
internal sealed class Design
{
    private readonly double[]?[] _scales;
    private int _columnsMade;

    /// <summary>Uses a filter on each axis, or if there are none, white noise with the data's own weights.</summary>
    public Design(FitData data, NoiseFilter?[]? filters = null)
    {
        (Data, Filters) = (data, filters ?? new NoiseFilter?[3]);
        _scales = SeriesValues.PerAxis(axis => Filters[axis] is null ? data.Scales(axis) : null);
        Observed = new DesignColumn(_columnsMade++, [], SeriesValues.PerAxis(axis => Whiten(axis, data.Values[axis], 0)), 0);
    }

    public FitData Data { get; }

    public NoiseFilter?[] Filters { get; }

    public DesignColumn Observed { get; }

    public TermColumns Columns(StationTerm term) => new(this, term);

    /// <summary>Samples one of a term's basis functions, or its derivative with respect to a slot after the amplitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DesignColumn Sample(StationTerm term, int index, bool derivative)
    {
        double[] days = Data.Days, values = GC.AllocateUninitializedArray<double>(days.Length);
        for (int day = 0; day < days.Length; day++)
        {
            values[day] = derivative ? term.Derivative(index, days[day]) : term.Basis(index, days[day]);
        }

        int start = DesignColumn.FirstNonZero(values);
        return new DesignColumn(
            _columnsMade++, values, [Whiten(0, values, start), Whiten(1, values, start), Whiten(2, values, start)], start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[]? Whiten(int axis, double[] values, int start)
    {
        if (Data.Counts[axis] == 0 || (Filters[axis] is null && _scales[axis] is null))
        {
            return Data.Counts[axis] == 0 ? null : values;
        }

        if (Filters[axis] is not { } filter)
        {
            return Kernels.Multiply(values, _scales[axis]!);
        }

        double[] whitened = new double[values.Length];
        filter.Whiten(values, whitened, start);
        return whitened;
    }
}
