using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>The fast path of a <see cref="GridDeformationModel"/>, for any epochs.</summary>
/// <remarks>
/// The official model has over a hundred grids, and a point is in about a dozen. So this goes point by point, with an index to find them.
/// Their sum is a <see cref="Facet"/>, which also gives the second look-up of the inverse unless the point is about to leave a cell.
/// </remarks>
internal sealed class GridBatch
{
    private const int MostComponentsOnStack = 256;

    private readonly GridComponent[] _components;
    private readonly GeographicBounds _area;
    private readonly BoundsIndex _index;

    public GridBatch(GeographicBounds area, GridComponent[] components) =>
        (_area, _components, _index) = (area, components, new(area, Array.ConvertAll(components, component => component.Bounds)));

    /// <summary>Answers a set of a block's points, which are within the model's area and dates.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(ulong points, ref DisplacementBlock block)
    {
        Span<double> shared = stackalloc double[block.SharesEpoch && _components.Length <= MostComponentsOnStack ? _components.Length : 0];
        for (int index = 0; index < shared.Length; index++)
        {
            shared[index] = _components[index].Time.At(block.EpochOf(0));
        }

        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points) & (Lanes.Points - 1);
            Sum(block.Latitude.Values[i], block.Longitude.Values[i], block.EpochOf(i), shared, out FacetSum sum);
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

    /// <summary>The sum about a point, which is NaN where the model has no value.</summary>
    /// <param name="latitude">Within the model's area.</param>
    /// <param name="longitude">The same, as the area spells it.</param>
    /// <param name="epoch">Used only if there are no factors.</param>
    /// <param name="factors">One for each component, or none.</param>
    /// <param name="sum">The result.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Sum(double latitude, double longitude, Epoch epoch, ReadOnlySpan<double> factors, out FacetSum sum)
    {
        sum = new FacetSum { Reach = double.MinNative(BoundsIndex.MarginDegrees, -BoundsIndex.Beyond(_area, latitude, longitude)) };
        for (int word = 0; word < _index.Words; word++)
        {
            for (ulong near = _index.Near(latitude, longitude, word); near != 0; near &= near - 1)
            {
                int index = (word * BoundsIndex.WordBits) + BitOperations.TrailingZeroCount(near);
                GridComponent component = _components[index];
                double factor = factors.IsEmpty ? component.Time.At(epoch) : factors[index];
                if (factor != 0)
                {
                    component.AddTo(ref sum, latitude, longitude, factor);
                }
            }
        }
    }
}
