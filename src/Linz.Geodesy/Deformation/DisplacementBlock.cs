using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>A block of points for a deformation model, and its answers in metres. A point whose latitude is NaN is not wanted.</summary>
internal struct DisplacementBlock
{
    public Lanes Latitude;
    public Lanes Longitude;
    public Lanes DecimalYear;
    public Lanes East;
    public Lanes North;
    public Lanes Up;

    /// <summary>Whether every point has the first one's epoch.</summary>
    public bool SharesEpoch;

    /// <summary>A gridded model's memory, from block to block, of which of its first 64 components are zero at a shared epoch.</summary>
    public (object? Model, Epoch Epoch, ulong Components) Idle;

    /// <summary>Those of a set of points that are within some bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Within(GeographicBounds bounds, ulong points)
    {
        ulong inside = 0;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            inside |= Lanes.PointsOf(LaneMath.Holds(bounds, Latitude[k], Longitude[k]), k);
        }

        return inside & points;
    }

    public GeodeticPosition PositionOf(int point) => new(Latitude.Values[point], Longitude.Values[point], 0);

    public Epoch EpochOf(int point) => Unsafe.BitCast<double, Epoch>(DecimalYear.Values[point]);
}
