using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>Steady motion since 2000.0 and no earthquakes, as in equation 2 of the 2008 GNS report.</summary>
public sealed class SecularDeformationModel : DeformationModel
{
    private readonly VelocityField? _field;
    private readonly LocalVelocity _everywhere;

    /// <summary>Creates a model from a velocity field, which it puts in ITRF96. As in NZGD2000, heights do not change.</summary>
    /// <exception cref="GeodesyException">The field's own frame is not known.</exception>
    public SecularDeformationModel(VelocityField field) => _field = field.InFrame(ReferenceFrame.Itrf96);

    /// <summary>Creates the model for one mark whose NZGD2000 velocity is known.</summary>
    public SecularDeformationModel(LocalVelocity velocity) => _everywhere = velocity;

    internal override void EvaluateBlock(ref DisplacementBlock block)
    {
        if (_field is null)
        {
            base.EvaluateBlock(ref block);
            return;
        }

        Span<GeodeticPosition> positions = stackalloc GeodeticPosition[Lanes.Points];
        Span<LocalVelocity> velocities = stackalloc LocalVelocity[Lanes.Points];
        block.Up = default;
        Lanes.Store(ref block.Latitude, ref block.Longitude, ref block.Up, positions);
        _field.VelocityAt(positions, velocities, stackalloc PointStatus[Lanes.Points]);
        Lanes.Load<LocalVelocity>(velocities, ref block.East, ref block.North, ref block.Up);
        block.Up = default;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            block.East[k] *= block.DecimalYear[k] - LaneMath.All(2000);
            block.North[k] *= block.DecimalYear[k] - LaneMath.All(2000);
        }
    }

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
    {
        (Vector3D velocity, PointStatus status) = (_everywhere.Vector, PointStatus.Ok);
        if (_field is not null)
        {
            _field.TryVelocityAt(position, out LocalVelocity local, out status);
            velocity = local.Vector with { Z = 0 };
        }

        displacement = new LocalDisplacement(velocity * (epoch.DecimalYear - 2000));
        return status == PointStatus.Ok && !velocity.IsFinite ? PointStatus.NoModelValue : status;
    }
}
