using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Fields;

/// <summary>A simulated velocity field, given by a formula over a rectangle.</summary>
internal sealed class FormulaField(
    Func<GeodeticPosition, LocalVelocity> formula, GeographicBounds? bounds = null, ReferenceFrame? frame = null)
    : VelocityField
{
    public override GeographicBounds Bounds { get; } = bounds ?? GeographicBounds.FromDegrees(-180, -90, 180, 90);

    public override ReferenceFrame? Frame => frame;

    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        velocity = formula(position);
        return Bounds.Contains(position) ? PointStatus.Ok : PointStatus.OutsideModel;
    }
}
