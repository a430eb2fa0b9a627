using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>The choices in fitting a velocity field. By default everything is taken from the data.</summary>
public sealed record VelocityFieldOptions
{
    /// <summary>The grid, such as that of an existing model. By default one is generated around the sites.</summary>
    public SplineGrid? Grid { get; init; }

    /// <summary>How to generate it.</summary>
    public SplineGridOptions? GeneratedGrid { get; init; }

    /// <summary>The ITRF that the sites' velocities are in, which the model then states. Null for velocities relative to a plate.</summary>
    public ReferenceFrame? Frame { get; init; }

    /// <summary>The weight of the strain-rate penalty, in (yr/mm)². More is stiffer. By default cross-validation chooses it.</summary>
    public double? Smoothing { get; init; }

    /// <summary>
    /// The relative variance of strain rate, given a cell's centre. By default it is learned; <c>_ => 1</c> makes it uniform.
    /// </summary>
    public Func<GeodeticPosition, double>? StrainVariance { get; init; }

    /// <summary>The standard error of each component for sites that have none. By default such sites are refused.</summary>
    public double? DefaultErrorMillimetresPerYear { get; init; }

    /// <summary>The codes of sites to leave out, in any letter case.</summary>
    public IReadOnlyCollection<string> Exclude { get; init; } = [];
}
