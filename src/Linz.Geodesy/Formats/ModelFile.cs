using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Opens a model of any kind, recognised by its content: a solution.gns, a <see cref="SourceModelFile"/>, or whatever
/// <see cref="DeformationModelFile"/> opens.
/// </summary>
public static class ModelFile
{
    private static readonly string SourceMark = $"\"{SourceModelFile.Format}\"", JobMark = "\"linz-geodesy-source-job\"";

    /// <summary>Opens a model's steady velocities, in the model's own frame.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="version">The version wanted, or null for the latest there.</param>
    /// <exception cref="GeodesyFormatException">The model is damaged or incomplete, or lacks that version.</exception>
    public static VelocityField OpenVelocities(string path, string? version = null) =>
        !DeformationModelFile.Recognises(path) ? OpenSpline(path, version)
        : TryOpenSources(path, version) is not { } sources ? DeformationModelFile.Open(path, version).SecularVelocity
        : sources.SecularVelocity ?? throw new GeodesyFormatException(path, 0, "the model has only events, and so no steady velocities");

    /// <summary>Opens a model for the datum transformation. A solution.gns becomes a <see cref="SecularDeformationModel"/>.</summary>
    /// <inheritdoc cref="OpenVelocities"/>
    public static DeformationModel OpenDeformation(string path, string? version = null) =>
        DeformationModelFile.Recognises(path)
            ? (DeformationModel?)TryOpenSources(path, version) ?? DeformationModelFile.Open(path, version)
            : new SecularDeformationModel(OpenSpline(path, version));

    /// <summary>The line to show whoever sees results from a model that was patched or fitted to sources, or null for any other.</summary>
    public static string? NoticeOf(string path) => JsonText(path) switch
    {
        var text when text.Contains(SourceMark, StringComparison.Ordinal) => SourceModel.Notice,
        var text when text.Contains(ProjModel.Unofficial, StringComparison.Ordinal) => ProjModel.Notice,
        _ => null,
    };

    internal static SourceModel? TryOpenSources(string path, string? version) => JsonText(path) switch
    {
        var text when text.Contains(JobMark, StringComparison.Ordinal) =>
            throw new GeodesyFormatException(path, 0, "found a job; expected the model that fitting it gives"),
        var text when !text.Contains(SourceMark, StringComparison.Ordinal) => null,
        _ when version is not null =>
            throw new GeodesyFormatException(path, 0, $"found a fitted model, which has no versions; expected {version}"),
        _ => SourceModelFile.Read(path),
    };

    // The text of a JSON file, and nothing for a model of any other kind.
    private static string JsonText(string path)
    {
        if (Directory.Exists(path) || !DeformationModelFile.Recognises(path))
        {
            return "";
        }

        using FileStream file = File.OpenRead(path);
        using LineReader? lines = DeformationModelFile.IsZip(file) ? null : LineReader.Open(file, path);
        return lines?.ReadToEnd() ?? "";
    }

    private static SplineVelocityField OpenSpline(string path, string? version) =>
        path.EndsWith(".fsp", StringComparison.OrdinalIgnoreCase)
            ? throw new GeodesyFormatException(path, 0, "found a slip model; expected a deformation model. Patch one with it first")
        : SolutionGnsFile.Read(path) is var field && (version is null || version == field.Version)
            ? field
            : throw new GeodesyFormatException(path, 1, $"found version {field.Version ?? "none"}; expected {version}");
}
