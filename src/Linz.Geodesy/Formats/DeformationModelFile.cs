using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Opens a gridded deformation model, such as LINZ's official one, in either of its published forms.</summary>
public static class DeformationModelFile
{
    private const string MasterPrefix = "nz_linz_nzgd2000-", MasterSuffix = ".json";

    /// <summary>Opens a JSON master file with its GeoTIFF grids beside it, or a folder or zip that holds either form.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="version">The version wanted, such as 20180701, or null for the latest there.</param>
    /// <exception cref="GeodesyFormatException">The model is damaged or incomplete, or lacks that version.</exception>
    public static GridDeformationModel Open(string path, string? version = null)
    {
        if (Directory.Exists(path))
        {
            return Open(ModelFolder.OfDirectory(path), version);
        }

        using FileStream file = File.OpenRead(path);
        if (IsZip(file))
        {
            return Open(file, path, version);
        }

        GridDeformationModel model = ReadMaster(file, path, ModelFolder.OfDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!));
        return version is null || version == model.Version
            ? model
            : throw new GeodesyFormatException(path, 0, $"found version {model.Version}; expected {version}. Each JSON file is one version");
    }

    /// <summary>Opens a zip that holds either form. The stream is read to its end and left open; the name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The model is damaged or incomplete, or lacks that version.</exception>
    public static GridDeformationModel Open(Stream zip, string name, string? version) => Open(ModelFolder.OfZip(zip, name), version);

    /// <summary>Whether a path is a folder, a zip or JSON, as opposed to a solution.gns.</summary>
    internal static bool Recognises(string path)
    {
        if (Directory.Exists(path))
        {
            return true;
        }

        using FileStream file = File.OpenRead(path);
        if (IsZip(file))
        {
            return true;
        }

        using var lines = LineReader.Open(file, path);
        return string.Concat(lines.Peek(10)).TrimStart().StartsWith('{');
    }

    internal static bool IsZip(FileStream file)
    {
        bool zip = file.ReadByte() == 'P' && file.ReadByte() == 'K';
        file.Position = 0;
        return zip;
    }

    internal static string MasterName(string version) => MasterPrefix + version + MasterSuffix;

    /// <summary>The version in the name of one of LINZ's master files, or null for any other file.</summary>
    internal static string? VersionOf(string path) =>
        Path.GetFileName(path) is var name && name.StartsWith(MasterPrefix, StringComparison.Ordinal) && name.EndsWith(MasterSuffix, StringComparison.Ordinal)
            ? name[MasterPrefix.Length..^MasterSuffix.Length]
            : null;

    /// <summary>Of some files, the master file of a version, or of the latest.</summary>
    internal static string? FindMaster(IEnumerable<string> paths, string? version) =>
        paths.Where(path => VersionOf(path) is { } found && found == (version ?? found)).MaxBy(VersionOf, StringComparer.Ordinal);

    /// <summary>Of some files, the model.csv nearest the top.</summary>
    internal static string? FindCsvModel(IEnumerable<string> paths) => paths.Where(path => Path.GetFileName(path) == CsvModel.MainFile).MinBy(path => path.Length);

    internal static GridDeformationModel Open(ModelFolder folder, string? version)
    {
        string[] files = folder.List();
        if (FindMaster(files, version) is { } master)
        {
            return ReadMaster(new MemoryStream(folder.Read(master)), folder.Describe(master), folder.Around(master));
        }

        return FindCsvModel(files) is { } main
            ? new CsvModel(folder.Around(main)).Read(version)
            : throw new GeodesyFormatException(folder.Describe(""), 0, $"found no model; expected {CsvModel.MainFile} or {MasterName(version ?? "VERSION")}");
    }

    private static GridDeformationModel ReadMaster(Stream json, string name, ModelFolder folder)
    {
        using var lines = LineReader.Open(json, name);
        return JsonModel.Read(JsonInput.Read(lines), folder);
    }
}
