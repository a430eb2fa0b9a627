using System.Diagnostics;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Reads a pipe or a terminal, and can tell when a read would have to wait.</summary>
internal sealed class PausingStream(Stream source, CancellationToken cancellationToken) : ForwardStream
{
    private readonly byte[] _buffer = new byte[1 << 16];
    private ReadOnlyMemory<byte> _unread;
    private Task<int>? _pending;
    private long _askedAt;

    /// <summary>Whether the source has given nothing for this long since it was last asked.</summary>
    public bool IsSilentFor(TimeSpan time) => _unread.IsEmpty
        && Task.WaitAny(
            [Ask()], (int)Math.Max(Math.Ceiling((time - Stopwatch.GetElapsedTime(_askedAt)).TotalMilliseconds), 0), cancellationToken) < 0;

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty)
        {
            Task.WaitAny([Ask()], cancellationToken);
            (_unread, _pending) = (_buffer.AsMemory(0, _pending!.GetAwaiter().GetResult()), null);
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    // The read has a thread of its own, so that it never waits behind the rows that the pool is working on.
    private Task<int> Ask()
    {
        if (_pending is null)
        {
            _askedAt = Stopwatch.GetTimestamp();
            _pending = Task.Factory.StartNew(
                () => source.Read(_buffer), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        return _pending;
    }
}
