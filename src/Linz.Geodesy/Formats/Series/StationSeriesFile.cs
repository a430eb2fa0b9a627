using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the daily solutions of continuous stations, telling the format from the content, and writes them as CSV.</summary>
/// <remarks>
/// The formats are LINZ's XYZ CSV, GeoNet's FITS and Tilde, NGL's tenv, tenv3 and txyz2, PBO's pos and CSV, JPL's series, neu, Hector's
/// mom, SINEX, Bernese CRD, and tables with <c>epoch</c> and <c>x,y,z</c>, <c>lat,lon,height</c> or any of <c>de_mm,dn_mm,du_mm</c>. A
/// format that does not name the station takes it from the file's name. <see cref="StationSeriesReader"/> can be told a unit or a layout.
/// </remarks>
public static class StationSeriesFile
{
    /// <summary>Reads a series for each station in a file.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged, ambiguous or in none of the formats.</exception>
    public static IReadOnlyList<StationSeries> Read(string path, TextOptions? options = null) =>
        new StationSeriesReader { Text = options }.Read(path);

    /// <summary>Reads a series for each station in a stream, which is left open. The name stands for a file's name.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged, ambiguous or in none of the formats.</exception>
    public static IReadOnlyList<StationSeries> Read(Stream stream, string name, TextOptions? options = null) =>
        new StationSeriesReader { Text = options }.Read(stream, name);

    /// <summary>Reads files, and the files in folders, and joins the parts of each station. A bad file does not stop the rest.</summary>
    public static StationSeriesSet ReadAll(
        IEnumerable<string> paths,
        TextOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new StationSeriesReader { Text = options }.ReadAll(paths, progress, cancellationToken);

    /// <summary>Writes displacements and their standard errors as CSV, and leaves the stream open. Origins are not written.</summary>
    public static void Write(Stream stream, params IEnumerable<StationSeries> series)
    {
        CsvWriter csv = new CsvWriter().Row("code", "epoch", "de_mm", "dn_mm", "du_mm", "sigma_e_mm", "sigma_n_mm", "sigma_u_mm");
        foreach (StationSeries station in series)
        {
            double[][] columns = [.. station.Values.Millimetres, .. station.Values.Sigmas];
            foreach ((int index, double day) in station.Values.Days.Index())
            {
                csv.Text(station.Code).Text($"{Epoch.FromDaysSince2000(day)}");
                Array.ForEach(columns, column => csv.Number(column[index], 3));
                csv.EndRow();
            }
        }

        csv.FlushTo(stream);
    }

    /// <summary>Reads files, and the files in folders, and joins the parts of each station. A bad file does not stop the rest.</summary>
    /// <param name="paths">The files and folders.</param>
    /// <param name="read">Reads one file, so that each can have settings of its own.</param>
    /// <param name="progress">Told of each file.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static StationSeriesSet Gather(
        IEnumerable<string> paths,
        Func<string, IEnumerable<StationSeries>> read,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(read);
        string[] files = [.. paths.SelectMany(FilesAt)];
        (List<StationSeries> parts, List<StationSeries> joined, List<StationFailure> failures) = ([], [], []);
        foreach ((int index, string file) in files.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            Try(file, () => parts.AddRange(read(file)));
            progress?.Report(new WorkProgress("reading series", index + 1, files.Length));
        }

        foreach (IGrouping<string, StationSeries> station in parts.GroupBy(part => part.Code, Mark.CodeComparer))
        {
            Try(station.Key, () => joined.AddRange(StationSeries.Combine(station)));
        }

        return new StationSeriesSet(joined, failures);

        void Try(string name, Action job)
        {
            try
            {
                job();
            }
            catch (Exception fault) when (fault is GeodesyException or IOException or UnauthorizedAccessException)
            {
                failures.Add(new StationFailure(name, fault.Message));
            }
        }
    }

    /// <summary>The files of a folder, in order and without hidden ones; or for any other path, itself.</summary>
    /// <remarks>An empty folder is left as it is, so that the reader refuses it by name.</remarks>
    public static IEnumerable<string> FilesAt(string path) =>
        Directory.Exists(path) && Directory.GetFiles(path, "*", new EnumerationOptions()) is { Length: > 0 } files
            ? files.Order(StringComparer.Ordinal)
            : [path];
}
