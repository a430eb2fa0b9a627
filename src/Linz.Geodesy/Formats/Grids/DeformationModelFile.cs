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
    public static GridDeformationModel Open(string path, string? version = null) => Read(Locate(path, version), version);

    /// <summary>Opens a zip that holds either form. The stream is read to its end and left open; the name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The model is damaged or incomplete, or lacks that version.</exception>
    public static GridDeformationModel Open(Stream zip, string name, string? version) =>
        Read(Locate(ModelFolder.OfZip(zip, name), version), version);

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

    internal static string MasterName(string version) => MasterPrefix + version + MasterSuffix;

    /// <summary>The version in the name of one of LINZ's master files, or null for any other file.</summary>
    internal static string? VersionOf(string path) => Path.GetFileName(path) is var name
        && name.StartsWith(MasterPrefix, StringComparison.Ordinal) && name.EndsWith(MasterSuffix, StringComparison.Ordinal)
            ? name[MasterPrefix.Length..^MasterSuffix.Length]
            : null;

    /// <summary>The folder that holds a model's main file, and the name of that file if it is JSON rather than the CSV form's.</summary>
    internal static (ModelFolder Folder, string? Master) Locate(string path, string? version)
    {
        if (Directory.Exists(path))
        {
            return Locate(ModelFolder.OfDirectory(path), version);
        }

        using FileStream file = File.OpenRead(path);
        return IsZip(file)
            ? Locate(ModelFolder.OfZip(file, path), version)
            : (ModelFolder.OfDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetFileName(path));
    }

    private static (ModelFolder Folder, string? Master) Locate(ModelFolder folder, string? version)
    {
        string[] files = folder.List(depth: 2);
        IEnumerable<string> masters = files.Where(path => VersionOf(path) is { } found && found == (version ?? found));
        string? master = masters.MaxBy(VersionOf, StringComparer.Ordinal);
        string main = master ?? files.Where(path => Path.GetFileName(path) == CsvModel.MainFile).MinBy(path => path.Length)
            ?? throw new GeodesyFormatException(
                folder.Describe(""), 0, $"found no model; expected {CsvModel.MainFile} or {MasterName(version ?? "VERSION")}");
        return (folder.Around(main), Path.GetFileName(master));
    }

    internal static bool IsZip(FileStream file)
    {
        bool zip = file.ReadByte() == 'P' && file.ReadByte() == 'K';
        file.Position = 0;
        return zip;
    }

    private static GridDeformationModel Read((ModelFolder Folder, string? Master) source, string? version)
    {
        if (source is not (var folder, { } master))
        {
            return new CsvModel(source.Folder).Read(version);
        }

        using var lines = LineReader.Open(new MemoryStream(folder.Read(master)), folder.Describe(master));
        GridDeformationModel model = JsonModel.Read(JsonInput.Read(lines), folder);
        return version is null || version == model.Version
            ? model
            : throw new GeodesyFormatException(
                lines.Name, 0, $"found version {model.Version}; expected {version}. A JSON file is one version");
    }
}
