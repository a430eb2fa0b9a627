using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Formats;

public sealed class OutputFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_full_disk_leaves_the_earlier_file_and_nothing_else()
    {
        string path = _folder.Write("out.csv", "earlier");
        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Fact]
    public void Cancelling_removes_the_partial_file_even_while_the_writer_is_busy()
    {
        string path = _folder.Write("out.csv", "earlier");
        using var interrupt = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() => OutputFile.Write(
            path,
            stream =>
            {
                stream.Write("half"u8);
                interrupt.Cancel();
                Assert.Single(Directory.GetFiles(_folder.Root));
            },
            interrupt.Token));
        Assert.Equal("earlier", File.ReadAllText(path));
    }

    [Fact]
    public void A_symbolic_link_is_written_through_and_known_for_its_target()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need privileges on Windows.");
        File.CreateSymbolicLink(_folder["link.csv"], _folder.Write("real.csv", "earlier"));
        OutputFile.Write(_folder["link.csv"], stream => stream.Write("new"u8));
        Assert.Equal("new", File.ReadAllText(_folder["real.csv"]));
        Assert.True(OutputFile.IsSameFile(_folder["link.csv"], _folder["real.csv"]));
    }
}
