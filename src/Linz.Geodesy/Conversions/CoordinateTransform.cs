using System.ComponentModel;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Nzgd2000;

/// <summary>Converts positions one way between any two frames. Its successor is <see cref="Conversion"/>.</summary>
/// <remarks>
/// The epoch is that of the ITRF position, whichever side it is on. Between two ITRFs the result is for that same epoch: the mark is not
/// moved. The throwing, <c>Try</c> and batch forms agree within 1 µm. It is immutable and safe to share between threads.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CoordinateTransform
{
    private readonly Route _route;
    private readonly DeformationModel? _model;

    /// <summary>Creates a transform.</summary>
    /// <param name="from">The frame of the positions given.</param>
    /// <param name="to">The frame wanted.</param>
    /// <param name="model">The deformation model. It is needed, and used, only if exactly one of the frames is NZGD2000.</param>
    /// <param name="parameters">The Helmert parameters; <see cref="FrameParameters.Linz"/> if null.</param>
    /// <param name="inverse">How to take the deformation out on the way to NZGD2000.</param>
    /// <exception cref="GeodesyException">The parameters do not cover a frame, or the model is not one of NZGD2000.</exception>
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
        (From, To) = (from, to);
        _model = NeedsModel(from, to) ? model ?? throw new ArgumentNullException(nameof(model)) : null;
        _route = new Route(Planner.BetweenFrames(from, to, helmert, _model, inverse), alwaysNeedsEpoch: true);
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
    public bool TryApply(GeodeticPosition position, Epoch epoch, out GeodeticPosition result, out PointStatus status) =>
        (status = _route.Apply(position, epoch, out result)) == PointStatus.Ok;

    /// <summary>Converts a batch of positions at one epoch, without allocating. The results may replace the positions in place.</summary>
    /// <returns>The number of points that failed.</returns>
    public int Apply(ReadOnlySpan<GeodeticPosition> positions, Epoch epoch, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        _route.Apply(positions, [epoch], results, statuses);

    /// <summary>
    /// Converts a batch of positions, each at its own epoch, without allocating. The results may replace the positions in place.
    /// </summary>
    /// <returns>The number of points that failed.</returns>
    public int Apply(
        ReadOnlySpan<GeodeticPosition> positions, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses)
    {
        Guard.OnePerPoint(epochs, positions.Length);
        return _route.Apply(positions, epochs, results, statuses);
    }

    /// <summary>The reason for a failure as a lower-case phrase, with the model's own limits where it has them.</summary>
    public string Explain(PointStatus status) => _model?.Explain(status) ?? status.Describe();
}
