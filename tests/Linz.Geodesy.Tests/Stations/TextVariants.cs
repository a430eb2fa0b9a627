using System.Text;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>A file as other programs and people would save it.</summary>
internal static class TextVariants
{
    public static IEnumerable<byte[]> Encodings(string text) =>
        from encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode]
        from lineEnd in (string[])["\r\n", "\r", "\n\n"]
        select (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];

    /// <summary>Other spellings of a comma-separated table whose only points are decimal points.</summary>
    public static IEnumerable<byte[]> OfTable(string csv) => Encodings(csv).Concat(Array.ConvertAll(
        [
            csv.Replace(',', ';'), csv.Replace(',', '\t'), csv.Replace(',', ';').Replace('.', ','), $"A title\n\n{csv}\n,,\n",
            csv.Split('\n', 2) is [var header, var rows] ? $"{header.ToUpperInvariant()}\n{rows}" : csv,
        ],
        Encoding.UTF8.GetBytes));
}
