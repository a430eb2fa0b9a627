using System.Text.Json.Nodes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <content>Putting a base of any kind into PROJ's format.</content>
public sealed partial class ProjModel
{
    // Half the spacing of the official model's velocity grid.
    private const double SampledDegrees = 0.05;

    /// <summary>Opens anything that <see cref="ModelFile"/> does. A model of velocities alone is sampled onto a grid.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="version">The version wanted, or null for the latest there.</param>
    /// <exception cref="GeodesyException">The model is damaged, does not state its frame, or has events that are not on grids.</exception>
    public static ProjModel Open(string path, string? version = null) => ModelFile.TryOpenSources(path, version) switch
    {
        null when DeformationModelFile.Recognises(path) => OpenGrids(path, version),
        { Blocks.Frame: null } => throw new GeodesyException($"{path} does not state its frame. Fit it again, and give the frame."),
        null or { Events: [], Blocks.HasVertical: false } =>
            FromVelocities(Path.GetFileNameWithoutExtension(path), ModelFile.OpenVelocities(path, version)),
        _ => throw new GeodesyException(
            $"{path} cannot be put on grids: it has events or vertical motion. Add the earthquake to its job instead."),
    };

    /// <summary>Makes a model of NZGD2000 from steady velocities, sampled every 0.05°.</summary>
    /// <exception cref="GeodesyException">The field does not state its frame.</exception>
    public static ProjModel FromVelocities(string name, VelocityField field)
    {
        ArgumentNullException.ThrowIfNull(field);
        var grid = VelocityGrid.Sample(field.InFrame(ReferenceFrame.Itrf96), SampledDegrees);
        byte[] tiff = GeoTiffWriter.Write(grid, ReferenceFrame.Nzgd2000);
        string file = GridName("velocities", tiff);
        string note = Invariant($"The velocities of '{name}' were sampled every {SampledDegrees}°, which changes them by ")
            + Invariant($"{grid.RmsErrorMillimetresPerYear:F2} mm/yr RMS and at most {grid.GreatestErrorMillimetresPerYear:F2}.");
        return new ProjModel(VelocityGridFile.Master(name, grid, Epoch.Year2000, file, tiff), new() { [file] = tiff }, [note], []);
    }

    // A base in PROJ's format is copied byte for byte. It is read in full first, so that a damaged one is refused and not passed on.
    private static ProjModel OpenGrids(string path, string? version)
    {
        GridDeformationModel model = DeformationModelFile.Open(path, version);
        model.LoadAllGrids();
        Dictionary<string, byte[]> grids = [];
        if (DeformationModelFile.Locate(path, version) is not (var folder, { } name))
        {
            return new ProjModel(GridModelExport.Master(model, Add), grids, [], []);
        }

        using var lines = LineReader.Open(new MemoryStream(folder.Read(name)), folder.Describe(name));
        JsonObject master = JsonNode.Parse(lines.ReadToEnd())!.AsObject();
        foreach (JsonNode spatial in master["components"]!.AsArray().Select(component => component?["spatial_model"]).OfType<JsonNode>())
        {
            // Every grid goes beside the master file, so one from a folder below takes that folder into its name.
            string file = (string)spatial["filename"]!, flat = file.Replace('/', '-');
            (grids[flat], spatial["filename"]) = (folder.Read(file), flat);
        }

        return new ProjModel(master, grids, [], []);

        string Add(byte[] tiff)
        {
            string file = GridName("base", tiff);
            grids[file] = tiff;
            return file;
        }
    }
}
