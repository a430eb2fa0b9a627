using System.ComponentModel;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Nzgd2000;

/// <summary>
/// The datum transformation between one ITRF and NZGD2000, in both directions. Its successor is <see cref="Conversion"/>.
/// </summary>
/// <remarks>
/// Towards NZGD2000 a Helmert transform takes the position to ITRF96 at its epoch, and the deformation since 2000.0 is then taken out.
/// The batch forms allocate nothing, may work in place, and agree with the single forms within 1 µm. It is safe to share between threads.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Nzgd2000Transform
{
    private readonly CoordinateTransform _toNzgd2000;
    private readonly CoordinateTransform _fromNzgd2000;

    /// <summary>Creates the transformation with published parameters.</summary>
    /// <param name="frame">The ITRF.</param>
    /// <param name="model">The deformation model.</param>
    /// <param name="parameters">The Helmert parameters; <see cref="FrameParameters.Linz"/> if null.</param>
    /// <param name="inverse">How to take the deformation out.</param>
    /// <exception cref="GeodesyException">The frame is not an ITRF that the parameters cover.</exception>
    public Nzgd2000Transform(
        ReferenceFrame frame, DeformationModel model, FrameParameters? parameters = null, InverseMethod inverse = InverseMethod.Exact)
        : this(frame, (parameters ?? FrameParameters.Linz).Between(frame, ReferenceFrame.Itrf96), model, inverse)
    {
    }

    /// <summary>
    /// Creates the transformation with your own Helmert transform from the frame to NZGD2000's ITRF96, such as one you have fitted.
    /// </summary>
    public Nzgd2000Transform(ReferenceFrame frame, HelmertTransform toItrf96, DeformationModel model, InverseMethod inverse)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(frame, ReferenceFrame.Nzgd2000);
        _toNzgd2000 = new CoordinateTransform(frame, ReferenceFrame.Nzgd2000, toItrf96, model, inverse);
        _fromNzgd2000 = new CoordinateTransform(ReferenceFrame.Nzgd2000, frame, toItrf96.Inverse(), model, inverse);
    }

    /// <summary>The ITRF.</summary>
    public ReferenceFrame Frame => _toNzgd2000.From;

    /// <summary>The NZGD2000 coordinates of a mark, from its ITRF position at an epoch.</summary>
    /// <exception cref="PointException">The position or the epoch is undefined, or the model does not cover it.</exception>
    public GeodeticPosition ToNzgd2000(GeodeticPosition observed, Epoch epoch) => _toNzgd2000.Apply(observed, epoch);

    /// <summary>As <see cref="ToNzgd2000(GeodeticPosition, Epoch)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryToNzgd2000(GeodeticPosition observed, Epoch epoch, out GeodeticPosition result, out PointStatus status) =>
        _toNzgd2000.TryApply(observed, epoch, out result, out status);

    /// <summary>Converts a batch at one epoch, and returns the number of points that failed.</summary>
    public int ToNzgd2000(
        ReadOnlySpan<GeodeticPosition> observed, Epoch epoch, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        _toNzgd2000.Apply(observed, epoch, results, statuses);

    /// <summary>Converts a batch with an epoch for each point, and returns the number of points that failed.</summary>
    public int ToNzgd2000(
        ReadOnlySpan<GeodeticPosition> observed, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        _toNzgd2000.Apply(observed, epochs, results, statuses);

    /// <summary>The ITRF position at an epoch of a mark with these NZGD2000 coordinates.</summary>
    /// <exception cref="PointException">The position or the epoch is undefined, or the model does not cover it.</exception>
    public GeodeticPosition FromNzgd2000(GeodeticPosition mark, Epoch epoch) => _fromNzgd2000.Apply(mark, epoch);

    /// <summary>As <see cref="FromNzgd2000(GeodeticPosition, Epoch)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryFromNzgd2000(GeodeticPosition mark, Epoch epoch, out GeodeticPosition result, out PointStatus status) =>
        _fromNzgd2000.TryApply(mark, epoch, out result, out status);

    /// <summary>Converts a batch at one epoch, and returns the number of points that failed.</summary>
    public int FromNzgd2000(
        ReadOnlySpan<GeodeticPosition> marks, Epoch epoch, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        _fromNzgd2000.Apply(marks, epoch, results, statuses);

    /// <summary>Converts a batch with an epoch for each point, and returns the number of points that failed.</summary>
    public int FromNzgd2000(
        ReadOnlySpan<GeodeticPosition> marks, ReadOnlySpan<Epoch> epochs, Span<GeodeticPosition> results, Span<PointStatus> statuses) =>
        _fromNzgd2000.Apply(marks, epochs, results, statuses);
}
