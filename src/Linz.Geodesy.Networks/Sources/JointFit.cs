using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The sources that explain a network's time series.</summary>
public sealed class JointFit
{
    internal JointFit(SourceModel model) => Model = model;

    /// <summary>The deformation model. Its blocks have the poles and their errors.</summary>
    public SourceModel Model { get; }

    /// <summary>The yearly deficit on each locked fault.</summary>
    public IReadOnlyList<SlipEstimate> Deficits { get; internal init; } = [];

    /// <summary>The events, in the job's order.</summary>
    public IReadOnlyList<EventEstimate> Events { get; internal init; } = [];

    /// <summary>The stations, in the job's order.</summary>
    public IReadOnlyList<JointStation> Stations { get; internal init; } = [];

    /// <summary>Each station's own movement in a year between events, beside the model's.</summary>
    public IReadOnlyList<SourceResidual> SteadyResiduals { get; internal init; } = [];

    /// <summary>The number of values fitted: one for each axis of each day of each station.</summary>
    public long Observations { get; internal init; }

    /// <summary>The RMS of their residuals.</summary>
    public double RmsMillimetres { get; internal init; }

    /// <summary>The residuals' size relative to their errors. If it is above 1, every stated error is scaled up by it.</summary>
    public double StandardErrorOfUnitWeight { get; internal init; }

    /// <summary>What was assumed or left out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The poles, the deficits, the events and the misfit.</summary>
    public override string ToString() => $"{Model.Blocks}\n"
        + string.Concat(
            Deficits.Select(deficit => $"{deficit.Model.Name}: {deficit.AsDeficit()}\n").Concat(Events.Select(each => $"{each}\n")))
        + "\n" + new TextTable("Stations", Invariant($"{Stations.Count}"))
            .Add("Observations", 0, Observations)
            .Add("RMS residual (mm)", 2, RmsMillimetres)
            .Add("Standard error of unit weight", 2, StandardErrorOfUnitWeight);
}
