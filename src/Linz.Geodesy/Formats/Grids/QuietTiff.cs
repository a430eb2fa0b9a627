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
            // The mode's "c" keeps each plane in the strips that the file has.
            using Tiff tiff = Tiff.ClientOpen(name, "rc", new MemoryStream(bytes, writable: false), new TiffStream()) ?? throw Damaged(name);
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

    public static GeodesyFormatException Damaged(string name, Exception? cause = null) => new(name, 0, "the GeoTIFF is damaged or cut short", cause);

    public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) => Others?.ErrorHandler(tif, method, format, args);

    public override void WarningHandler(Tiff tif, string method, string format, params object[] args) => Others?.WarningHandler(tif, method, format, args);

    public override void ErrorHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
        Others?.ErrorHandlerExt(tif, clientData, method, format, args);

    public override void WarningHandlerExt(Tiff tif, object clientData, string method, string format, params object[] args) =>
        Others?.WarningHandlerExt(tif, clientData, method, format, args);

    private TiffErrorHandler? Others => _isOurs ? null : _others;
}
