using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.StationModels;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

/// <summary>Reads and writes station models as our own JSON or LINZ's XML, and reads the files of the report's fitting program.</summary>
public static partial class StationModelFile
{
    /// <summary>
    /// Reads JSON or XML, told apart by content. Given one GNS file, such as PYGR_e.out, it reads those of all three axes.
    /// </summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or is not a station model.</exception>
    public static StationModel Read(string path)
    {
        using var lines = LineReader.Open(path);
        if (FirstCharacter(lines) is '{' or '<' || GnsName().Match(Path.GetFileName(path)) is not { Success: true } name)
        {
            return Read(lines);
        }

        using LineReader east = OpenAxis("e"), north = OpenAxis("n"), up = OpenAxis("u");
        return GnsModelReader.Read(name.Groups["code"].Value, east, north, up);

        LineReader OpenAxis(string axis) => LineReader.Open(Path.Join(
            Path.GetDirectoryName(path),
            name.Result($"${{code}}_{(name.Groups["axis"].Value is "E" or "N" or "U" ? axis.ToUpperInvariant() : axis)}${{rest}}")));
    }

    /// <summary>Reads JSON or XML from a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or is not a station model.</exception>
    public static StationModel Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    /// <summary>Reads the three GNS files of a station from streams, which are left open. They give no origin or frame.</summary>
    /// <exception cref="GeodesyFormatException">A stream is damaged.</exception>
    public static StationModel ReadGns(string code, Stream east, Stream north, Stream up)
    {
        using var eastLines = LineReader.Open(east, $"{code} east");
        using var northLines = LineReader.Open(north, $"{code} north");
        using var upLines = LineReader.Open(up, $"{code} up");
        return GnsModelReader.Read(code, eastLines, northLines, upLines);
    }

    /// <summary>Writes a file whole or not at all, in the format that <see cref="FormatOf"/> gives.</summary>
    /// <exception cref="GeodesyException">LINZ's XML cannot hold the model, as when it has a logarithmic decay.</exception>
    public static void Write(string path, StationModel model) => OutputFile.Write(path, stream => Write(stream, model, FormatOf(path)));

    /// <summary>Writes to a stream and leaves it open.</summary>
    /// <exception cref="GeodesyException">LINZ's XML cannot hold the model, as when it has a logarithmic decay.</exception>
    public static void Write(Stream stream, StationModel model, StationModelFormat format = StationModelFormat.Json)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (format == StationModelFormat.LinzXml)
        {
            new LinzXmlWriter(model).Write(stream);
        }
        else
        {
            StationJsonWriter.Write(stream, model);
        }
    }

    /// <summary>LINZ's XML for a path that ends in .xml, and otherwise JSON.</summary>
    public static StationModelFormat FormatOf(string path) =>
        path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase) ? StationModelFormat.LinzXml : StationModelFormat.Json;

    private static string FirstLine(LineReader lines) =>
        Array.Find(lines.Peek(100), line => !string.IsNullOrWhiteSpace(line))?.Trim() ?? "";

    private static char FirstCharacter(LineReader lines) => FirstLine(lines).FirstOrDefault();

    private static StationModel Read(LineReader lines) => FirstCharacter(lines) switch
    {
        '{' => StationJsonReader.Read(lines),
        '<' => new LinzXmlReader(lines).Read(),
        _ => throw lines.Unexpected(FirstLine(lines), "a station model: JSON, LINZ's XML, or a GNS file with a name such as PYGR_e.out"),
    };

    [GeneratedRegex(@"^(?<code>.+)_(?<axis>[enu])(?<rest>\.(?!csv$)[^.]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex GnsName();
}
