using System.Runtime.CompilerServices;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Nzgd2000;

/// <summary>Converts positions one way between any two frames. It is immutable and safe to share between threads.</summary>
/// <remarks>
/// The epoch is that of the ITRF position, whichever side it is on. Between two ITRFs the result is for that same epoch: the mark is not
/// moved. The throwing, <c>Try</c> and batch forms agree within 1 µm.
/// </remarks>
public sealed class CoordinateTransform
{
    private readonly HelmertTransform? _helmert;
    private readonly DeformationModel? _modelToAdd;
    private readonly DeformationModel? _modelToRemove;
    private readonly InverseMethod _inverse;

    /// <summary>Creates a transform.</summary>
    /// <param name="from">The frame of the positions given.</param>
    /// <param name="to">The frame wanted.</param>
    /// <param name="model">The deformation model. It is needed, and used, only if exactly one of the frames is NZGD2000.</param>
    /// <param name="parameters">The Helmert parameters; <see cref="FrameParameters.Linz"/> if null.</param>
    /// <param name="inverse">How to take the deformation out on the way to NZGD2000.</param>
    /// <exception cref="GeodesyException">The parameters do not cover a frame, or the model does not lead to ITRF96.</exception>
    public CoordinateTransform(
        ReferenceFrame from,
        ReferenceFrame to,
        DeformationModel? model = null,
        FrameParameters? parameters = null,
        InverseMethod inverse = InverseMethod.Exact)
        : this(from, to, (parameters ?? FrameParameters.Linz).Between(from.AsItrf(), to.AsItrf()), model, inverse)
    {
    }

    internal CoordinateTransform(
        ReferenceFrame from, ReferenceFrame to, HelmertTransform helmert, DeformationModel? model, InverseMethod inverse)
    {
        (From, To, _inverse) = (from, to, Enum.IsDefined(inverse) ? inverse : throw new ArgumentOutOfRangeException(nameof(inverse)));
        _helmert = helmert == HelmertTransform.Identity ? null : helmert;
        if (NeedsModel(from, to))
        {
            ArgumentNullException.ThrowIfNull(model);
            if (model is GridDeformationModel grids && grids.Frame != ReferenceFrame.Itrf96)
            {
                throw new GeodesyException(
                    $"{grids} leads to {grids.Frame?.Name ?? "an unknown frame"}, but a model of NZGD2000 must lead to ITRF96.");
            }

            (_modelToAdd, _modelToRemove) = from == ReferenceFrame.Nzgd2000 ? (model, (DeformationModel?)null) : (null, model);
        }
    }

    /// <summary>The frame of the positions given.</summary>
    public ReferenceFrame From { get; }

    /// <summary>The frame of the results.</summary>
    public ReferenceFrame To { get; }

    /// <summary>Whether the way between two frames goes through a deformation model.</summary>
    public static bool NeedsModel(ReferenceFrame from, ReferenceFrame to) =>
        (from == ReferenceFrame.Nzgd2000) != (to == ReferenceFrame.Nzgd2000);

    /// <summary>Converts a position.</summary>
    /// <exception cref="PointException">The position or the epoch is undefined, or the model does not cover it.</exception>
    public GeodeticPosition Apply(GeodeticPosition position, Epoch epoch) =>
        TryApply(position, epoch, out GeodeticPosition result, out PointStatus status)
            ? result
            : throw PointException.For(status, position, Explain(status));

    /// <summary>As <see cref="Apply(GeodeticPosition, Epoch)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryApply(GeodeticPosition position, Epoch epoch, out GeodeticPosition result, out PointStatus status)
    {
        status = !position.IsDefined ? PointStatus.UndefinedPosition : epoch.IsDefined ? PointStatus.Ok : PointStatus.MissingEpoch;
        if (status == PointStatus.Ok && _modelToAdd is not null)
        {
            status = DeformationStep.Add(_modelToAdd, position, epoch, out position);
        }

        if (status == PointStatus.Ok && _helmert is not null)
        {
            position = _helmert.Apply(position, epoch);
        }

        if (status == PointStatus.Ok && _modelToRemove is not null)
        {
            status = DeformationStep.Remove(_modelToRemove, _inverse, position, epoch, out position);
        }

        status = status == PointStatus.Ok && !position.IsDefined ? PointStatus.UndefinedPosition : status;
        result = status == PointStatus.Ok
            ? new GeodeticPosition(position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees), position.HeightMetres)
            : GeodeticPosition.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>Converts a batch of positions at one epoch, without allocating. The results may replace the positions in place.</summary>
    /// <returns>The number of points that failed.</returns>
    public int Apply(ReadOnlySpan<GeodeticPosition> positions, Epoch epoch, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        ApplyAll(positions, [epoch], results, statuses);

    /// <summary>
    /// Converts a batch of positions, each at its own epoch, without allocating. The results may replace the positions in place.
    /// </summary>
    /// <returns>The number of points that failed.</returns>
    public int Apply(
        ReadOnlySpan<GeodeticPosition> positions, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses)
    {
        Guard.OnePerPoint(epochs, positions.Length);
        return ApplyAll(positions, epochs, results, statuses);
    }

    /// <summary>The reason for a failure as a lower-case phrase, with the model's own limits where it has them.</summary>
    public string Explain(PointStatus status) => (_modelToAdd ?? _modelToRemove)?.Explain(status) ?? status.Describe();

    private int ApplyAll(
        ReadOnlySpan<GeodeticPosition> positions, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, results, statuses);
        if (positions.Overlaps(results, out int offset) && offset != 0)
        {
            throw new ArgumentException(
                "The results may be the positions themselves, but may not overlap them in any other way.", nameof(results));
        }

        if (positions.Length >= Lanes.LeastWorthwhile)
        {
            ApplyByBlocks(positions, epochs, results, statuses);
        }
        else
        {
            for (int i = 0; i < positions.Length; i++)
            {
                TryApply(positions[i], epochs[Math.Min(i, epochs.Length - 1)], out results[i], out statuses[i]);
            }
        }

        return statuses.CountFailures();
    }

    [MethodImpl(Lanes.Kernel)]
    private void ApplyByBlocks(
        ReadOnlySpan<GeodeticPosition> positions, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses)
    {
        TransformBlock block = default;
        Span<GeodeticPosition> scratch = stackalloc GeodeticPosition[Lanes.Points];
        statuses.Clear();
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            Span<GeodeticPosition> done = scratch[..Math.Min(Lanes.Points, positions.Length - start)];
            block.Load(positions.Slice(start, done.Length), epochs.Length == 1 ? epochs : epochs.Slice(start, done.Length));
            if (_modelToAdd is not null)
            {
                block.AddDeformation(_modelToAdd);
            }

            if (_helmert is not null)
            {
                block.ApplyHelmert(_helmert);
            }

            if (_modelToRemove is not null)
            {
                block.RemoveDeformation(_modelToRemove, _inverse);
            }

            for (int i = block.Store(done) ? done.Length : 0; i < done.Length; i++)
            {
                if (!done[i].IsDefined)
                {
                    TryApply(positions[start + i], epochs[Math.Min(start + i, epochs.Length - 1)], out done[i], out statuses[start + i]);
                }
            }

            done.CopyTo(results[start..]);
        }
    }
}
