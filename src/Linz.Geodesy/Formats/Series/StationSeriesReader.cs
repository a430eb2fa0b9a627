using Linz.Geodesy.Formats.Series;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

/// <summary>Reads series as <see cref="StationSeriesFile"/> does, and is told what their files leave unsaid.</summary>
/// <remarks>What a file states is never overruled. A setting that a file has no use for is named in its series' notes.</remarks>
public sealed record StationSeriesReader
{
    private const int LinesToRecognise = 100;

    /// <summary>How to read ambiguous dates and numbers, and what the columns of a table mean.</summary>
    /// <remarks>A role is any heading that the reader knows, such as <c>code</c>, <c>date</c>, <c>east</c> or <c>up_mm</c>.</remarks>
    public TextOptions? Text { get; init; }

    /// <summary>The unit of displacements and standard errors that have none.</summary>
    public SeriesUnit Unit { get; init; }

    /// <summary>The axes of a file of bare numbers, in the order of their columns. A mom file has one.</summary>
    /// <exception cref="ArgumentException">An axis is given twice.</exception>
    public IReadOnlyList<StationAxis> AxisOrder
    {
        get;
        init => field = value.Distinct().Count() == value.Count && value.All(Enum.IsDefined)
            ? [.. value]
            : throw new ArgumentException("Each of east, north and up may be given once.", nameof(AxisOrder));
    } = [];

    /// <inheritdoc cref="StationSeriesFile.Read(string, TextOptions?)"/>
    public IReadOnlyList<StationSeries> Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <inheritdoc cref="StationSeriesFile.Read(Stream, string, TextOptions?)"/>
    public IReadOnlyList<StationSeries> Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    /// <inheritdoc cref="StationSeriesFile.ReadAll"/>
    public StationSeriesSet ReadAll(
        IEnumerable<string> paths, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default) =>
        StationSeriesFile.Gather(paths, Read, progress, cancellationToken);

    private StationSeries[] Read(LineReader lines)
    {
        var rows = new SeriesRows(lines, this);
        StationSeries[] read = MarkFile.IsSolution(lines) ? ReadSolution(lines) : ReadRows(lines, rows);
        return Array.ConvertAll(read, series => series with { Notes = [.. series.Notes, .. rows.UnusedSettings()] });
    }

    private StationSeries[] ReadSolution(LineReader lines)
    {
        IReadOnlyList<Mark> marks = MarkFile.Read(lines, Text is null ? null : Text with { Columns = null });
        return marks.FirstOrDefault(mark => mark.Epoch is null) is { } undated
            ? throw new GeodesyFormatException(lines.Name, 0, $"{undated.Code} has no epoch, which a series needs")
            : [.. StationSeries.FromMarks(marks)];
    }

    private StationSeries[] ReadRows(LineReader lines, SeriesRows rows)
    {
        string[] head = lines.Peek(LinesToRecognise);
        return PboSeries.Recognises(head) ? PboSeries.Read(lines, rows)
            : NglSeries.Recognises(head) ? NglSeries.Read(lines, rows)
            : Text?.Columns is not null ? TableSeries.Read(lines, rows)
            : JplSeries.Recognises(head) ? JplSeries.Read(lines, rows)
            : MomSeries.Recognises(head) && AxisOrder.Count < 2 ? MomSeries.Read(lines, rows)
            : TableSeries.Read(lines, rows);
    }
}
