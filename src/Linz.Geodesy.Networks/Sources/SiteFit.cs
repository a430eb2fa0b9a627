namespace Linz.Geodesy.Networks.Sources;

/// <summary>How well sources explain what some sites did. For velocities, every length is the movement of one year.</summary>
public abstract class SiteFit
{
    private protected SiteFit(SourceResidual[] residuals, double standardErrorOfUnitWeight, IEnumerable<string> warnings) =>
        (Residuals, StandardErrorOfUnitWeight, Warnings) = (residuals.AsReadOnly(), standardErrorOfUnitWeight, [.. warnings]);

    /// <summary>Each site, in the order given.</summary>
    public IReadOnlyList<SourceResidual> Residuals { get; }

    /// <summary>The RMS residual per component.</summary>
    public double RmsMillimetres => SourceResidual.Rms(Residuals.Select(site => site.Residual));

    /// <summary>The same when each tenth of the sites in turn is predicted from the others.</summary>
    public double LeftOutRmsMillimetres => SourceResidual.Rms(Residuals.Select(site => site.LeftOut));

    /// <summary>The residuals' size relative to their errors. If it is above 1, every stated error is scaled up by it.</summary>
    public double StandardErrorOfUnitWeight { get; }

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private protected string Summary(string unit) => new TextTable("Sites", Invariant($"{Residuals.Count}"))
        .Add($"RMS residual ({unit})", 2, RmsMillimetres)
        .Add($"RMS when left out ({unit})", 2, LeftOutRmsMillimetres)
        .Add("Standard error of unit weight", 2, StandardErrorOfUnitWeight)
        .ToString();
}
