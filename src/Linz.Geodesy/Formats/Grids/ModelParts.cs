using System.ComponentModel;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Lists the files that make up a model, for a program that must copy them or keep from overwriting them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ModelParts
{
    private static readonly string[] CsvFormFiles = [CsvModel.MainFile, "version.csv", "metadata.csv"];

    /// <summary>The files of whatever <see cref="ModelFile"/> opens at a path. In a folder, those of every version there.</summary>
    /// <remarks>No grid is read. Of a model that is missing or damaged, only the files that can be told are given.</remarks>
    public static IReadOnlyList<string> Of(string path) => Directory.Exists(path)
        ? [.. ModelFolder.OfDirectory(path).List(depth: 2).Select(name => Path.Combine(path, name)).SelectMany(FromFolder).Distinct()]
        : File.Exists(path) ? [path, .. Grids(path)] : [];

    private static IEnumerable<string> FromFolder(string file)
    {
        if (Path.GetFileName(file) != CsvModel.MainFile)
        {
            return DeformationModelFile.VersionOf(file) is null ? [] : [file, .. Grids(file)];
        }

        string folder = Path.GetDirectoryName(file)!;
        return CsvFormFiles.Select(name => Path.Combine(folder, name)).Concat(
            Directory.GetDirectories(folder).Where(part => File.Exists(Path.Combine(part, "component.csv")))
                .SelectMany(Directory.GetFiles));
    }

    private static string[] Grids(string master)
    {
        try
        {
            // A pipe has no length, and must not be drained here.
            if (new FileInfo(OutputFile.Resolve(master)) is not { Exists: true, Length: > 0 } || !DeformationModelFile.Recognises(master))
            {
                return [];
            }

            using var lines = LineReader.Open(master);
            string folder = Path.GetDirectoryName(Path.GetFullPath(master))!;
            return [.. JsonModel.GridFiles(JsonInput.Read(lines)).Select(grid => Path.Combine(folder, grid.Name))];
        }
        catch (GeodesyFormatException)
        {
            // It is a zip, or else opening the model will say what is wrong.
            return [];
        }
    }
}
