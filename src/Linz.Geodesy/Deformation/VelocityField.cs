using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>The steady velocity of the ground over an area. Fields are immutable and safe to share between threads.</summary>
public abstract class VelocityField
{
    /// <summary>A rectangle that holds the field. The field need not fill it.</summary>
    public abstract GeographicBounds Bounds { get; }

    /// <summary>The ITRF that the velocities are in, or null if they are relative to a plate or the frame is not stated.</summary>
    public abstract ReferenceFrame? Frame { get; }

    /// <summary>Whether <see cref="UncertaintyAt"/> has answers.</summary>
    public virtual bool HasUncertainty => false;

    /// <summary>The velocity at a position. Height plays no part.</summary>
    /// <exception cref="PointException">The field does not cover the position.</exception>
    public LocalVelocity VelocityAt(GeodeticPosition position) =>
        TryVelocityAt(position, out LocalVelocity velocity, out PointStatus status) ? velocity : throw PointException.For(status, position);

    /// <summary>As <see cref="VelocityAt(GeodeticPosition)"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryVelocityAt(GeodeticPosition position, out LocalVelocity velocity, out PointStatus status)
    {
        velocity = default;
        status = position.IsDefined ? Evaluate(position, out velocity) : PointStatus.UndefinedPosition;
        velocity = status == PointStatus.Ok ? velocity : LocalVelocity.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>The velocities of a batch of positions, with a status for each.</summary>
    /// <returns>The number of points that failed.</returns>
    public int VelocityAt(ReadOnlySpan<GeodeticPosition> positions, Span<LocalVelocity> velocities, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, velocities, statuses);
        EvaluateQuickly(positions, velocities);
        for (int i = 0; i < positions.Length; i++)
        {
            statuses[i] = PointStatus.Ok;
            if (!velocities[i].Vector.IsFinite)
            {
                TryVelocityAt(positions[i], out velocities[i], out statuses[i]);
            }
        }

        return statuses.CountFailures();
    }

    /// <summary>The errors of the velocity at a position, or null if the field carries none or does not cover the position.</summary>
    public virtual VelocityUncertainty? UncertaintyAt(GeodeticPosition position) => null;

    /// <summary>The field with a rigid rotation subtracted, which is what gns_velocity does with the pole it asks for.</summary>
    public virtual VelocityField RelativeTo(EulerPole pole) =>
        new ShiftedVelocityField(this, null, (velocity, position) => velocity - pole.VelocityAt(position));

    /// <summary>Fits the pole that <see cref="RelativeTo"/> needs to match measured velocities, as in the report's Table 17.</summary>
    /// <exception cref="EstimationException">A code is repeated, a weight is missing, or the sites cannot fix a rotation.</exception>
    public EulerPoleFit FitPole(IEnumerable<SiteVelocity> sites, EulerPoleFitOptions? options = null) => EulerPoleEstimator.Fit(
        [.. sites], options, position => TryVelocityAt(position, out LocalVelocity velocity, out _) ? velocity : null, sign: -1);

    /// <summary>The field in an ITRF, by LINZ's parameters. The velocities of NZGD2000 are those of ITRF96.</summary>
    /// <exception cref="GeodesyException">The field's own frame is not known.</exception>
    public virtual VelocityField InFrame(ReferenceFrame frame)
    {
        ReferenceFrame target = frame.AsItrf();
        ReferenceFrame own = Frame ?? throw new GeodesyException(
            $"The velocity model does not state its frame, so it cannot be put in {frame}. Give the pole that takes it there, "
            + "or state its frame: when it is fitted, or in the first line of a solution.gns, as in frame=ITRF2014.");
        return own == target ? this : new ShiftedVelocityField(this, target, FrameParameters.Linz.Between(own, target).Apply);
    }

    /// <summary>A fast path for batches. It leaves undefined any velocity that it cannot do, and the plain path does the rest.</summary>
    internal virtual void EvaluateQuickly(ReadOnlySpan<GeodeticPosition> positions, Span<LocalVelocity> velocities) =>
        velocities.Fill(LocalVelocity.Undefined);

    /// <summary>Computes the velocity. The position is defined.</summary>
    protected abstract PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity);
}
