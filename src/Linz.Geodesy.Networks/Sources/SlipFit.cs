namespace Linz.Geodesy.Networks.Sources;

/// <summary>The slip that explains some displacements.</summary>
public sealed class SlipFit : SiteFit
{
    internal SlipFit(SlipEstimate slip, SourceResidual[] residuals, double standardErrorOfUnitWeight, IEnumerable<string> warnings)
        : base(residuals, standardErrorOfUnitWeight, warnings) => Slip = slip;

    /// <summary>The slip, with its magnitude, errors and resolution.</summary>
    public SlipEstimate Slip { get; }

    /// <summary>The magnitude and the misfit.</summary>
    public override string ToString() => $"{Slip.Model.Name}: {Slip}\n\n{Summary("mm")}";
}
