using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Stations;

/// <summary>Where a station is expected to be at one epoch.</summary>
public sealed record StationPrediction
{
    private readonly GeocentricPosition? _position;

    internal StationPrediction(StationModel model, Epoch epoch, Vector3D millimetres, CovarianceMatrix? covariance)
    {
        (Code, Epoch, Frame, LocalCovariance) = (model.Code, epoch, model.Frame, covariance);
        Displacement = new LocalDisplacement(millimetres / 1000);
        _position = model is { Origin: { } origin, Axes.Count: 3 }
            ? origin + LocalAxes.At(origin.ToGeodetic()).ToGeocentric(Displacement)
            : null;
    }

    /// <summary>The station's name.</summary>
    public string Code { get; }

    /// <summary>When it is at <see cref="Position"/>.</summary>
    public Epoch Epoch { get; }

    /// <summary>The frame of <see cref="Position"/>, if it is known.</summary>
    public ReferenceFrame? Frame { get; private init; }

    /// <summary>The displacement from the model's origin, in the model's own frame. It is zero on an axis that the model lacks.</summary>
    public LocalDisplacement Displacement { get; }

    /// <summary>The covariance of east, north and up in m², if the model has any uncertainty.</summary>
    public CovarianceMatrix? LocalCovariance { get; }

    /// <summary>Whether the model has an origin and all three axes, and so gives a position.</summary>
    public bool HasPosition => _position.HasValue;

    /// <summary>The position.</summary>
    /// <exception cref="GeodesyException">The model gives displacements only.</exception>
    public GeocentricPosition Position
    {
        get => _position ?? throw new GeodesyException($"{Code}: the model gives displacements only, as it lacks an origin or an axis.");
        private init => _position = value;
    }

    /// <summary>The same prediction in another ITRF.</summary>
    /// <exception cref="GeodesyException">There is no position, or its frame is not known.</exception>
    public StationPrediction InFrame(ReferenceFrame frame) => frame == KnownFrame
        ? this
        : this with { Frame = frame, Position = FrameParameters.Linz.Between(KnownFrame, frame).Apply(Position, Epoch) };

    /// <summary>The same prediction in the frame to which a transform leads, which may be NZGD2000.</summary>
    /// <exception cref="GeodesyException">
    /// There is no position, the transform is from another frame, or it does not cover the place.
    /// </exception>
    public StationPrediction InFrame(CoordinateTransform transform) => transform.From == KnownFrame
        ? this with { Frame = transform.To, Position = transform.Apply(Position.ToGeodetic(), Epoch).ToGeocentric() }
        : throw new GeodesyException($"{Code}: the prediction is in {Frame}, and the transform is from {transform.From}.");

    /// <summary>The code, epoch and position, or the displacement if there is no position.</summary>
    public override string ToString() => $"{Code} at {Epoch}: {(HasPosition ? $"{Position} {Frame}".TrimEnd() : Displacement)}";

    private ReferenceFrame KnownFrame =>
        Frame ?? throw new GeodesyException(
            $"{Code}: the model does not name its frame, so it cannot be transformed. State it with {OptionName.StationFrame}.");
}
