using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>The displacement since 2000.0 from blocks, locked faults and events.</summary>
/// <remarks>
/// If the blocks state their frame, their motion is put in ITRF96, and the model leads from NZGD2000 as the official one does.
/// What an event did before 2000.0 is already in a mark's NZGD2000 coordinates, so it is not counted. A model with no blocks is for adding
/// to another with <see cref="DeformationModel.Plus"/>.
/// </remarks>
public sealed class SourceModel : DeformationModel
{
    private readonly SourceEvent[] _events;
    private readonly double[] _factorsAt2000;
    private readonly VelocityField? _steady;

    /// <summary>Creates a model.</summary>
    /// <param name="blocks">The steady motion, or null for events alone.</param>
    /// <param name="events">The events.</param>
    public SourceModel(BlockModel? blocks, params IEnumerable<SourceEvent> events)
    {
        (Blocks, _events) = (blocks, [.. events]);
        _factorsAt2000 = Array.ConvertAll(_events, source => source.History.FactorAt(Epoch.Year2000));
        _steady = blocks?.Frame is null ? blocks : blocks.InFrame(ReferenceFrame.Itrf96);
        DeformationSource[] growing = [.. _events.Where(each => each.History.Kind == SourceHistoryKind.Steady).Select(each => each.Source)];
        SecularVelocity = blocks is null || growing.Length == 0 ? blocks : new SteadySum(blocks, growing);
    }

    /// <summary>One line to show whoever sees results from such a model.</summary>
    public static string Notice =>
        "This model was fitted to sources and is not the official NZGD2000 datum: it knows only the blocks, faults and events in it.";

    /// <summary>The steady motion between events, in its own frame, or null if there is none.</summary>
    public BlockModel? Blocks { get; }

    /// <summary>The blocks' velocities with those of any source that grows steadily, or null if there are no blocks.</summary>
    public VelocityField? SecularVelocity { get; }

    /// <summary>The events.</summary>
    public IReadOnlyList<SourceEvent> Events => _events.AsReadOnly();

    internal override ModelRole Role => Blocks switch
    {
        null => ModelRole.Events,
        { Frame: null } => ModelRole.Other("its blocks do not state their frame, so their motion cannot be put in ITRF96"),
        _ => ModelRole.Datum,
    };

    /// <inheritdoc/>
    public override string Explain(PointStatus status) =>
        status == PointStatus.OutsideModel ? $"{status.Describe()} (its blocks, within {Blocks?.Bounds})" : status.Describe();

    /// <summary>One line that counts the parts.</summary>
    public override string ToString() => "A model of sources "
        + Invariant($"(blocks: {Blocks?.Blocks.Count ?? 0}, locked faults: {Blocks?.Deficits.Count ?? 0}, events: {_events.Length})");

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
    {
        (Vector3D sum, displacement) = (default, default);
        if (_steady is not null)
        {
            if (!_steady.TryVelocityAt(position, out LocalVelocity velocity, out PointStatus status))
            {
                return status;
            }

            // With no vertical motion of its own, the model keeps heights fixed in ITRF96, as NZGD2000 does.
            sum = (Blocks!.HasVertical ? velocity.Vector : velocity.Vector with { Z = 0 }) * epoch.YearsSince(Epoch.Year2000);
        }

        for (int i = 0; i < _events.Length; i++)
        {
            double factor = _events[i].History.FactorAt(epoch) - _factorsAt2000[i];
            sum += factor == 0 ? default : _events[i].Source.MetresAt(position) * factor;
        }

        displacement = new LocalDisplacement(sum);
        return sum.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }

    private sealed class SteadySum(BlockModel blocks, DeformationSource[] growing) : VelocityField
    {
        public override GeographicBounds Bounds => blocks.Bounds;

        public override ReferenceFrame? Frame => blocks.Frame;

        protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
        {
            if (!blocks.TryVelocityAt(position, out velocity, out PointStatus status))
            {
                return status;
            }

            foreach (DeformationSource source in growing)
            {
                velocity += new LocalVelocity(source.MetresAt(position));
            }

            return velocity.Vector.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
        }
    }
}
