using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Formats;

/// <summary>
/// A velocity model of New Zealand's main islands that needs no download. It has no earthquakes and is not the legal datum.
/// </summary>
/// <remarks>It is this library's own fit to the site velocities in Tables 6 and 18 of the 2008 GNS report.</remarks>
public static class BuiltinModel
{
    private static readonly Lazy<SplineVelocityField> Loaded = new(() =>
    {
        using Stream resource = typeof(BuiltinModel).Assembly.GetManifestResourceStream("builtin.gns")!;
        return SolutionGnsFile.Read(resource, "the built-in model");
    });

    /// <summary>The velocities, in ITRF2000. Wrap them in a <see cref="SecularDeformationModel"/> to transform positions.</summary>
    public static SplineVelocityField Field => Loaded.Value;

    /// <summary>One line to show whoever sees results from this model.</summary>
    public static string Notice =>
        "The built-in model has no earthquakes and is not the legal NZGD2000 datum: expect errors of 0.1 m, or metres near faults.";
}
