using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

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

    /// <summary>Degrees per metre at each point.</summary>
    public Lanes PerEast, PerNorth;

    /// <summary>The inverse's answers in the pass before.</summary>
    public Lanes LastEast, LastNorth;

    /// <summary>Whether every point has the first one's epoch.</summary>
    public bool SharesEpoch;

    /// <summary>Whether this is the first pass of the inverse. A model that knows its own slopes may then answer with the second.</summary>
    public bool Iterates;

    public GeodeticPosition PositionOf(int point) => new(Latitude.Values[point], Longitude.Values[point], 0);

    public Epoch EpochOf(int point) => Unsafe.BitCast<double, Epoch>(DecimalYear.Values[point]);

    /// <summary>The degrees east and north from a point to where the inverse will look next, given its displacement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pair StepBack(int point, Pair horizontal) => -horizontal * Vector128.Create(PerEast.Values[point], PerNorth.Values[point]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Answer(int point, Pair horizontal, double up) =>
        (East.Values[point], North.Values[point], Up.Values[point]) = (horizontal[0], horizontal[1], up);

    /// <summary>
    /// Leaves a point as two passes of the inverse would: the first at the point, and the second a <see cref="StepBack"/> away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AnswerSecondPass(int point, Pair first, Pair back, Pair second, double up)
    {
        (LastEast.Values[point], LastNorth.Values[point]) = (first[0], first[1]);
        Latitude.Values[point] += back[1];
        Answer(point, second, up);
    }
}
