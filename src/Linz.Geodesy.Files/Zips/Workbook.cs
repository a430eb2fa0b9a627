using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>Reads a sheet of an Excel workbook as the table that would hold its values in full, whatever their cells display.</summary>
/// <remarks>A sheet has titles, units and notes wherever a text file can, so it is given to the same reader to find its header.</remarks>
internal static class Workbook
{
    public const int MostRows = 1 << 20, MostColumns = 1 << 14;

    public static Dataset Open(Opening input)
    {
        // Old workbooks hold text in Windows' code pages.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Stream stream = input.IsZip ? Checked(input.Zip, input.Cancellation) : input.Seekable();
        using IExcelDataReader book =
            Readable(input.Name, () => ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }));
        FileStream table = input.Job.Own(Spool.Create());
        string? wanted = input.Job.TakeSheet(), read = null;
        List<string> others = [];
        do
        {
            bool isEmpty = book.FieldCount == 0;
            bool suits = wanted?.Equals(book.Name, StringComparison.OrdinalIgnoreCase) ?? (!isEmpty && book.VisibleState == "visible");
            if (read is null && suits)
            {
                read = book.Name;
                Write(book, table, input);
            }
            else if (!isEmpty)
            {
                others.Add(book.Name);
            }
        }
        while (Readable(input.Name, book.NextResult));

        if (read is null)
        {
            throw new GeodesyFormatException(input.Name, 0, others is []
                ? "found an empty workbook"
                : $"found the sheets {UserText.List(others)}; expected {OptionName.Sheet} to name one");
        }

        if (wanted is null && others is not [])
        {
            input.Job.Remarks.Warn(
                RemarkCodes.PartLeftOut,
                $"Only the sheet '{read}' is read, and not {UserText.List(others)}. To choose, give {OptionName.Sheet}.",
                OptionName.Sheet);
        }

        table.Position = 0;
        return input.Job.Open(new FeatureInput(table, input.Name));
    }

    private static Stream Checked(CheckedZip zip, CancellationToken cancellationToken)
    {
        zip.Admit(zip.Files);
        foreach (ZipArchiveEntry file in zip.Files)
        {
            zip.CopyTo(file, Stream.Null, cancellationToken);
        }

        zip.Stream.Position = 0;
        return zip.Stream;
    }

    private static void Write(IExcelDataReader book, Stream csv, Opening input)
    {
        if (book.FieldCount > MostColumns || book.RowCount > MostRows)
        {
            throw new GeodesyFormatException(
                input.Name, 0, Invariant($"the sheet is larger than Excel's {MostRows:N0} rows of {MostColumns:N0} columns"));
        }

        using var text = new StreamWriter(csv, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
        while (Readable(input.Name, () => book.Read() ? Line(book, input.TextOptions.DecimalMark) : null) is { } line)
        {
            input.Cancellation.ThrowIfCancellationRequested();
            text.WriteLine(line);
        }
    }

    private static string Line(IExcelDataReader row, DecimalMark mark)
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
            double number when double.IsInteger(number)
                && row.GetNumberFormatString(column, CultureInfo.InvariantCulture) is ['0', '0', ..] zeros
                && zeros.All(digit => digit == '0') =>
                number.ToString(zeros, CultureInfo.InvariantCulture),

            // With the comma as the decimal mark, 12.345 would be read as thousands.
            double number when mark == DecimalMark.Comma => Cell(number.ToString(CultureInfo.InvariantCulture).Replace('.', ',')),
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
