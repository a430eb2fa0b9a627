using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>Another field seen from a different frame or plate.</summary>
internal sealed class ShiftedVelocityField(
    VelocityField original, ReferenceFrame? frame, Func<LocalVelocity, GeodeticPosition, LocalVelocity> shift)
    : VelocityField
{
    public override GeographicBounds Bounds => original.Bounds;

    public override ReferenceFrame? Frame => frame;

    public override bool HasUncertainty => original.HasUncertainty;

    public override VelocityUncertainty? UncertaintyAt(GeodeticPosition position) => original.UncertaintyAt(position);

    internal override void EvaluateQuickly(ReadOnlySpan<GeodeticPosition> positions, Span<LocalVelocity> velocities)
    {
        original.EvaluateQuickly(positions, velocities);
        for (int i = 0; i < positions.Length; i++)
        {
            velocities[i] = Shift(velocities[i], positions[i]);
        }
    }

    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        original.TryVelocityAt(position, out velocity, out PointStatus status);
        velocity = Shift(velocity, position);
        return status;
    }

    // Height plays no part in a field, so the shift is that on the ellipsoid.
    private LocalVelocity Shift(LocalVelocity velocity, GeodeticPosition position) =>
        shift(velocity, new GeodeticPosition(position.LatitudeDegrees, position.LongitudeDegrees, 0));
}
