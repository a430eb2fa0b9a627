using System.Runtime.InteropServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>A function at the observed days, whitened for each axis. It remembers its products with older columns.</summary>
/// <remarks>A search changes a few columns at a time, so most of each normal matrix is already known.</remarks>
internal sealed class DesignColumn(int serial, double[] values, double[]?[] whitened, int start)
{
    private readonly int _serial = serial, _start = start;
    private readonly Dictionary<int, Vector3D> _products = [];

    /// <summary>The function before whitening.</summary>
    public double[] Values { get; } = values;

    /// <summary>Null for an axis without data. Axes with the same weights share an array.</summary>
    public double[]?[] Whitened { get; } = whitened;

    /// <summary>An event's column is zero up to its date, and so is its whitened form.</summary>
    public static int FirstNonZero(double[] values) =>
        MemoryMarshal.Cast<double, long>(values.AsSpan()).IndexOfAnyExcept(0, long.MinValue) is >= 0 and var index ? index : values.Length;

    /// <summary>The weighted product with another column, on each axis.</summary>
    public Vector3D Times(DesignColumn other)
    {
        if (other._serial > _serial)
        {
            return other.Times(this);
        }

        ref Vector3D product = ref CollectionsMarshal.GetValueRefOrAddDefault(_products, other._serial, out bool known);
        if (!known)
        {
            double east = Dot(0);
            product = new Vector3D(east, IsLikeEast(1) ? east : Dot(1), IsLikeEast(2) ? east : Dot(2));
        }

        return product;

        bool IsLikeEast(int axis) => Whitened[axis] == Whitened[0] && other.Whitened[axis] == other.Whitened[0];

        double Dot(int axis) => Whitened[axis] is { } own && Math.Max(_start, other._start) is var from
            ? Kernels.Dot(own.AsSpan(from), other.Whitened[axis].AsSpan(from))
            : 0;
    }
}
