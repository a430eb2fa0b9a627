using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>An input as the formats see it while they decide whose it is, with the choices that bear on how it is opened.</summary>
/// <param name="job">The run that it belongs to, which closes whatever is opened.</param>
/// <param name="file">The content.</param>
/// <param name="path">The file that holds exactly that content, if there is one.</param>
internal sealed partial class Opening(FileJob job, InputFile file, string? path)
{
    private LineReader? _lines;
    private PositionFormat? _positionFormat;
    private CheckedZip? _zip;

    public FileJob Job => job;

    public InputFile File => file;

    public string? Path => path;

    public string Name => file.Name;

    public CancellationToken Cancellation => job.Cancellation;

    public TextOptions TextOptions => job.Operation.TextOptions ?? new();

    /// <summary>The operation, if it is one that takes geometries.</summary>
    public ConversionOperation? Conversion => job.Operation as ConversionOperation;

    /// <summary>Whether the output can hold only geometries.</summary>
    public bool WantsGeometry => job.AskedFormat is { IsText: false };

    public bool IsBinary => file.Head.Contains((byte)0);

    public bool IsZip => file.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    public bool IsDrawing => StartsWith("AutoCAD Binary DXF"u8) || (StartsWith("AC10"u8) && IsBinary)
        || (Mentions("SECTION"u8) && DxfStart().IsMatch(HeadText));

    public bool IsEsriJson => FirstCharacter == '{' && (Mentions("\"esriGeometry"u8) || Mentions("\"spatialReference\""u8))
        && !Mentions("\"Feature"u8);

    /// <summary>The input as a zip. Nothing can rewind it afterwards.</summary>
    public CheckedZip Zip => _zip ??= job.Own(new CheckedZip(Seekable(), Name));

    /// <summary>The format of a surveyor's or receiver's file, or null. Nothing can rewind the input afterwards.</summary>
    public PositionFormat? PositionFormat
    {
        get
        {
            if (_lines is null)
            {
                _lines = job.Own(LineReader.OpenLive(file.Released().Stream, Name, Cancellation));
                _positionFormat = TableInput.Recognise(_lines, TextOptions);
            }

            return _positionFormat;
        }
    }

    private string HeadText => field ??= Encoding.Latin1.GetString(file.Head);

    // After any blanks and byte-order mark.
    private char FirstCharacter => HeadText.AsSpan().TrimStart(" \t\r\n\u00ef\u00bb\u00bf") is [var first, ..] ? first : '\0';

    public bool StartsWith(ReadOnlySpan<byte> bytes) => file.Head.StartsWith(bytes);

    public bool StartsWithGzipped(ReadOnlySpan<byte> bytes)
    {
        if (!StartsWith([0x1F, 0x8B]))
        {
            return false;
        }

        using var unpacked = new GZipStream(new MemoryStream(file.Head.ToArray()), CompressionMode.Decompress);
        byte[] start = new byte[bytes.Length];
        try
        {
            unpacked.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            // The reader of text says what is wrong with it.
            return false;
        }

        return bytes.SequenceEqual(start);
    }

    public bool IsNamed(params string[] endings) => endings.Any(ending => Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether it is a zip with a file whose name has one of these endings.</summary>
    public bool ZipHas(params string[] endings) =>
        IsZip && Zip.Files.Any(entry => endings.Any(ending => entry.FullName.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Whether it is XML that opens with an element, in any namespace.</summary>
    public bool IsXml(string element) => FirstCharacter == '<' && FirstElement().Match(HeadText).Groups["name"].Value == element;

    /// <summary>The whole input in a stream that can be read in any order. Nothing can rewind it afterwards.</summary>
    public Stream Seekable()
    {
        Stream stream = file.Released().Stream;
        return stream is { CanSeek: true, Position: 0 } ? stream : job.Own(Spool.Copy(stream, Cancellation));
    }

    public Dataset OpenTable()
    {
        PositionFormat? format = PositionFormat;
        return new Dataset { Table = (_lines!, format) };
    }

    /// <summary>The layers that are wanted, out of those that the file has. Any others are named in a note.</summary>
    public T[] ChooseLayers<T>(IReadOnlyList<T> layers, Func<T, string> nameOf)
    {
        if (job.TakeLayer() is not { } wanted)
        {
            return [.. layers];
        }

        T[] chosen = [.. layers.Where(layer => nameOf(layer) == wanted)];
        chosen = chosen.Length > 0 ? chosen : [.. layers.Where(layer => nameOf(layer).Equals(wanted, StringComparison.OrdinalIgnoreCase))];
        if (chosen.Length != 1)
        {
            throw new GeodesyFormatException(
                Name, 0,
                $"found the layers {UserText.List(layers.Select(nameOf))}; expected {OptionName.Layer} to name one, not '{wanted}'");
        }

        if (layers.Count > 1)
        {
            string others = UserText.List(layers.Except(chosen).Select(nameOf));
            job.Remarks.Note(RemarkCodes.PartLeftOut, $"Only the layer '{nameOf(chosen[0])}' is read, and not {others}.", OptionName.Layer);
        }

        return chosen;
    }

    private bool Mentions(ReadOnlySpan<byte> text) => file.Head.IndexOf(text) >= 0;

    // A drawing is pairs of lines, a code and a value. Code 999 is a comment, and 0 starts a section.
    [GeneratedRegex(@"\A(?:\s*999\r?\n[^\n]*\n)*\s*0\r?\nSECTION\s")]
    private static partial Regex DxfStart();

    [GeneratedRegex(@"<(?:\w+:)?(?<name>\w+)[\s>/]")]
    private static partial Regex FirstElement();
}
