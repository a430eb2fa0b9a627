namespace Linz.Geodesy.Cli;

/// <summary>A pipe whose first bytes have been looked at, and are read again.</summary>
internal sealed class PeekedStream(ReadOnlyMemory<byte> head, Stream rest) : Stream
{
    private ReadOnlyMemory<byte> _unread = head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Gives a stream's first bytes, waiting for no more than a line of them, and the stream as it was.</summary>
    public static Stream Open(Stream stream, int most, out byte[] head)
    {
        (head, int count) = (new byte[most], 0);
        for (int read = 1; read > 0 && count < most && !head.AsSpan(0, count).ContainsAny((byte)'\n', (byte)'\r'); count += read)
        {
            read = stream.Read(head, count, most - count);
        }

        head = head[..count];
        _ = stream.CanSeek ? stream.Seek(-count, SeekOrigin.Current) : 0;
        return stream.CanSeek ? stream : new PeekedStream(head, stream);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        ReadOnlyMemory<byte> taken = _unread[..Math.Min(_unread.Length, buffer.Length)];
        taken.Span.CopyTo(buffer);
        _unread = _unread[taken.Length..];
        return taken.IsEmpty ? rest.Read(buffer) : taken.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();
}
