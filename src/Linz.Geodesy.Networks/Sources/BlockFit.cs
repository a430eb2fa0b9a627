using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The block rotations and slip deficits that explain some velocities.</summary>
public sealed class BlockFit : SiteFit
{
    internal BlockFit(
        BlockModel model, SlipEstimate[] deficits, SourceResidual[] residuals, double unitWeight, IEnumerable<string> warnings)
        : base(residuals, unitWeight, warnings) => (Model, Deficits) = (model, deficits.AsReadOnly());

    /// <summary>The velocities, within a degree of the rectangle around the sites. Its blocks have the poles and their errors.</summary>
    public BlockModel Model { get; }

    /// <summary>The yearly deficit on each fault, with its errors and resolution.</summary>
    public IReadOnlyList<SlipEstimate> Deficits { get; }

    /// <summary>The sites that were given more than once, and weighed together. Different codes at one place are joined by +.</summary>
    public IReadOnlyList<string> Repeated { get; internal init; } = [];

    /// <summary>The poles, the deficits and the misfit.</summary>
    public override string ToString() =>
        $"{Model}\n{string.Concat(Deficits.Select(deficit => $"{deficit.Model.Name}: {deficit.AsDeficit()}\n\n"))}{Summary("mm/yr")}"
        + (Repeated.Count > 0 ? $"Weighed together: {MarkCodes.List(Repeated)}\n" : "");
}
