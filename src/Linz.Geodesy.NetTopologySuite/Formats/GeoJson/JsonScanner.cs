using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Steps through a stream of JSON of any length, holding one value at a time.</summary>
internal sealed class JsonScanner(Stream stream, string name)
{
    /// <summary>The byte that RFC 8142 puts before each feature of a sequence. No JSON text can hold it.</summary>
    public const byte RecordSeparator = 0x1E;

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = InputLimits.Nesting };

    private JsonReaderState _state = new(new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.Nesting,
    });

    private byte[] _bytes = new byte[1 << 16];
    private int _start, _end;
    private long _linesPassed;
    private bool _isAtEnd;

    /// <summary>The line on which the last token starts.</summary>
    public long Line { get; private set; }

    /// <summary>The last token's bytes, with its quotes, or the whole value that it opens. They are valid until the next.</summary>
    public ReadOnlyMemory<byte> Bytes { get; private set; }

    /// <summary>Whether any value so far has been read as Windows-1252.</summary>
    public bool HasLegacyText { get; private set; }

    /// <summary>Moves to the next token, or with <paramref name="whole"/> past the next value. It is <c>None</c> at the end.</summary>
    public JsonTokenType Next(bool whole = false)
    {
        try
        {
            for (; ; Fill())
            {
                var reader = new Utf8JsonReader(_bytes.AsSpan(_start.._end), _isAtEnd, _state);
                bool found = reader.Read();
                (JsonTokenType type, int from) = (reader.TokenType, (int)reader.TokenStartIndex);
                if (found && (!whole || reader.TrySkip()))
                {
                    int to = (int)reader.BytesConsumed;
                    Bytes = _bytes.AsMemory(_start + from, type == JsonTokenType.PropertyName ? reader.ValueSpan.Length + 2 : to - from);
                    Line = 1 + _linesPassed + _bytes.AsSpan(_start, from).Count((byte)'\n');
                    (_linesPassed, _start, _state) =
                        (_linesPassed + _bytes.AsSpan(_start, to).Count((byte)'\n'), _start + to, reader.CurrentState);
                    return type;
                }

                if (_isAtEnd)
                {
                    return JsonTokenType.None;
                }
            }
        }
        catch (JsonException fault)
        {
            throw new GeodesyFormatException(
                name, (fault.LineNumber ?? -1) + 1,
                $"the JSON is damaged or cut short: {fault.Message.Split(" LineNumber:")[0].TrimEnd('.')}", fault);
        }
    }

    /// <summary>Parses a value. The document is valid for as long as the bytes are.</summary>
    public JsonDocument Parse(ReadOnlyMemory<byte> value)
    {
        bool isUtf8 = Utf8.IsValid(value.Span);
        HasLegacyText |= !isUtf8;
        return JsonDocument.Parse(
            isUtf8 ? value : Encoding.UTF8.GetBytes(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(value.Span)), Lenient);
    }

    public GeodesyFormatException Error(string problem) => new(name, Line, problem);

    private void Fill()
    {
        int pending = _end - _start;
        if (pending >= FeatureReader.FeatureBytes)
        {
            throw Error(Invariant($"a feature is longer than the limit of {FeatureReader.FeatureBytes:N0} bytes"));
        }

        byte[] target = pending > _bytes.Length / 2 && _bytes.Length < FeatureReader.FeatureBytes ? new byte[_bytes.Length * 2] : _bytes;
        _bytes.AsSpan(_start, pending).CopyTo(target);
        (_bytes, _start) = (target, 0);
        _end = pending + stream.ReadAtLeast(target.AsSpan(pending), target.Length - pending, throwOnEndOfStream: false);
        _isAtEnd = _end < target.Length;
        target.AsSpan(pending.._end).Replace(RecordSeparator, (byte)' ');
    }
}
