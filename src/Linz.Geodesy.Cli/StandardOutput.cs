using Microsoft.Win32.SafeHandles;

namespace Linz.Geodesy.Cli;

/// <summary>Standard output as a stream that throws when the reader of its pipe has gone.</summary>
/// <remarks>
/// The console's stream waits for a pipe that is full and does not block, but hides a broken one. A file stream reports both, without
/// saying how much it wrote. So the last byte of each write, which cannot be written in part, goes by the file stream.
/// </remarks>
internal sealed class StandardOutput(Stream console, FileStream pipe) : Stream
{
    /// <summary>EPIPE, which .NET gives as the HResult on Linux and macOS.</summary>
    private const int BrokenPipe = 32;

    /// <summary>The same stream, on which writing to a broken pipe does nothing.</summary>
    public Stream Unchecked => console;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public static Stream Open()
    {
        Stream console = Console.OpenStandardOutput();
        return !OperatingSystem.IsWindows() && Console.IsOutputRedirected
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? new StandardOutput(console, pipe)
            : console;
    }

    public static bool IsBrokenPipe(Exception fault) => fault is IOException { HResult: BrokenPipe };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (buffer.IsEmpty)
        {
            return;
        }

        console.Write(buffer[..^1]);
        try
        {
            pipe.Write(buffer[^1..]);
        }
        catch (IOException fault) when (!IsBrokenPipe(fault))
        {
            console.Write(buffer[^1..]);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
