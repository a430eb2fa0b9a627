using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>
/// The choices in planning a <see cref="Conversion"/>. One that has no effect is named in <see cref="Conversion.Unused"/>.
/// </summary>
public sealed record ConversionOptions
{
    /// <summary>The deformation model of an NZGD2000 with no stated version, in place of the source's default.</summary>
    public DeformationModel? Model { get; init; }

    /// <summary>Serves as the geoid that a height datum needs, in place of the source's.</summary>
    public OffsetGrid? Geoid { get; init; }

    /// <summary>The Helmert parameters between ITRFs; <see cref="FrameParameters.Linz"/> if null.</summary>
    public FrameParameters? Parameters { get; init; }

    /// <summary>How to take the deformation out on the way to NZGD2000; <see cref="InverseMethod.Exact"/> if null.</summary>
    public InverseMethod? Inverse { get; init; }

    /// <summary>Whether to convert beyond an area of use wherever the mathematics holds. A grid is never extrapolated.</summary>
    public bool AllowsOutside { get; init; }
}
