using System.Runtime.CompilerServices;
using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Cli;

/// <summary>Takes a command's input to the reader that suits it: a table, a workbook, or for a conversion a GIS file.</summary>
/// <remarks>The first bytes decide, so that a plain table loads none of the other readers.</remarks>
/// <param name="terminal">The files and their guards.</param>
/// <param name="operation">The work.</param>
/// <param name="input">The input's path.</param>
/// <param name="output">The output's path, or null.</param>
internal sealed class TableFiles(Terminal terminal, TableOperation operation, string input, string? output)
{
    private const int HeadBytes = 1 << 13;

    private static readonly string[] OtherFormats =
        [".shp", ".shx", ".dbf", ".gpkg", ".kml", ".kmz", ".gml", ".fgb", ".dxf", ".xlsx", ".xls", ".zip"];

    /// <summary>The format that was asked for, whatever the output's name.</summary>
    public TableFormat? Format { get; init; }

    /// <summary>The sheet of a workbook that was asked for.</summary>
    public string? Sheet { get; init; }

    private string Extension => Path.GetExtension(output)?.ToLowerInvariant() ?? "";

    private bool WritesShapefile => Extension == ".shp" && Format is null && operation is ConversionOperation;

    public TablePlan Explain() => Read(operation.Explain, ExplainFeatures);

    /// <summary>Runs the operation, and swaps its files in only if <paramref name="judge"/> then returns.</summary>
    public void Run(TableObserver observer, Action<TableSummary> judge)
    {
        if (!WritesShapefile && OtherFormats.Contains(Extension))
        {
            terminal.Warn($"{output} will hold text, as CSV or GeoJSON, whatever its name suggests.");
        }

        terminal.Together(() =>
        {
            // There is no summary if the reader of a pipe has left.
            if (Read(RunTable, (stream, name) => RunFeatures(stream, name, observer)) is { } summary)
            {
                judge(summary);
            }
        });

        TableSummary? RunTable(Stream table, string name)
        {
            TableSummary? summary = null;
            terminal.Write(output, stream => summary = operation.RunObserved(table, name, stream, observer, terminal.Cancellation));
            return summary;
        }
    }

    // Gzip, UTF-16 and a shapefile all have control characters. Any doubt is left to the features' reader, which knows a table too.
    private static bool MayBeFeatures(ReadOnlySpan<byte> head, ColumnMap? columns)
    {
        string text = $"{Encoding.Latin1.GetString(head)} {columns}".ToLowerInvariant();
        return text.AsSpan().TrimStart(" \t\r\n\u00ef\u00bb\u00bf") is ['{', ..] || text.Contains('\0') || head is [0x1F, 0x8B, ..]
            || text.Contains("wkt", StringComparison.Ordinal) || text.Contains("geom", StringComparison.Ordinal)
            || text.Contains("shape", StringComparison.Ordinal);
    }

    private T Read<T>(Func<Stream, string, T> table, Func<Stream, string, T> features) => terminal.Read(input, (stream, name) =>
    {
        stream = PeekedStream.Open(stream, HeadBytes, out byte[] head);
        bool isWorkbook = head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (Sheet is not null && !isWorkbook)
        {
            terminal.Warn("--sheet had no effect: the input is not a workbook.");
        }

        if (head is [3, ..] && name.EndsWith(".dbf", StringComparison.OrdinalIgnoreCase))
        {
            throw new GeodesyFormatException(name, 0, "found a shapefile's attributes; expected its .shp");
        }

        using Stream? sheet = isWorkbook ? Workbook.ReadAsCsv(stream, name, Sheet, terminal) : null;
        stream = sheet is null ? stream : PeekedStream.Open(sheet, HeadBytes, out head);
        return operation is ConversionOperation && (WritesShapefile || MayBeFeatures(head, operation.TextOptions?.Columns))
            ? features(stream, name)
            : table(stream, name);
    });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TablePlan ExplainFeatures(Stream stream, string name) => Features().Explain(Input(stream, name), terminal.Cancellation);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private TableSummary RunFeatures(Stream stream, string name, TableObserver observer)
    {
        // The parts are tried first, so that a long run is not lost to one that cannot be written.
        terminal.Reserve(
            WritesShapefile ? ((string[])[".shx", ".dbf", ".prj", ".cpg"]).Select(part => FeatureInput.PathOfPart(output!, part)) : []);
        return Features().Run(Input(stream, name), Write, observer, terminal.Cancellation);

        void Write(string extension, Action<Stream>? write)
        {
            string? path = output is null ? null : FeatureInput.PathOfPart(output, extension);
            if (write is null)
            {
                terminal.RemoveStale(path!);
            }
            else
            {
                terminal.Write(path, write);
            }
        }
    }

    private FeatureOperation Features() => new((ConversionOperation)operation)
    {
        OutputFormat =
            Format is null ? FeatureOperation.FormatOf(output) : Format == TableFormat.GeoJson ? FeatureFormat.GeoJson : FeatureFormat.Csv,
    };

    private FeatureInput Input(Stream stream, string name) => new(stream, name)
    {
        OpenPart = extension =>
        {
            string? path = input == "-" ? null : FeatureInput.PathOfPart(input, extension);
            terminal.Protect(File.Exists(path) ? path : null);
            return File.Exists(path)
                ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16)
                : null;
        },
    };
}
