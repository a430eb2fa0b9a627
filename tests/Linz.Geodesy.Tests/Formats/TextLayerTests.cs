using System.IO.Compression;
using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Formats;

public class TextLayerTests
{
    private const string Clean = "code,lat,lon,height,epoch\nCafé,-41.25,174.7875,1234.5,2024-07-22\nB2,-43.5,-176.5,-3.25,2020-12-13\n";

    private static readonly Dictionary<string, byte[]> Spellings = new()
    {
        ["UTF-8 mark"] = [.. Encoding.UTF8.Preamble, .. Bytes(Clean)],
        ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
        ["UTF-16 big-endian, no mark"] = Encoding.BigEndianUnicode.GetBytes(Clean),
        ["Windows-1252"] = Encoding.Latin1.GetBytes(Clean),
        ["gzip"] = Gzip(Bytes(Clean)),
        ["CRLF"] = With(("\n", "\r\n")),
        ["CR"] = With(("\n", "\r")),
        ["no last line end"] = Bytes(Clean.TrimEnd()),
        ["semicolons and decimal commas"] = With((",", ";"), (".", ",")),
        ["tabs"] = With((",", "\t")),
        ["blanks"] = With((",", "   ")),
        ["quotes"] = Bytes(string.Concat(Clean.TrimEnd().Split('\n').Select(line => $"\"{string.Join("\",\"", line.Split(','))}\"\n"))),
        ["title and empty rows"] = With(("code,", "Control survey, lat and lon\n,,,,\n\ncode,"), ("\nB2", "\n\n,,,,\nB2")),
        ["usual headings"] = With(("code,lat,lon,height,epoch", "NAME, Latitude ,Long,Ell Hgt (m),Date")),
        ["hemispheres"] = With(("-41.25", "41 15 00.0 S"), ("174.7875", "174°47'15\"E"), ("-43.5", "S43:30"), ("-176.5", "176.5W")),
        ["thousands"] = With(("1234.5", "\"1,234.5\"")),
        ["dates"] = With(("2024-07-22", "22/07/2024"), ("2020-12-13", "13 Dec 2020")),
        ["day of year"] = With(("2024-07-22", "2024:204"), ("2020-12-13", "2020-12-13T00:00:00Z")),
    };

    public static TheoryData<string> Names => new(Spellings.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_way_of_saving_a_table_gives_the_same_marks_and_the_same_conversion(string name)
    {
        IReadOnlyList<Mark> marks = MarkFile.Read(new MemoryStream(Spellings[name]), name);
        Assert.Equal(
            [("Café", Epoch.FromDate(2024, 7, 22)), ("B2", Epoch.FromDate(2020, 12, 13))],
            marks.Select(mark => (mark.Code, mark.Epoch!.Value)));
        Assert.InRange((marks[0].Position - GeodeticPosition.FromDegrees(-41.25, 174.7875, 1234.5).ToGeocentric()).LengthMetres, 0, 1e-7);
        Assert.Equal(Converted(Bytes(Clean)), Converted(Spellings[name]));

        static IEnumerable<string> Converted(byte[] table) =>
            ToolRun.Start(["transform", "-", "--from", "ITRF2020", "--to", "ITRF96"], table)
            .Succeeded().Rows.SelectMany(row => row.Headings.Take(4).Select(row.Text));
    }

    [Theory]
    [InlineData("code,lat,lon,height,epoch\nA,-41,174,0,03/04/2020\n", "TextOptions.DateOrder")]
    [InlineData("code;lat;lon;height\nA;-41;174;1,234\n", "TextOptions.DecimalMark")]
    [InlineData("code,lat,lon,height\nA,174 47 E,41 15 S,0\n", "swapped")]
    [InlineData("code,lat,lon,Height (ft)\nA,-41,174,0\n", "height")]
    [InlineData("code,lat,lat,lon,height\nA,-41,-42,174,0\n", "two columns")]
    [InlineData("code,x,y,z\nA,1749000,5427000,12\n", "not geocentric")]
    [InlineData("PK\u0003\u0004", "Save the sheet as CSV")]
    public void What_could_be_misread_is_refused_with_the_way_out(string table, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<GeodesyFormatException>(() => MarkFile.Read(new MemoryStream(Bytes(table)), "t")).Message,
            StringComparison.Ordinal);

    // A decimal holds these exactly, and the framework prints it.
    [Fact]
    public void Every_size_of_number_is_written_in_full()
    {
        var random = new Random(2008);
        for (int trial = 0; trial < 20_000; trial++)
        {
            int decimals = random.Next(13);
            long limit = (long)Math.Pow(10, random.Next(16));
            decimal value = random.NextInt64(1 - limit, limit) / (decimal)Math.Pow(10, decimals);
            using var text = new MemoryStream();
            new Geodesy.Formats.Text.CsvWriter().Number((double)value, decimals).FlushTo(text);
            string expected = value.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
            Assert.Equal(expected, System.Text.Encoding.ASCII.GetString(text.ToArray()));
        }
    }

    [Fact]
    public void The_options_settle_what_is_ambiguous()
    {
        var options = new TextOptions { DateOrder = DateOrder.DayFirst, DecimalMark = DecimalMark.Comma };
        Mark mark = MarkFile.Read(new MemoryStream(Bytes("code;lat;lon;height;date\nŌtaki;-41;174;1,234;03/04/2020\n")), "t", options)[0];
        Assert.Equal(("Ōtaki", Epoch.FromDate(2020, 4, 3)), (mark.Code, mark.Epoch));
        Assert.Equal(1.234, mark.Position.ToGeodetic().HeightMetres, 1e-7);
    }

    [Fact]
    public void An_endless_line_and_a_cut_gzip_are_refused()
    {
        byte[] endless = Gzip(Bytes(new string('9', InputLimits.LineLength * 4)));
        Assert.Contains(
            "limit",
            Assert.Throws<GeodesyFormatException>(() => MarkFile.Read(new MemoryStream(endless), "t")).Message,
            StringComparison.Ordinal);
        Assert.Throws<GeodesyFormatException>(() => MarkFile.Read(new MemoryStream(Spellings["gzip"][..^12]), "t"));
    }

    [Theory]
    [InlineData("hemispheres")]
    [InlineData("semicolons and decimal commas")]
    [InlineData("dates")]
    [InlineData("UTF-16")]
    [InlineData("gzip")]
    public void Mutated_tables_give_only_format_errors(string name)
    {
        var transform =
            new TransformOperation(ReferenceFrame.Itrf2020, ReferenceFrame.Itrf96) { OutputFormat = (TableFormat)(name.Length % 2) };
        Mutation.AssertOnlyFormatErrors(Spellings[name], table => MarkFile.Read(table, name));
        Mutation.AssertOnlyFormatErrors(Spellings[name], table => transform.Run(table, name, Stream.Null));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] With(params (string Old, string New)[] edits) =>
        Bytes(edits.Aggregate(Clean, (text, edit) => text.Replace(edit.Old, edit.New, StringComparison.Ordinal)));

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
