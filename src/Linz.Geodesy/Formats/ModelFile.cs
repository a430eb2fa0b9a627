using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Opens a model of any kind, recognised by its content: a solution.gns, or whatever <see cref="DeformationModelFile"/> opens.
/// </summary>
public static class ModelFile
{
    /// <summary>Opens a model's steady velocities, in the model's own frame.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="version">The version wanted, or null for the latest there.</param>
    /// <exception cref="GeodesyFormatException">The model is damaged or incomplete, or lacks that version.</exception>
    public static VelocityField OpenVelocities(string path, string? version = null) =>
        DeformationModelFile.Recognises(path) ? DeformationModelFile.Open(path, version).SecularVelocity : OpenSpline(path, version);

    /// <summary>Opens a model for the datum transformation. A solution.gns becomes a <see cref="SecularDeformationModel"/>.</summary>
    /// <inheritdoc cref="OpenVelocities"/>
    public static DeformationModel OpenDeformation(string path, string? version = null) =>
        DeformationModelFile.Recognises(path)
            ? DeformationModelFile.Open(path, version)
            : new SecularDeformationModel(OpenSpline(path, version));

    private static SplineVelocityField OpenSpline(string path, string? version) =>
        SolutionGnsFile.Read(path) is var field && (version is null || version == field.Version)
            ? field
            : throw new GeodesyFormatException(path, 1, $"found version {field.Version ?? "none"}; expected {version}");
}
