using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Reads the observations of a network: daily SINEX files, and folders of baseline and position tables.</summary>
public static class NetworkFile
{
    /// <summary>Reads the input to an adjustment.</summary>
    /// <param name="paths">
    /// SINEX files, folders of them, and folders with <c>baselines.csv</c> or <c>points.csv</c>, and perhaps <c>stations.csv</c> and
    /// <c>cross-covariance.csv</c>. SINEX files are used as differences if any station is fixed, and otherwise as positions.
    /// </param>
    /// <param name="fixedCodes">The stations to hold, or null for those that <c>stations.csv</c> marks as fixed.</param>
    /// <param name="options">How to read the tables. Stated columns go to each table that they fit.</param>
    /// <param name="progress">Told of each SINEX file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyFormatException">A file is damaged or is given twice, or a folder has no observations.</exception>
    /// <exception cref="EstimationException">A station in a SINEX file has no covariance, or appears twice.</exception>
    public static Network Read(
        IEnumerable<string> paths,
        IReadOnlyList<string>? fixedCodes = null,
        TextOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ILookup<bool, string> byKind = Once(paths).ToLookup(NetworkFolder.Recognises);
        var tables = new NetworkFolder(options);
        foreach (string folder in byKind[true])
        {
            tables.Read(folder, cancellationToken);
        }

        if (options?.Columns is { } map && !tables.HasUsedColumns)
        {
            throw new GeodesyException($"{OptionName.Columns} '{map}' fits no table of the network.");
        }

        var days = Network.FromDailySolutions(ReadDays(byKind[false], progress, cancellationToken), fixedCodes ?? tables.FixedCodes);
        return days with { Observations = [.. tables.Observations, .. days.Observations], KnownStations = tables.Stations };
    }

    /// <summary>Reads SINEX files. A folder stands for its files that end in .snx, .sinex or .ssc, with or without .gz.</summary>
    /// <exception cref="GeodesyFormatException">A file is damaged or is given twice, or a folder has no such files.</exception>
    public static IReadOnlyList<CoordinateSolution> ReadDays(
        IEnumerable<string> paths, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        string[] files = Once(paths.SelectMany(path => Directory.Exists(path) ? SinexFilesIn(path) : [path]));
        var days = new List<CoordinateSolution>();
        foreach (string file in files)
        {
            cancellationToken.ThrowIfCancellationRequested();
            progress?.Report(new WorkProgress("reading days", days.Count, files.Length));
            days.Add(SinexFile.Read(file));
        }

        return days.AsReadOnly();
    }

    /// <summary>The files that reading a path would open, so that a caller can avoid writing over them.</summary>
    public static IReadOnlyList<string> FilesRead(string path) =>
        NetworkFolder.Recognises(path) ? NetworkFolder.Tables(path) : Directory.Exists(path) ? SinexFilesIn(path) : [path];

    private static string[] SinexFilesIn(string folder) =>
        Directory.GetFiles(folder).Where(IsSinexName).Order(StringComparer.Ordinal).ToArray() is [_, ..] files
            ? files
            : throw new GeodesyFormatException(folder, 0, "found no SINEX files; expected names that end in .snx, .sinex or .ssc");

    // A name that starts with a dot is a hidden file, such as the "._" companions that macOS leaves in archives.
    private static bool IsSinexName(string path) => Path.GetFileName(path).ToUpperInvariant().Split('.')
        is [not "", .., "SNX" or "SINEX" or "SSC"] or [not "", .., "SNX" or "SINEX" or "SSC", "GZ"];

    // Observations that are read twice would silently get twice the weight.
    private static string[] Once(IEnumerable<string> paths)
    {
        var seen = new HashSet<string>();
        return [.. paths.Select(path => seen.Add(Identity(path)) ? path : throw new GeodesyFormatException(path, 0, "it is given twice"))];

        static string Identity(string path) =>
            OutputFile.Resolve(path) is [.. var packed, '.', 'g', 'z'] ? packed : OutputFile.Resolve(path);
    }
}
