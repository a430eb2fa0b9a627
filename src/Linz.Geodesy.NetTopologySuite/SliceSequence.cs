using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Packed coordinates in a part of an array that neighbouring sequences share.</summary>
/// <remarks>
/// The rings of a large collection are made so. With an array each, the collector's copying of them costs more than their conversion.
/// </remarks>
internal sealed class SliceSequence(double[] numbers, int start, int count, int dimension, int measures)
    : CoordinateSequence(count, dimension, measures)
{
    public Span<double> Numbers => numbers.AsSpan(start, Count * Dimension);

    public override double GetOrdinate(int index, int ordinateIndex) =>
        ordinateIndex < Dimension ? Numbers[(index * Dimension) + ordinateIndex] : Coordinate.NullOrdinate;

    public override void SetOrdinate(int index, int ordinateIndex, double value)
    {
        if (ordinateIndex < Dimension)
        {
            Numbers[(index * Dimension) + ordinateIndex] = value;
        }
    }

    public override CoordinateSequence Copy() => new PackedDoubleCoordinateSequence(Numbers.ToArray(), Dimension, Measures);

    public override CoordinateSequence Reversed() => Copy().Reversed();
}
