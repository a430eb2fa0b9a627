using System.IO.Compression;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Unpacks gzip, of one member or of several joined, and refuses a file that is cut short. The source is left open.</summary>
/// <remarks>
/// GZipStream ends quietly when its input does. So a member of our own is put after the input: it unpacks to its known text only if
/// the input ended exactly where a member does.
/// </remarks>
internal sealed class GunzipStream : ForwardStream
{
    private static readonly byte[] EndMember = Pack(EndText);

    private readonly ThenEndMember _packed;
    private readonly GZipStream _gzip;
    private readonly string _name;
    private long _length;

    public GunzipStream(Stream packed, string name)
    {
        (_packed, _name) = (new ThenEndMember(packed), name);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> EndText => "the end"u8;

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty || _packed.HasEnded)
        {
            return 0;
        }

        try
        {
            // GZipStream asks for input only when it has no output left, so all that it gives after the end is from our member.
            int count = _gzip.Read(buffer);
            if (count == 0 || _packed.HasEnded)
            {
                return _packed.HasEnded && IsEndText(buffer[..count]) ? 0 : throw Damaged(null);
            }

            return (_length += count) <= InputLimits.UnpackedBytes
                ? count
                : throw new GeodesyFormatException(
                    _name, 0, Invariant($"it unpacks to more than the limit of {InputLimits.UnpackedBytes:N0} bytes"));
        }
        catch (InvalidDataException fault)
        {
            throw Damaged(fault);
        }
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        _packed.Dispose();
        base.Dispose(disposing);
    }

    private static byte[] Pack(ReadOnlySpan<byte> text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.NoCompression))
        {
            gzip.Write(text);
        }

        return bytes.ToArray();
    }

    private bool IsEndText(ReadOnlySpan<byte> start)
    {
        Span<byte> rest = stackalloc byte[EndText.Length + 1];
        return EndText.StartsWith(start)
            && EndText[start.Length..].SequenceEqual(rest[.._gzip.ReadAtLeast(rest, rest.Length, throwOnEndOfStream: false)]);
    }

    private GeodesyFormatException Damaged(Exception? cause) =>
        new(_name, 0, _packed.HasEnded ? "the gzip file is cut short" : "the gzip data are damaged", cause);

    private sealed class ThenEndMember(Stream source) : ForwardStream
    {
        private ReadOnlyMemory<byte> _end = EndMember;

        public bool HasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (!HasEnded && source.Read(buffer) is > 0 and var read)
            {
                return read;
            }

            int count = Math.Min(_end.Length, buffer.Length);
            _end.Span[..count].CopyTo(buffer);
            (_end, HasEnded) = (_end[count..], true);
            return count;
        }
    }
}
