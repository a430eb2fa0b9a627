using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Linz.Geodesy.Formats.Text;

/// <summary>The one way that text enters the library: any usual encoding or line end, gzipped or not, a line at a time.</summary>
/// <remarks>A line that is not valid UTF-8 is read as Windows-1252.</remarks>
internal sealed class LineReader : IDisposable
{
    // A row is answered as soon as the input pauses. A look ahead waits longer, since it decides how the whole table is read.
    private static readonly TimeSpan RowPause = TimeSpan.FromMilliseconds(2), PeekPause = TimeSpan.FromMilliseconds(100);

    private readonly Stream _stream;
    private readonly PausingStream? _live;
    private readonly Stream? _file;
    private readonly Queue<string> _peeked = new();
    private byte[] _bytes = new byte[1 << 16];
    private char[] _chars = new char[256];
    private int _start;
    private int _end;
    private bool _afterCarriageReturn;

    private LineReader(Stream source, string name, bool ownsSource)
    {
        (Name, _file, _live) = (name, ownsSource ? source : null, source as PausingStream);
        try
        {
            _stream = TextDecoding.Open(source, name);
        }
        catch
        {
            _file?.Dispose();
            throw;
        }
    }

    public string Name { get; }

    /// <summary>The number of the line last read, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>The most bytes in a line.</summary>
    public int LongestLine { get; set; } = InputLimits.LineLength;

    /// <summary>Whether any line so far has been read as Windows-1252.</summary>
    public bool HasLegacyText { get; private set; }

    /// <summary>Whether the next line has not arrived, and the input has gone quiet. Only a <see cref="PausingStream"/> can.</summary>
    public bool IsPaused => _live is not null && _peeked.Count == 0 && WouldWait(RowPause);

    /// <summary>Opens a file, even one that a spreadsheet has open.</summary>
    public static LineReader Open(string path) => Directory.Exists(path)
        ? throw new GeodesyFormatException(path, 0, "found a folder; expected a file")
        : new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0), path, ownsSource: true);

    /// <summary>Reads from a stream and leaves it open. The name is for messages.</summary>
    public static LineReader Open(Stream stream, string name) => new(stream, name, ownsSource: false);

    /// <summary>As <see cref="Open(Stream, string)"/>, for a reader that answers whenever a pipe pauses.</summary>
    public static LineReader OpenLive(Stream stream, string name, CancellationToken cancellationToken) =>
        Open(stream.CanSeek || OperatingSystem.IsBrowser() ? stream : new PausingStream(stream, cancellationToken), name);

    /// <summary>Reads a line without allocating. It is valid until the next read or peek.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (_peeked.TryDequeue(out string? peeked))
        {
            line = peeked;
        }
        else if (!TryDecode(out line))
        {
            return false;
        }

        LineNumber++;
        return true;
    }

    public string? ReadLine() => TryRead(out ReadOnlySpan<char> line) ? line.ToString() : null;

    /// <summary>The next lines, which are left to be read. There are fewer than asked only at the end, or where the input pauses.</summary>
    public string[] Peek(int count)
    {
        while (_peeked.Count < count && (_peeked.Count == 0 || _live is null || !WouldWait(PeekPause))
            && TryDecode(out ReadOnlySpan<char> line))
        {
            _peeked.Enqueue(line.ToString());
        }

        return [.. _peeked.Take(count)];
    }

    /// <summary>One of the next lines, from 0, however long it takes to come; or null if the text ends first.</summary>
    public string? PeekAt(int index)
    {
        while (_peeked.Count <= index && TryDecode(out ReadOnlySpan<char> line))
        {
            _peeked.Enqueue(line.ToString());
        }

        return _peeked.ElementAtOrDefault(index);
    }

    public void Skip(int count)
    {
        while (count-- > 0 && TryRead(out _))
        {
        }
    }

    /// <summary>The rest of the text, for a JSON or XML parser.</summary>
    public string ReadToEnd()
    {
        var text = new StringBuilder();
        while (TryRead(out ReadOnlySpan<char> line))
        {
            if (text.Append(line).Append('\n').Length > InputLimits.DocumentLength)
            {
                throw Error(Invariant($"the document is longer than the limit of {InputLimits.DocumentLength:N0} characters"));
            }
        }

        return text.ToString();
    }

    /// <summary>An exception for the line last read.</summary>
    public GeodesyFormatException Error(string problem, Exception? cause = null) => new(Name, LineNumber, problem, cause);

    /// <inheritdoc cref="Error"/>
    public GeodesyFormatException Unexpected(ReadOnlySpan<char> found, string expected) =>
        Error($"found {Quote(found)}; expected {expected}");

    /// <inheritdoc cref="UserText.Quote"/>
    public static string Quote(ReadOnlySpan<char> text) => UserText.Quote(text);

    /// <summary>The size for a buffer that must hold a line, with some to spare for the next. A huge line gets little.</summary>
    public static int RoomFor(int length) => length + Math.Max(Math.Min(length, 1 << 16), length / 8);

    public void Dispose()
    {
        _stream.Dispose();
        _file?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WouldWait(TimeSpan pause)
    {
        do
        {
            ReadOnlySpan<byte> held = _bytes.AsSpan(_start, _end - _start);
            if ((_afterCarriageReturn && held is [(byte)'\n', ..] ? held[1..] : held).ContainsAny((byte)'\n', (byte)'\r'))
            {
                return false;
            }

            if (_live!.IsSilentFor(pause))
            {
                return true;
            }
        }
        while (Fill());

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDecode(out ReadOnlySpan<char> line)
    {
        if (_afterCarriageReturn && (_start < _end || Fill()) && _bytes[_start] == '\n')
        {
            _start++;
        }

        int length;
        while ((length = _bytes.AsSpan(_start, _end - _start).IndexOfAny((byte)'\n', (byte)'\r')) < 0 && Fill())
        {
        }

        bool ended = length >= 0;
        ReadOnlySpan<byte> bytes = _bytes.AsSpan(_start, ended ? length : _end - _start);
        _afterCarriageReturn = ended && _bytes[_start + length] == '\r';
        _start += bytes.Length + (ended ? 1 : 0);

        // DOS programs end a file with Ctrl-Z.
        line = Decode(ended ? bytes : bytes.TrimEnd((byte)0x1A));
        return ended || !line.IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> bytes)
    {
        if (_chars.Length < bytes.Length)
        {
            _chars = new char[RoomFor(bytes.Length)];
        }

        if (Utf8.ToUtf16(bytes, _chars, out _, out int count, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            HasLegacyText = true;
            count = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetChars(bytes, _chars);
        }

        return _chars.AsSpan(0, count);
    }

    private bool Fill()
    {
        int pending = _end - _start;
        if (pending >= LongestLine)
        {
            throw new GeodesyFormatException(
                Name, LineNumber + _peeked.Count + 1, Invariant($"the line is longer than the limit of {LongestLine:N0} bytes"));
        }

        byte[] target = pending == _bytes.Length ? new byte[pending * 2] : _bytes;
        _bytes.AsSpan(_start, pending).CopyTo(target);
        (_bytes, _start, _end) = (target, 0, pending);
        _end += _stream.Read(_bytes.AsSpan(pending));
        return _end > pending;
    }
}
