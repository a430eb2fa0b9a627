using System.Buffers.Binary;
using BitMiracle.LibTiff.Classic;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Runs LibTiff on bytes in memory, turning its console messages and its assorted exceptions into the library's own.</summary>
/// <remarks>LibTiff has one error handler for the whole process. This one passes on whatever is not about our files.</remarks>
internal sealed class QuietTiff : TiffErrorHandler
{
    private static readonly QuietTiff Handler = new();

    [ThreadStatic]
    private static bool _isOurs;

    private readonly TiffErrorHandler _others;

    private QuietTiff() => _others = Tiff.SetErrorHandler(this) ?? new TiffErrorHandler();

    public static T Read<T>(byte[] bytes, string name, Func<Tiff, T> read)
    {
        GC.KeepAlive(Handler);
        _isOurs = true;
        try
        {
            CheckSizes(bytes, name);

            // The mode's "c" keeps each plane in the strips that the file has.
            using Tiff tiff = Tiff.ClientOpen(name, "rc", new MemoryStream(bytes, writable: false), new TiffStream())
                ?? throw Damaged(name);
            return read(tiff);
        }
        catch (Exception fault) when (fault is not GeodesyFormatException)
        {
            throw Damaged(name, fault);
        }
        finally
        {
            _isOurs = false;
        }
    }

    public static GeodesyFormatException Damaged(string name, Exception? cause = null) =>
        new(name, 0, "the GeoTIFF is damaged or cut short", cause);

    public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) =>
        Others?.ErrorHandler(tif, method, format, args);

    public override void WarningHandler(Tiff tif, string method, string format, params object[] args) =>
        Others?.WarningHandler(tif, method, format, args);

    public override void ErrorHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
        Others?.ErrorHandlerExt(tif, clientData, method, format, args);

    public override void WarningHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
        Others?.WarningHandlerExt(tif, clientData, method, format, args);

    private TiffErrorHandler? Others => _isOurs ? null : _others;

    // LibTiff allocates whatever a tag or a strip claims to hold, and can loop for ever on a strip of gigabytes.
    private static void CheckSizes(byte[] bytes, string name)
    {
        const int Classic = 42, StripByteCounts = 279, TileByteCounts = 325, EntryBytes = 12;
        ReadOnlySpan<byte> bytesPerType = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
        if (Number(2, 2) != Classic)
        {
            throw new GeodesyFormatException(name, 0, "found BigTIFF or another format; expected a classic TIFF");
        }

        long claimed = 0;
        for (long directory = Number(4, 4); directory != 0; directory = Number(directory + 2 + (EntryBytes * Number(directory, 2)), 4))
        {
            claimed += EntryBytes * (Number(directory, 2) + 1);
            for (long entry = directory + 2;
                entry < directory + 2 + (EntryBytes * Number(directory, 2)) && claimed <= 2L * bytes.Length;
                entry += EntryBytes)
            {
                (int size, long count) = (bytesPerType[(int)Number(entry + 2, 2)], Number(entry + 4, 4));
                claimed += size * count;
                bool holdsSizes = Number(entry, 2) is StripByteCounts or TileByteCounts;
                for (long strip = 0; holdsSizes && strip < count && claimed <= 2L * bytes.Length; strip++)
                {
                    claimed += Number((size * count > 4 ? Number(entry + 8, 4) : entry + 8) + (size * strip), size);
                }
            }

            // Twice the length allows for values that directories share. It also ends a chain of directories that loops.
            if (claimed > 2L * bytes.Length)
            {
                throw Damaged(name);
            }
        }

        long Number(long at, int size) => (size, bytes[0] == 'I') switch
        {
            (2, true) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(checked((int)at))),
            (2, false) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(checked((int)at))),
            (4, true) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(checked((int)at))),
            (4, false) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(checked((int)at))),
            _ => throw Damaged(name),
        };
    }
}
