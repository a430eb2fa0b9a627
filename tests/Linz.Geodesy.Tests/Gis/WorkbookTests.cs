using System.IO.Compression;
using Linz.Geodesy.Files;

namespace Linz.Geodesy.Tests.Gis;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string[] BetweenItrfs = ["transform", "-", "--from", "ITRF2020", "--to", "ITRF96"];

    // Day 45475 from 1900, and 44013 from 1904, is 2024-07-02. Style 1 is a date, 2 shows two decimals and 3 four digits.
    [Theory]
    [InlineData(false, "45475.5")]
    [InlineData(true, "44013.5")]
    public void A_sheet_gives_what_its_values_would_as_CSV(bool from1904, string day)
    {
        string marks = Row(Text("Marks, 2024")) + Row() + Row(Text("code"), Text("lat"), Text("lon"), Text("Height\n(m)"), Text("date"))
            + Row(Number("104", 3), Number("-41.288912345", 2), Number("174.777"), Number("1.234"), Number(day, 1));
        Assert.Equal(
            ToolRun.WithInput("code,lat,lon,Height (m),date\n0104,-41.288912345,174.777,1.234,2024-07-02T12:00:00\n", BetweenItrfs)
                .Succeeded().Output,
            ToolRun.Start([.. BetweenItrfs, "--strict"], Book(from1904, "", marks)).Succeeded().Output);
    }

    [Fact]
    public void Other_sheets_and_errors_in_cells_are_not_passed_over_in_silence()
    {
        string header = Row(Text("lat"), Text("lon"), Text("epoch"));
        byte[] book = Book(false, header + Row(Number("-41"), Number("174"), "<c t=\"e\"><v>#N/A</v></c>"),
            header + Row(Number("-42"), Number("173"), Number("2020")));
        ToolRun first = ToolRun.Start([.. BetweenItrfs, "--epoch", "2024"], book);
        first.Refused("line 2: epoch 'error");
        first.Refused("warning: Only the sheet 'S1' is read, and not 'S2'");
        Assert.Equal(-42, ToolRun.Start([.. BetweenItrfs, "--sheet", "s2", "--strict"], book).Succeeded().Rows[0]["lat"], 1e-5);
        ToolRun.Start([.. BetweenItrfs, "--sheet", "S3"], book).Refused("found the sheets 'S1', 'S2'");
    }

    [Fact]
    public void A_damaged_workbook_gives_only_format_errors()
    {
        string rows = Row(Text("lat"), Text("lon"), Text("date")) + Row(Number("-41"), Number("174"), Number("45475", 1));
        var conversion = new FileConversion("ITRF2020", "ITRF96");
        Mutation.AssertOnlyFormatErrors(Book(false, rows), stream => conversion.Run(stream, Stream.Null), rounds: 200);
        Mutation.AssertOnlyFormatErrors(
            System.Text.Encoding.UTF8.GetBytes($"<row r=\"1\">{rows["<row>".Length..]}"),
            stream => conversion.Run(new MemoryStream(Book(false, new StreamReader(stream).ReadToEnd())), Stream.Null),
            rounds: 200);
    }

    [Fact]
    public void A_number_in_a_cell_is_not_reread_under_another_decimal_mark()
    {
        string rows = Row(Text("lat"), Text("lon"), Text("height")) + Row(Text("-41,5"), Number("174.25"), Number("12.345"));
        string[] command = ["transform", "-", "--from", "NZGD2000", "--to", "NZGD2000", "--decimal-mark", "comma"];
        Assert.Equal(
            GeodeticPosition.FromDegrees(-41.5, 174.25, 12.345), ToolRun.Start(command, Book(false, rows)).Succeeded().Rows[0].Position());
    }

    private static string Row(params string[] cells) => $"<row>{string.Concat(cells)}</row>";

    private static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    private static string Number(string number, int style = 0) => Invariant($"<c s=\"{style}\"><v>{number}</v></c>");

    private static byte[] Book(bool from1904, params string[] sheets)
    {
        int[] numbers = [.. Enumerable.Range(1, sheets.Length)];
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add("xl/workbook.xml",
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><workbookPr date1904=\"{(from1904 ? "1" : "0")}\"/><sheets>"
                + string.Concat(numbers.Select(n => Invariant($"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")))
                + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + string.Concat(numbers.Select(
                    n => Invariant($"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")))
                + $"<Relationship Id=\"s\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns=\"{Main}\"><numFmts><numFmt numFmtId=\"164\" formatCode=\"0000\"/></numFmts><cellXfs>"
                + "<xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"2\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>");
            Array.ForEach(numbers, n => Add(Invariant($"xl/worksheets/sheet{n}.xml"),
                $"<worksheet xmlns=\"{Main}\"><sheetData>{sheets[n - 1]}</sheetData></worksheet>"));

            void Add(string name, string xml)
            {
                using var entry = new StreamWriter(zip.CreateEntry(name).Open());
                entry.Write(xml);
            }
        }

        return bytes.ToArray();
    }
}
