using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>The encoding of a dBase table's text, and the two ways of declaring it.</summary>
/// <param name="CodePage">The text of the .cpg file, which has the last word; or null.</param>
/// <param name="Driver">The language driver in the table's header, or 0.</param>
internal sealed record DbfEncoding(string? CodePage, byte Driver)
{
    public static DbfEncoding Unicode { get; } = new("UTF-8", 0);

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>What is declared, or null if nothing is or it is not known.</summary>
    public Encoding? Declared { get; } = CodePage is null ? Numbered(PageOf(Driver)) : Named(CodePage);

    /// <summary>Text in the declared encoding. Bytes that are not the UTF-8 they are taken for are Windows-1252.</summary>
    /// <param name="bytes">The text.</param>
    /// <param name="isGuess">Set if Windows-1252 was fallen back on.</param>
    public string Decode(ReadOnlySpan<byte> bytes, ref bool isGuess)
    {
        // A writer that cuts text to its field's width may cut a character in two, and UTF-8 that says it is stays so.
        bool fallsBack = Declared is null && !Utf8.IsValid(bytes);
        isGuess |= fallsBack;
        return (fallsBack ? Western : Declared ?? Encoding.UTF8).GetString(bytes);
    }

    private static int PageOf(byte driver) => driver switch
    {
        0x01 => 437,
        0x02 => 850,
        0x03 or 0x57 or 0x58 or 0x59 => 1252,
        0x13 or 0x7B => 932,
        0x26 or 0x65 => 866,
        0x4D or 0x7A => 936,
        0x4E or 0x79 => 949,
        0x4F or 0x78 => 950,
        0x64 => 852,
        0xC8 => 1250,
        0xC9 => 1251,
        0xCA => 1254,
        0xCB => 1253,
        0xCC => 1257,
        _ => 0,
    };

    private static Encoding? Numbered(int page) => page switch
    {
        <= 0 or > ushort.MaxValue => null,
        65001 => Encoding.UTF8,
        28591 => Encoding.Latin1,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(page),
    };

    // UTF-8, 1252, ANSI 1252, CP1252, 88591, ISO-8859-1 and so on.
    private static Encoding? Named(string name)
    {
        string key = NameKey.Of(name), digits = string.Concat(key.Where(char.IsAsciiDigit));
        bool isIso = digits.StartsWith("8859", StringComparison.Ordinal);
        return key == "UTF8" ? Encoding.UTF8
            : key == "LATIN1" ? Encoding.Latin1
            : CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? (int.TryParse(digits.AsSpan(isIso ? 4 : 0), CultureInfo.InvariantCulture, out int page)
                    ? Numbered(page + (isIso ? 28590 : 0)) : null);
    }
}
