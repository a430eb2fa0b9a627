using System.Runtime.InteropServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>An input whose start may be read several times, by each format that looks to see whether it is its own.</summary>
internal sealed class InputFile : ForwardStream
{
    private const int HeadBytes = 1 << 13;

    private readonly FeatureInput _input;
    private readonly long _start;
    private readonly List<byte> _seen = [];
    private readonly byte[] _head;
    private int _next;
    private bool _isReleased;

    public InputFile(FeatureInput input)
    {
        _input = input;
        _start = input.Stream.CanSeek ? input.Stream.Position : -1;
        _head = ReadHead(Rewound());
    }

    public string Name => _input.Name;

    /// <summary>The first bytes. A pipe is not waited on for more than a line of them.</summary>
    public ReadOnlySpan<byte> Head => _head;

    /// <summary>The stream from its start, for a trial.</summary>
    public Stream Rewound()
    {
        if (_start < 0)
        {
            _next = 0;
            return this;
        }

        _input.Stream.Position = _start;
        return _input.Stream;
    }

    /// <summary>The input from its start, for the last time.</summary>
    public FeatureInput Released()
    {
        _isReleased = true;
        return _input with { Stream = Rewound() };
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(_seen.Count - _next, buffer.Length);
        if (count > 0)
        {
            CollectionsMarshal.AsSpan(_seen).Slice(_next, count).CopyTo(buffer);
            _next += count;
            return count;
        }

        count = _input.Stream.Read(buffer);
        if (!_isReleased)
        {
            _seen.AddRange(buffer[..count]);
            _next = _seen.Count;
        }

        return count;
    }

    private static byte[] ReadHead(Stream stream)
    {
        byte[] head = new byte[HeadBytes];
        int count = 0;
        while (count < head.Length && !head.AsSpan(0, count).ContainsAny((byte)'\n', (byte)'\r')
            && stream.Read(head.AsSpan(count)) is > 0 and var read)
        {
            count += read;
        }

        return head[..count];
    }
}
