using System.IO.Compression;
using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Tests.Formats;

public class GunzipTests
{
    // bgzip ends a file with an empty member.
    private static readonly byte[] Empty = Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000");
    private static readonly string[] Parts = ["code,lat\nA,", "the end", string.Concat(Enumerable.Range(0, 200).Select(i => $"{i * i}\n"))];
    private static readonly byte[][] Members = [Pack(Parts[0]), Empty, Pack(Parts[1]), Pack(Parts[2]), Empty];

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(100_000)]
    public void Joined_members_are_read_whole_however_the_bytes_arrive(int atOnce) =>
        Assert.Equal(string.Concat(Parts), Unpack([.. Members.SelectMany(member => member)], atOnce));

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void A_file_that_is_cut_anywhere_inside_a_member_is_refused(int atOnce)
    {
        byte[] whole = [.. Members.SelectMany(member => member)];
        IEnumerable<int> ends = Members.Select((_, index) => Members[..(index + 1)].Sum(member => member.Length));
        foreach (int length in Enumerable.Range(2, whole.Length - 2).Except(ends))
        {
            Assert.Throws<GeodesyFormatException>(() => Unpack(whole[..length], atOnce));
        }
    }

    [Fact]
    public void Text_after_the_last_member_is_not_dropped() =>
        Assert.Throws<GeodesyFormatException>(() => Unpack([.. Members[0], .. "B,-41\n"u8], 100_000));

    private static byte[] Pack(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.ASCII.GetBytes(text));
        }

        return bytes.ToArray();
    }

    private static string Unpack(byte[] bytes, int atOnce)
    {
        using var text = new StreamReader(TextDecoding.Open(new Drip(new MemoryStream(bytes), atOnce), "in.gz"));
        return text.ReadToEnd();
    }

    private sealed class Drip(Stream source, int atOnce) : ForwardStream
    {
        public override int Read(Span<byte> buffer) => source.Read(buffer[..Math.Min(buffer.Length, atOnce)]);
    }
}
