using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Sources.Fitting;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>Fits blocks, locked faults, earthquakes, slow slips and volcanic sources to time series, all at once.</summary>
/// <remarks>
/// <para>
/// This is the inversion that sections 7.2.2 and 8 of the 2008 GNS report recommend. A station's series on one axis is
/// y(t) = Σₖ fₖ(t) aₖ + z(t) + noise. Here fₖ is the history of source k, aₖ = Gₖ xₖ is what that source does at the station, and z is the
/// station's own offset, steps, velocity and seasonal terms. Eliminating z leaves a small weight matrix on the amplitudes aₖ, so the days
/// are passed over once in each iteration, and the equations for x do not grow with them.
/// </para>
/// <para>
/// Slip is bounded and smoothed as by <see cref="SlipEstimator"/>. Dates, time scales and positions are improved by Gauss-Newton steps
/// from the values given, so those must be roughly right. The date of a step is searched for within 90 days.
/// </para>
/// </remarks>
public static class JointEstimator
{
    /// <summary>Runs a job, using every core.</summary>
    /// <exception cref="EstimationException">
    /// A series has no origin, the frames differ, blocks overlap, a block has too few stations, or an event has no data across it.
    /// </exception>
    public static JointFit Fit(SourceJob job, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        Refuse(
            job.Series.Where(series => series.Origin is null).Select(series => series.Code), "There are displacements but no position for");
        Refuse(job.Series.Where(series => series.Count == 0).Select(series => series.Code), "There are no data for");
        Refuse(
            job.Series.CountBy(series => series.Code, Mark.CodeComparer).Where(n => n.Value > 1).Select(n => n.Key),
            "There are two series for");
        Refuse(job.Events.CountBy(each => each.Name).Where(n => n.Value > 1).Select(n => n.Key), "Two events have the name");
        return new JointRun(job, FrameOf(job), new Work(progress, cancellationToken)).Run();
    }

    private static void Refuse(IEnumerable<string> names, string problem)
    {
        if (names.ToArray() is [_, ..] found)
        {
            throw new EstimationException($"{problem} {MarkCodes.List(found)}.");
        }
    }

    private static ReferenceFrame? FrameOf(SourceJob job)
    {
        ReferenceFrame? frame = job.Frame ?? job.Series.Select(series => series.Frame).FirstOrDefault(stated => stated is not null);
        if (frame == ReferenceFrame.Nzgd2000)
        {
            throw new EstimationException("The series must be in an ITRF: in NZGD2000 the motion has been taken out of them.");
        }

        return job.Series.FirstOrDefault(series => series.Frame is not null && series.Frame != frame) is StationSeries other
            ? throw new EstimationException(
                $"{other.Code} is in {other.Frame}, and the job is in {frame}. Put all the series in one frame.")
            : frame;
    }
}
