using System.Runtime.CompilerServices;

namespace Linz.Geodesy;

// The batch on plain numbers, as point clouds, data frames and geometries hold them.
public sealed partial class Conversion
{
    private const int NumbersBlock = 512;

    private Conversion? _withoutHeights;

    /// <summary>Whether a point with no height can be converted.</summary>
    internal bool TakesHorizontal => Source.Form != CoordinateForm.Geocentric && Target.Form != CoordinateForm.Geocentric;

    /// <summary>The conversion of points that have no height, which no height grid may fail.</summary>
    internal Conversion Horizontal => (Source.HeightDatum ?? Target.HeightDatum) is null
        ? this
        : _withoutHeights ??= new(Source.WithHeights(null), Target.WithHeights(null), _models, _options);

    /// <summary>Converts interleaved coordinates in place.</summary>
    /// <remarks>
    /// Angles are in degrees, heights in metres, and grid coordinates in the projection's own unit. A system whose form is unstated is
    /// geodetic. Without heights, points are taken to be on the ellipsoid and only the horizontal position is converted.
    /// </remarks>
    /// <param name="coordinates">The points, one after another. Those of a point that fails become NaN.</param>
    /// <param name="dimensions">The numbers in a point: 2, or 3 with a height. Any more, such as an intensity, are left alone.</param>
    /// <param name="order">Which horizontal coordinate comes first.</param>
    /// <param name="statuses">Takes the outcome for each point.</param>
    /// <param name="epochs">One epoch for all the points, or one for each, if the conversion <see cref="NeedsEpoch"/>.</param>
    /// <returns>The number of points that failed.</returns>
    /// <exception cref="ArgumentException">The lengths do not match, or a system is geocentric and there are no heights.</exception>
    public int ApplyInPlace(
        Span<double> coordinates, int dimensions, AxisOrder order, Span<PointStatus> statuses, params ReadOnlySpan<Epoch> epochs)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimensions, 2);
        if (coordinates.Length != (long)dimensions * statuses.Length)
        {
            throw new ArgumentException(
                Invariant($"Expected {dimensions} numbers for each of the {statuses.Length} statuses, but found {coordinates.Length}."),
                nameof(coordinates));
        }

        return ApplyToNumbers(
            coordinates, coordinates[Math.Min(1, coordinates.Length)..], dimensions > 2 && !coordinates.IsEmpty ? coordinates[2..] : [],
            dimensions, order, statuses, epochs);
    }

    /// <summary>Converts coordinates that are in separate arrays, in place. The units are as for interleaved ones.</summary>
    /// <param name="first">Each point's first coordinate. Those of a point that fails become NaN.</param>
    /// <param name="second">Each point's second coordinate.</param>
    /// <param name="third">Each point's height or Z, or empty if there are none.</param>
    /// <param name="order">Which horizontal coordinate is the first.</param>
    /// <param name="statuses">Takes the outcome for each point.</param>
    /// <param name="epochs">One epoch for all the points, or one for each, if the conversion <see cref="NeedsEpoch"/>.</param>
    /// <returns>The number of points that failed.</returns>
    /// <exception cref="ArgumentException">The lengths do not match, or a system is geocentric and there are no heights.</exception>
    public int ApplyInPlace(
        Span<double> first,
        Span<double> second,
        Span<double> third,
        AxisOrder order,
        Span<PointStatus> statuses,
        params ReadOnlySpan<Epoch> epochs)
    {
        Guard.OnePerPoint<double>(second, first.Length);
        Guard.OnePerPoint<double>(third, third.IsEmpty ? 0 : first.Length);
        Guard.OnePerPoint<PointStatus>(statuses, first.Length);
        return first.Overlaps(second) || first.Overlaps(third) || second.Overlaps(third)
            ? throw new ArgumentException("The three coordinates need arrays of their own.", nameof(second))
            : ApplyToNumbers(first, second, third, 1, order, statuses, epochs);
    }

    /// <summary>Why a point that is given east first fails. A height of NaN is none.</summary>
    internal string ExplainNumbers(double east, double north, double height, Epoch epoch)
    {
        Conversion conversion = double.IsNaN(height) ? Horizontal : this;
        Vector3D given = new Axes(Source, AxisOrder.EastNorth).Read(east, north, double.IsNaN(height) ? 0 : height);
        return conversion.Route.Explain(conversion.Reader(FormOf(Source)), given, epoch, conversion.Writer(FormOf(Target)));
    }

    /// <summary>As <see cref="EarthquakeWarning"/>, for a point that is given east first.</summary>
    internal string? EarthquakeWarning(double east, double north, double height, Epoch epoch) => Earthquakes.MayApply(epoch)
        && Reader(FormOf(Source))
            .Read(new Axes(Source, AxisOrder.EastNorth).Read(east, north, double.IsNaN(height) ? 0 : height), out var place)
            == PointStatus.Ok
            ? Earthquakes.Warning(place, epoch)
            : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ApplyToNumbers(
        Span<double> first, Span<double> second, Span<double> third, int step, AxisOrder order, Span<PointStatus> statuses,
        ReadOnlySpan<Epoch> epochs)
    {
        _ = order is AxisOrder.EastNorth or AxisOrder.NorthEast
            ? order
            : throw new ArgumentOutOfRangeException(nameof(order), "State the axis order.");
        Guard.OnePerPoint(epochs, epochs.Length <= 1 ? epochs.Length : statuses.Length);
        if (third.IsEmpty && !statuses.IsEmpty && !TakesHorizontal)
        {
            throw new ArgumentException($"{Source} to {Target} needs three numbers for each point, since X, Y and Z depend on height.");
        }

        Conversion conversion = third.IsEmpty && TakesHorizontal ? Horizontal : this;
        (PositionCodec reader, PositionCodec writer) = (conversion.Reader(FormOf(Source)), conversion.Writer(FormOf(Target)));
        (Axes from, Axes to, int failed) = (new(Source, order), new(Target, order), 0);
        Span<Vector3D> room = stackalloc Vector3D[Math.Min(NumbersBlock, statuses.Length)];
        for (int start = 0; start < statuses.Length; start += NumbersBlock)
        {
            Span<Vector3D> block = room[..Math.Min(NumbersBlock, statuses.Length - start)];
            for (int i = 0, at = start * step; i < block.Length; i++, at += step)
            {
                block[i] = from.Read(first[at], second[at], third.IsEmpty ? 0 : third[at]);
            }

            ReadOnlySpan<Epoch> own = epochs.Length > 1 ? epochs.Slice(start, block.Length) : [epochs.IsEmpty ? default : epochs[0]];
            failed += conversion.Route.Apply(reader, block, own, writer, block, statuses.Slice(start, block.Length));
            for (int i = 0, at = start * step; i < block.Length; i++, at += step)
            {
                (first[at], second[at]) = to.Write(block[i]);
                if (!third.IsEmpty)
                {
                    third[at] = block[i].Z;
                }
            }
        }

        return failed;
    }
}
