using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Vertices laid end to end for the batch on plain numbers, in pooled memory.</summary>
/// <param name="dimensions">2, or 3 with heights.</param>
internal sealed class VertexBuffer(int dimensions) : IDisposable
{
    private readonly List<(int End, Epoch Epoch)> _dates = [];
    private double[] _numbers = [];
    private PointStatus[] _statuses = [];

    public int Count { get; private set; }

    public double this[int vertex, int axis] => _numbers[(vertex * dimensions) + axis];

    /// <summary>Makes room for more vertices, and for the padding.</summary>
    public void Reserve(int more)
    {
        int needed = checked((Count + more + Lanes.LeastWorthwhile) * dimensions);
        if (needed > _numbers.Length)
        {
            double[] larger = ArrayPool<double>.Shared.Rent(Math.Max(needed, _numbers.Length * 2));
            _numbers.AsSpan(0, Count * dimensions).CopyTo(larger);
            ArrayPool<double>.Shared.Return(_numbers);
            _numbers = larger;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, double z)
    {
        int at = Count++ * dimensions;
        (_numbers[at], _numbers[at + 1]) = (x, y);
        if (dimensions > 2)
        {
            _numbers[at + 2] = z;
        }
    }

    /// <summary>Gives an epoch to the vertices added since the last call.</summary>
    public void Date(Epoch epoch)
    {
        if (_dates is [.., var last] && last.Epoch == epoch)
        {
            _dates[^1] = (Count, epoch);
        }
        else
        {
            _dates.Add((Count, epoch));
        }
    }

    public void Run(Conversion conversion)
    {
        if (Count == 0)
        {
            return;
        }

        // A short tail would take the scalar path, whose last bits differ, and neighbours would no longer share their corners exactly.
        while (Count % Lanes.LeastWorthwhile != 0)
        {
            Add(this[Count - 1, 0], this[Count - 1, 1], this[Count - 1, dimensions - 1]);
        }

        Date(_dates[^1].Epoch);
        var epochs = new Epoch[_dates.Count == 1 ? 1 : Count];
        for (int i = 0, start = 0; i < _dates.Count; start = _dates[i++].End)
        {
            epochs.AsSpan(start..Math.Min(_dates[i].End, epochs.Length)).Fill(_dates[i].Epoch);
        }

        _statuses = ArrayPool<PointStatus>.Shared.Rent(Count);
        conversion.ApplyInPlace(
            _numbers.AsSpan(0, Count * dimensions), dimensions, AxisOrder.EastNorth, _statuses.AsSpan(0, Count), epochs);
    }

    public PointStatus StatusOf(int vertex) => _statuses[vertex];

    public bool AreAllDone(int start, int end) =>
        !MemoryMarshal.AsBytes(_statuses.AsSpan(start..end)).ContainsAnyExcept((byte)PointStatus.Ok);

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_numbers);
        ArrayPool<PointStatus>.Shared.Return(_statuses);
        (_numbers, _statuses) = ([], []);
    }
}
