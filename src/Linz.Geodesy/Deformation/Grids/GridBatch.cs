using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>The fast path of a <see cref="GridDeformationModel"/>, for any epochs.</summary>
/// <remarks>
/// Each component is added in turn to just the points that it moves, which are found on vectors and kept as a bit for each, so that no
/// branch depends on a point. The sum is a <see cref="Facet"/>, which also gives the second look-up of the inverse unless the point is
/// about to leave a cell.
/// </remarks>
internal static class GridBatch
{
    // The last passes of the inverse have only a point or two, which are quicker taken singly than sought on vectors.
    private const int FewPoints = 4;

    /// <summary>Answers a set of a block's points, which are within the model's area and dates.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void Evaluate(GridComponent[] components, GeographicBounds area, ulong points, ref DisplacementBlock block)
    {
        Span<FacetSum> sums = stackalloc FacetSum[Lanes.Points];
        var work = new GridWork { Cells = stackalloc GridCell[Lanes.Points], Grids = stackalloc int[Lanes.Points] };
        bool areFew = BitOperations.PopCount(points) <= FewPoints;
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            (double latitude, double longitude) = (block.Latitude.Values[i], block.Longitude.Values[i]);
            sums[i].Reach = double.MinNative(BoundsIndex.MarginDegrees, -BoundsIndex.Beyond(area, latitude, longitude));
            foreach (GridComponent component in components.AsSpan(0, areFew ? components.Length : 0))
            {
                if (BoundsIndex.Beyond(component.Cover, latitude, longitude) <= BoundsIndex.MarginDegrees
                    && component.Time.At(block.EpochOf(i)) is not 0 and var factor)
                {
                    component.AddTo(ref sums[i], latitude, longitude, factor);
                }
            }
        }

        foreach (GridComponent component in components.AsSpan(areFew ? components.Length : 0))
        {
            bool isIdle = block.SharesEpoch && component.Time.At(block.EpochOf(0)) == 0;
            if (!isIdle && (Near(component.Cover.Widen(BoundsIndex.MarginDegrees), ref block) & points) is not 0 and var near)
            {
                component.AddTo(sums, near & component.Time.At(ref block, ref work.Factors), ref block, ref work);
            }
        }

        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points) & (Lanes.Points - 1);
            ref FacetSum sum = ref sums[i];
            Pair first = sum.Horizontal.Value, back = block.StepBack(i, first);
            if (block.Iterates && Vector128.LessThanAll(Vector128.Abs(back), Vector128.Create(sum.Reach)))
            {
                block.AnswerSecondPass(i, first, back, sum.Horizontal.At(back), sum.Vertical.At(back).ToScalar());
            }
            else
            {
                block.Answer(i, first, sum.Vertical.Value.ToScalar());
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static ulong Near(GeographicBounds bounds, ref DisplacementBlock block)
    {
        ulong inside = 0;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            inside |= Lanes.PointsOf(LaneMath.Holds(bounds, block.Latitude[k], block.Longitude[k]), k);
        }

        return inside;
    }
}

/// <summary>The room in which one component after another is added to a block.</summary>
internal ref struct GridWork
{
    /// <summary>The component's time factor for each point.</summary>
    public Lanes Factors;

    /// <summary>Which of its grids holds each point.</summary>
    public Span<int> Grids;

    public Span<GridCell> Cells;
}
