using System.Collections.Concurrent;
using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Stations;

/// <summary>Fits models to station series by weighted nonlinear least squares. No starting amplitudes are needed.</summary>
/// <remarks>
/// On each axis the model is y(t) = Σ a f(t; θ), the sum of section 6 of the 2008 GNS report: an amplitude a for each term, times a
/// curve f whose date and time scale θ the three axes share. For given θ the amplitudes are a linear problem, which is solved exactly,
/// so the Levenberg-Marquardt search is over θ alone. The covariance covers both, and is scaled by the residuals.
/// </remarks>
public static class StationFitter
{
    /// <summary>Fits one station.</summary>
    /// <exception cref="EstimationException">The data are too few, cannot separate two terms, or the search does not converge.</exception>
    public static StationFit Fit(StationSeries series, StationFitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(series);
        try
        {
            return new FitRun(series, options ?? new StationFitOptions(), cancellationToken).Run();
        }
        catch (EstimationException fault)
        {
            throw new EstimationException($"{series.Code}: {fault.Message}.", fault);
        }
    }

    /// <summary>Fits many stations in parallel. One that fails does not stop the rest.</summary>
    public static StationFitSet FitAll(
        IReadOnlyList<StationSeries> series,
        StationFitOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var fits = new StationFit?[series.Count];
        var failures = new StationFailure?[series.Count];
        int done = 0;
        InParallel(Enumerable.Range(0, series.Count), FitOne, cancellationToken);
        return new StationFitSet([.. fits.OfType<StationFit>()], [.. failures.OfType<StationFailure>()]);

        void FitOne(int index)
        {
            try
            {
                fits[index] = Fit(series[index], options, cancellationToken);
            }
            catch (EstimationException fault)
            {
                failures[index] = new StationFailure(series[index].Code, fault.Message);
            }

            progress?.Report(new WorkProgress("fitting stations", Interlocked.Increment(ref done), series.Count));
        }
    }

    /// <summary>Fits the stations of one region, estimates the signal that they share, removes it and fits them again.</summary>
    /// <remarks>The models then lack that signal: give the result's common mode to <see cref="StationForecast"/> to add it back.</remarks>
    /// <exception cref="EstimationException">No day has three stations that could be fitted.</exception>
    public static StationFitSet FitAllWithoutCommonMode(
        IReadOnlyList<StationSeries> series,
        StationFitOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new StationFitOptions();
        var commonMode = CommonMode.Estimate(FitAll(series, options with { Noise = NoiseKind.White }, progress, cancellationToken).Fits);
        return FitAll([.. series.Select(commonMode.RemoveFrom)], options, progress, cancellationToken) with { CommonMode = commonMode };
    }

    // Stations differ greatly in cost, so they are handed out one at a time.
    internal static void InParallel<T>(IEnumerable<T> stations, Action<T> job, CancellationToken cancellationToken) => Parallel.ForEach(
        Partitioner.Create(stations, EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount },
        job);
}
