using System.Text;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Undoes gzip, byte-order marks, UTF-16 and UTF-32, leaving bytes in which ASCII is itself.</summary>
internal static class TextDecoding
{
    private const int HeadLength = 4;

    /// <summary>Wraps a stream. Disposing of the result leaves <paramref name="source"/> open.</summary>
    public static Stream Open(Stream source, string name)
    {
        byte[] head = ReadHead(source);
        if (head is [0x1F, 0x8B, ..])
        {
            source = new GunzipStream(new Replay(head, source), name);
            head = ReadHead(source);
        }

        (Encoding? wide, int markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0] => (Encoding.BigEndianUnicode, 0),
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] =>
                throw new GeodesyFormatException(name, 0, "found a workbook or zip file; expected text. Save the sheet as CSV"),
            _ => ((Encoding?)null, 0),
        };
        var bytes = new Replay(head[markLength..], source);
        return wide is null ? bytes : Encoding.CreateTranscodingStream(bytes, wide, Encoding.UTF8);
    }

    public static void NoteLegacyText(RemarkList remarks) => remarks.Note(
        RemarkCodes.EncodingAssumed, "The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");

    private static byte[] ReadHead(Stream source)
    {
        byte[] head = new byte[HeadLength];
        return head[..source.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false)];
    }

    /// <summary>Puts back the bytes that were read to recognise a stream.</summary>
    private sealed class Replay(byte[] head, Stream rest) : ForwardStream
    {
        private ReadOnlyMemory<byte> _head = head;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(_head.Length, buffer.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count > 0 ? count : rest.Read(buffer);
        }
    }
}
