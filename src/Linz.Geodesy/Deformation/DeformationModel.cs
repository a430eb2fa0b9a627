namespace Linz.Geodesy.Deformation;

/// <summary>How far the ground at a place has moved by an epoch.</summary>
/// <remarks>
/// For NZGD2000 the displacement is looked up at the NZGD2000 position and added to it to give the ITRF96 position.
/// Height plays no part. Models are immutable and safe to share between threads.
/// </remarks>
public abstract class DeformationModel
{
    /// <summary>Whether the model leads from NZGD2000 to ITRF96. One that an application derives is taken at its word.</summary>
    internal virtual ModelRole Role => ModelRole.Datum;

    /// <summary>The epochs at which a published model steps. It dates them by the day, so each may be a day from its earthquake.</summary>
    internal virtual IEnumerable<Epoch> Jumps => [];

    /// <summary>The displacement at a position and epoch.</summary>
    /// <exception cref="PointException">The model does not cover the position or the epoch.</exception>
    public LocalDisplacement DisplacementAt(GeodeticPosition position, Epoch epoch) =>
        TryDisplacementAt(position, epoch, out LocalDisplacement displacement, out PointStatus status)
            ? displacement
            : throw PointException.For(status, position, Explain(status));

    /// <summary>As <see cref="DisplacementAt(GeodeticPosition, Epoch)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryDisplacementAt(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement, out PointStatus status)
    {
        displacement = default;
        status = !position.IsDefined ? PointStatus.UndefinedPosition
            : !epoch.IsDefined ? PointStatus.MissingEpoch
            : Evaluate(position, epoch, out displacement);
        displacement = status == PointStatus.Ok ? displacement : LocalDisplacement.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>The displacements of a batch of positions, with a status for each.</summary>
    /// <returns>The number of points that failed.</returns>
    public int DisplacementAt(
        ReadOnlySpan<GeodeticPosition> positions, Epoch epoch, Span<LocalDisplacement> displacements, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, displacements, statuses);
        for (int i = 0; i < positions.Length; i++)
        {
            TryDisplacementAt(positions[i], epoch, out displacements[i], out statuses[i]);
        }

        return statuses.CountFailures();
    }

    /// <summary>The sum of this model and another, which fails wherever either does.</summary>
    public DeformationModel Plus(DeformationModel other) => new SumOfModels(this, other ?? throw new ArgumentNullException(nameof(other)));

    /// <summary>The reason for a failure as a lower-case phrase, with the model's own limits where it has them.</summary>
    public virtual string Explain(PointStatus status) => status.Describe();

    /// <summary>Fills a block's displacements, with NaN for any point that fails or is left to the plain path.</summary>
    internal virtual void EvaluateBlock(ref DisplacementBlock block)
    {
        for (int i = 0; i < Lanes.Points; i++)
        {
            TryDisplacementAt(block.PositionOf(i), block.EpochOf(i), out LocalDisplacement displacement, out _);
            (block.East.Values[i], block.North.Values[i], block.Up.Values[i]) = displacement.Vector;
        }
    }

    /// <summary>Computes the displacement. The position and the epoch are both defined.</summary>
    protected abstract PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement);

    private sealed class SumOfModels(DeformationModel first, DeformationModel second) : DeformationModel
    {
        internal override ModelRole Role => first.Role.Plus(second.Role);

        internal override IEnumerable<Epoch> Jumps => first.Jumps.Union(second.Jumps);

        protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
        {
            if (first.TryDisplacementAt(position, epoch, out displacement, out PointStatus status))
            {
                second.TryDisplacementAt(position, epoch, out LocalDisplacement more, out status);
                displacement += more;
            }

            return status;
        }
    }
}
