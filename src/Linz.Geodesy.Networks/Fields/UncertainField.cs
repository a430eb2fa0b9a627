using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>A fitted field together with the errors that only the fit knows.</summary>
internal sealed class UncertainField(VelocityFieldFit fit) : VelocityField
{
    public override GeographicBounds Bounds => fit.Field.Bounds;

    public override ReferenceFrame? Frame => fit.Field.Frame;

    public override bool HasUncertainty => true;

    public override VelocityUncertainty? UncertaintyAt(GeodeticPosition position) =>
        position.IsDefined && fit.Field.Grid.Contains(position) ? fit.UncertaintyAt(position) : null;

    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        fit.Field.TryVelocityAt(position, out velocity, out PointStatus status);
        return status;
    }
}
