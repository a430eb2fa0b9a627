using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>Takes points along a list of steps: one at a time, which is the definition, or a block at a time on vectors.</summary>
/// <remarks>A point that the vector form gives up on is done again by the definition, so the two forms have the same statuses.</remarks>
internal sealed class Route(ConversionStep[] steps, bool alwaysNeedsEpoch = false)
{
    public IReadOnlyList<ConversionStep> Steps => steps;

    /// <summary>Whether any step is applied at the point's own epoch.</summary>
    public bool UsesEpoch { get; } = alwaysNeedsEpoch || steps.Any(step => step.IsDated && step.Epoch is null);

    /// <summary>The epoch of a point that has none, if there is one.</summary>
    public Epoch DefaultEpoch { get; init; }

    /// <summary>The epoch that points are carried to, and the route for one that is there already and so needs no model.</summary>
    public (Epoch Epoch, Route Route)? Direct { get; init; }

    public PointStatus Apply(GeodeticPosition position, Epoch epoch, out GeodeticPosition result)
    {
        PointStatus status =
            Apply(PositionCodec.Geodetic, Unsafe.BitCast<GeodeticPosition, Vector3D>(position), epoch, PositionCodec.Geodetic,
                out Vector3D done);
        result = Unsafe.BitCast<Vector3D, GeodeticPosition>(done);
        return status;
    }

    public PointStatus Apply(in PositionCodec from, Vector3D given, Epoch epoch, in PositionCodec to, out Vector3D result)
    {
        result = default;
        PointStatus status = from.Read(given, out GeodeticPosition position);
        status = status == PointStatus.Ok ? Follow(ref position, epoch, out _) : status;
        status = status == PointStatus.Ok ? to.Write(position, out result) : status;
        result = status == PointStatus.Ok ? result : Vector3D.NaN;
        return status;
    }

    public int Apply(
        ReadOnlySpan<GeodeticPosition> positions, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        Apply(
            PositionCodec.Geodetic,
            MemoryMarshal.Cast<GeodeticPosition, Vector3D>(positions),
            epochs,
            PositionCodec.Geodetic,
            MemoryMarshal.Cast<GeodeticPosition, Vector3D>(results),
            statuses);

    /// <summary>Converts a batch, with one epoch for all or one each, and returns the number of points that failed.</summary>
    public int Apply(
        in PositionCodec from,
        ReadOnlySpan<Vector3D> positions,
        ReadOnlySpan<Epoch> epochs,
        in PositionCodec to,
        Span<Vector3D> results,
        Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, results, statuses);
        if (positions.Overlaps(results, out int offset) && offset != 0)
        {
            throw new ArgumentException(
                "The results may be the positions themselves, but may not overlap them in any other way.", nameof(results));
        }

        if (positions.Length >= Lanes.LeastWorthwhile)
        {
            ApplyByBlocks(from, positions, epochs, to, results, statuses);
        }
        else
        {
            for (int i = 0; i < positions.Length; i++)
            {
                statuses[i] = Apply(from, positions[i], epochs[Math.Min(i, epochs.Length - 1)], to, out results[i]);
            }
        }

        return statuses.CountFailures();
    }

    /// <summary>Why a point fails, as a lower-case phrase in the terms of the step that refuses it; or <c>ok</c>.</summary>
    public string Explain(in PositionCodec from, Vector3D given, Epoch epoch, in PositionCodec to) =>
        from.Read(given, out GeodeticPosition position) != PointStatus.Ok ? from.ExplainReading(given)
        : Follow(ref position, epoch, out ConversionStep? failed) is not PointStatus.Ok and var status
            ? failed?.Explain(status, position) ?? status.Describe()
        : to.Write(position, out _) is not PointStatus.Ok and var last ? to.Projection?.Explain(position) ?? last.Describe()
        : PointStatus.Ok.Describe();

    /// <summary>Applies the steps. If one fails, the position is left as that step found it.</summary>
    private PointStatus Follow(ref GeodeticPosition position, Epoch epoch, out ConversionStep? failed)
    {
        (failed, epoch) = (null, epoch.IsDefined ? epoch : DefaultEpoch);
        if (UsesEpoch && !epoch.IsDefined)
        {
            return PointStatus.MissingEpoch;
        }

        if (Direct is var (there, direct) && epoch == there)
        {
            return direct.Follow(ref position, epoch, out failed);
        }

        foreach (ConversionStep step in steps)
        {
            GeodeticPosition next = position;
            if (step.Apply(ref next, step.Epoch ?? epoch) is not PointStatus.Ok and var status)
            {
                failed = step;
                return status;
            }

            position = next;
        }

        return PointStatus.Ok;
    }

    [MethodImpl(Lanes.Kernel)]
    private void ApplyByBlocks(
        in PositionCodec from,
        ReadOnlySpan<Vector3D> positions,
        ReadOnlySpan<Epoch> epochs,
        in PositionCodec to,
        Span<Vector3D> results,
        Span<PointStatus> statuses)
    {
        TransformBlock block = default;
        Span<GeodeticPosition> room = stackalloc GeodeticPosition[Lanes.Points];
        Span<Epoch> dated = stackalloc Epoch[Lanes.Points];
        statuses.Clear();
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            Span<GeodeticPosition> scratch = room[..Math.Min(Lanes.Points, positions.Length - start)];
            block.Load(from.Read(positions.Slice(start, scratch.Length), scratch));
            Follow(ref block, OwnEpochs(epochs.Length == 1 ? epochs : epochs.Slice(start, scratch.Length), dated));
            bool allDone = block.Store(scratch) & to.Write(scratch);
            Span<Vector3D> done = MemoryMarshal.Cast<GeodeticPosition, Vector3D>(scratch);
            for (int i = allDone ? done.Length : 0; i < done.Length; i++)
            {
                if (!done[i].IsFinite)
                {
                    statuses[start + i] = Apply(
                        from, positions[start + i], epochs[Math.Min(start + i, epochs.Length - 1)], to, out done[i]);
                }
            }

            done.CopyTo(results[start..]);
        }
    }

    // A point that is left with no epoch goes to the definition, as one on the direct route must.
    private ReadOnlySpan<Epoch> OwnEpochs(ReadOnlySpan<Epoch> given, Span<Epoch> room)
    {
        if (!DefaultEpoch.IsDefined && Direct is null)
        {
            return given;
        }

        for (int i = 0; i < given.Length; i++)
        {
            room[i] = !given[i].IsDefined ? DefaultEpoch : given[i] == Direct?.Epoch ? default : given[i];
        }

        return room[..given.Length];
    }

    private void Follow(ref TransformBlock block, ReadOnlySpan<Epoch> own)
    {
        Epoch? current = UsesEpoch ? null : Epoch.Year2000;
        block.Date(UsesEpoch ? own : [Epoch.Year2000]);
        foreach (ConversionStep step in steps)
        {
            if (step.IsDated && step.Epoch != current)
            {
                current = step.Epoch;
                block.Date(current is { } stated ? [stated] : own);
            }

            step.Apply(ref block);
        }
    }
}
