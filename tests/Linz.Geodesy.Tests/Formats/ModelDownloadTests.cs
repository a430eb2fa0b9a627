using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Tests.Formats;

public class ModelDownloadTests
{
    // The first example of FIPS 180-2.
    private const string Sha256OfAbc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private readonly List<TimeSpan> _waits = [];
    private int _requests;

    [Theory]
    [InlineData("abd", "SHA-256")]
    [InlineData("ab", "found 2 bytes; expected 3")]
    [InlineData("abcd", "more than 3 bytes")]
    public async Task A_file_of_the_wrong_size_or_sum_is_refused(string body, string cause)
    {
        using var server = new LoopbackServer(_ => LoopbackServer.Reply(200, Encoding.ASCII.GetBytes(body)));
        Assert.Contains(cause, (await Assert.ThrowsAsync<GeodesyFormatException>(() => Get(server))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(429, "Retry-After: 7")]
    [InlineData(503, "Date: Mon, 01 Jan 2024 00:00:00 GMT\r\nRetry-After: Mon, 01 Jan 2024 00:00:07 GMT")]
    public async Task The_next_attempt_waits_as_long_as_the_server_asks(int status, string headers)
    {
        using var server = new LoopbackServer(_ => _requests++ == 0 ? Busy(status, headers) : LoopbackServer.Reply(200, [.. "abc"u8]));
        Assert.Equal("abc"u8.ToArray(), await Get(server));
        Assert.Equal([TimeSpan.FromSeconds(7)], _waits);
    }

    [Fact]
    public async Task A_wait_of_an_hour_ends_the_download()
    {
        using var server = new LoopbackServer(_ => Busy(503, "Retry-After: 3600"));
        Assert.Contains("60 minutes", (await Assert.ThrowsAsync<GeodesyException>(() => Get(server))).Message, StringComparison.Ordinal);
        Assert.Empty(_waits);
    }

    [Fact]
    public async Task A_body_that_stalls_is_given_up()
    {
        using var server = new LoopbackServer(async (_, stream) =>
        {
            await stream.WriteAsync(LoopbackServer.Reply(200, [.. "abc"u8]).AsMemory(..^1));
            await Record.ExceptionAsync(() => stream.CopyToAsync(Stream.Null));
        });
        GeodesyException fault = await Assert.ThrowsAsync<GeodesyException>(() => Get(server, silenceSeconds: 0.2));
        Assert.Contains("stalled", fault.Message, StringComparison.Ordinal);
        Assert.Equal(3, _waits.Count);
    }

    [Fact]
    public void Both_layouts_of_QGIS_for_macOS_are_searched()
    {
        using var home = new TempFolder();
        string resources = Directory.CreateDirectory(home["Applications/QGIS-LTR.app/Contents/Resources"]).FullName;
        string[] places = [.. ModelPlaces.Others(name => name == "HOME" ? home.Root : null)];
        Assert.Contains(Path.Combine(resources, "qgis", "proj"), places);
        Assert.Contains(Path.Combine(resources, "proj"), places);
    }

    private static byte[] Busy(int status, string headers) =>
        Encoding.ASCII.GetBytes(Invariant($"HTTP/1.1 {status} X\r\n{headers}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"));

    private async Task<byte[]> Get(LoopbackServer server, double silenceSeconds = 60)
    {
        using var download = new ModelDownload(new Uri(server.Address), TestContext.Current.CancellationToken)
        {
            LongestSilence = TimeSpan.FromSeconds(silenceSeconds),
            Wait = (pause, _) =>
            {
                _waits.Add(pause);
                return Task.CompletedTask;
            },
        };
        return await download.GetAsync("grid.tif", 3, Sha256OfAbc);
    }
}
