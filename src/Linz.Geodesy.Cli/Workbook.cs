using System.Globalization;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>Reads a sheet of an Excel workbook as the CSV that would hold its values in full, whatever their cells display.</summary>
internal static class Workbook
{
    public const int MostRows = 1 << 20, MostColumns = 1 << 14;
    public const long MostUnpackedBytes = 2L << 30;

    /// <summary>Returns a temporary file with a line for each row.</summary>
    /// <param name="stream">The workbook.</param>
    /// <param name="name">Its name, for messages.</param>
    /// <param name="sheet">The sheet's name, or null for the first that is visible and not empty.</param>
    /// <param name="terminal">Is told of the sheets that are not read.</param>
    public static Stream ReadAsCsv(Stream stream, string name, string? sheet, Terminal terminal)
    {
        // Old workbooks hold text in Windows' code pages.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using FileStream? copy = stream.CanSeek ? null : Temporary();
        if (copy is not null)
        {
            stream.CopyTo(copy);
        }

        FileStream csv = Temporary();
        try
        {
            using IExcelDataReader book = Readable(name, () => Open(copy ?? stream, name));
            (string? read, List<string> others) = (null, []);
            do
            {
                bool isEmpty = book.FieldCount == 0;
                if (read is null && (sheet is null
                    ? !isEmpty && book.VisibleState == "visible"
                    : sheet.Equals(book.Name, StringComparison.OrdinalIgnoreCase)))
                {
                    read = book.Name;
                    Write(book, csv, name, terminal.Cancellation);
                }
                else if (!isEmpty)
                {
                    others.Add($"'{book.Name}'");
                }
            }
            while (Readable(name, book.NextResult));

            _ = read ?? throw new GeodesyFormatException(
                name, 0,
                others is [] ? "found an empty workbook" : $"found the sheets {string.Join(", ", others)}; expected --sheet to name one");
            terminal.Warn(sheet is null && others is not []
                ? [$"Only the sheet '{read}' is read, and not {string.Join(", ", others)}. To choose, give --sheet."]
                : []);
            csv.Position = 0;
            return csv;
        }
        catch
        {
            csv.Dispose();
            throw;
        }
    }

    private static FileStream Temporary() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);

    // ZipArchive does not check an entry's CRC, and a damaged digit would otherwise be read as a coordinate.
    private static IExcelDataReader Open(Stream stream, string name)
    {
        stream.Position = 0;
        if (stream.ReadByte() == 'P')
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            string? problem = !zip.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase))
                    ? "found a zip file that is not an Excel workbook. "
                        + "Unpack it, and give the .shp or the table in it; or save it as .xlsx or CSV"
                : zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes
                    ? Invariant($"it unpacks to more than the limit of {MostUnpackedBytes:N0} bytes")
                : zip.Entries.All(IsSound) ? null
                : "a checksum is wrong, so the workbook is damaged";
            _ = problem is null ? 0 : throw new GeodesyFormatException(name, 0, problem);
        }

        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });

        static bool IsSound(ZipArchiveEntry entry)
        {
            var checksum = new Crc32();
            using Stream content = entry.Open();
            checksum.Append(content);
            return checksum.GetCurrentHashAsUInt32() == entry.Crc32;
        }
    }

    private static void Write(IExcelDataReader book, Stream csv, string name, CancellationToken cancellationToken)
    {
        if (book.FieldCount > MostColumns || book.RowCount > MostRows)
        {
            throw new GeodesyFormatException(
                name, 0, Invariant($"the sheet is larger than Excel's {MostRows:N0} rows of {MostColumns:N0} columns"));
        }

        using var text = new StreamWriter(csv, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
        while (Readable(name, () => book.Read() ? Line(book) : null) is { } line)
        {
            cancellationToken.ThrowIfCancellationRequested();
            text.WriteLine(line);
        }
    }

    private static string Line(IExcelDataReader row)
    {
        object?[] values = [.. Enumerable.Range(0, row.FieldCount).Select(row.GetValue)];

        // A heading may be wrapped in its cell, and must be on one line to be found.
        string lineBreak = values.Any(value => value is double or int or DateTime) ? "\n" : " ";
        return values.All(value => value is null) ? "" : string.Join(',', values.Select((value, column) => value switch
        {
            null => row.GetCellError(column) is { } error ? $"error: {error}" : "",
            DateTime time =>
                time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            bool truth => truth ? "TRUE" : "FALSE",

            // A code such as 0104 is often a number that is shown with its zeros.
            double number when double.IsInteger(number) && row.GetNumberFormatString(column) is ['0', '0', ..] zeros
                && zeros.All(digit => digit == '0') =>
                number.ToString(zeros, CultureInfo.InvariantCulture),
            IFormattable other => other.ToString(null, CultureInfo.InvariantCulture),
            _ => Cell(value.ToString()!.ReplaceLineEndings(lineBreak)),
        }));

        static string Cell(string text) =>
            text.AsSpan().ContainsAny(',', '"', '\n') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    // The reader lets through whatever its parsers throw.
    private static T Readable<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not (GeodesyException or OutOfMemoryException))
        {
            throw new GeodesyFormatException(name, 0, $"the workbook is damaged or has a password: {fault.Message.TrimEnd('.')}", fault);
        }
    }
}
