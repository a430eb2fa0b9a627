using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Stations;

/// <summary>
/// How to fit a station. By default the model is an offset, a velocity and both seasonal terms, as far as the data determine them.
/// </summary>
public sealed record StationFitOptions
{
    /// <summary>Models to start from. A station takes the one with its code; a lone model with another code is a pattern for any.</summary>
    public IReadOnlyList<StationModel> StartModels { get; init => field = [.. value]; } = [];

    /// <summary>Events to add to the starting terms.</summary>
    public IReadOnlyList<StationEvent> Events { get; init => field = [.. value]; } = [];

    /// <summary>Whether to search the data for steps, velocity changes, slow slip and decays.</summary>
    public bool ChooseTerms { get; init; }

    /// <summary>Whether that search may choose a logarithmic decay, which LINZ's XML cannot hold.</summary>
    public bool AllowLogarithmicDecay { get; init; } = true;

    /// <summary>What to assume about the noise.</summary>
    public NoiseKind Noise { get; init; }

    /// <summary>Whether power-law noise may have short-memory noise beside it, where the likelihood favours that.</summary>
    public bool AllowShortMemory { get; init; } = true;

    /// <summary>Runs of days to leave out. The model records them, so fits that start from it leave them out too.</summary>
    public IReadOnlyList<ExcludedPeriod> ExcludedPeriods { get; init => field = [.. value]; } = [];

    /// <summary>The last epoch to use, if not the end of the series.</summary>
    public Epoch? Until { get; init; }

    /// <summary>Whether to ignore the series' own standard errors and give all days the same weight, even in a noisy spell.</summary>
    public bool EqualWeights { get; init; }

    /// <summary>
    /// How many sigmas beyond its neighbours make a day an outlier: 5 unless set, or null to keep every day, even that of an earthquake.
    /// </summary>
    public double? OutlierSigmas
    {
        get;
        init => field = value is { } sigmas ? Guard.InRange(sigmas, 2, double.MaxValue, nameof(OutlierSigmas)) : null;
    } = OutlierScreen.DefaultSigmas;

    /// <summary>Whether to solve for the dates of all slow slips, ramps and velocity changes that are not held as a whole.</summary>
    public bool SolveDates { get; init; }

    /// <summary>Whether terms that are held as a whole have their amplitudes estimated all the same, as in LINZ's linear refit.</summary>
    public bool RefitAmplitudes { get; init; }

    /// <summary>The most steps of the search for dates and time scales. A fit that needs more fails.</summary>
    public int MostIterations { get; init => field = (int)Guard.Positive(value, nameof(MostIterations)); } = 200;

    /// <summary>Whether to find the MIDAS velocity and the doubts. A postdiction makes thousands of fits, and reads neither.</summary>
    internal bool IsCrossChecked { get; init; } = true;
}
