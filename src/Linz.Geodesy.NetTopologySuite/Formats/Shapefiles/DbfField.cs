using System.Globalization;
using System.Text.RegularExpressions;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A column of a dBase table, and how its cells spell values.</summary>
/// <param name="Type">C for text, N or F for a number, D for a date and L for a truth value.</param>
/// <param name="Width">Its bytes.</param>
/// <param name="Decimals">Its decimal places.</param>
internal sealed partial record DbfField(char Type, int Width, int Decimals = 0)
{
    /// <summary>The bytes of the table's header, and of each field's entry after it.</summary>
    public const int EntryBytes = 32;

    public bool IsNumber => Type is 'N' or 'F';

    public ValueKind Kind => Type switch
    {
        'C' => ValueKind.Text,
        'D' => ValueKind.Date,
        'L' => ValueKind.Boolean,
        _ => ValueKind.Number,
    };

    public static bool IsDate(string? text, string format) =>
        DateOnly.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    /// <summary>The value in a cell. One that does not suit the type is kept as text.</summary>
    public FieldValue Read(string cell)
    {
        string text = Type == 'C' ? cell.Split('\0')[0].TrimEnd(' ') : cell.Trim(' ', '\0');
        return (Type, text) switch
        {
            (_, "") or ('D', "00000000" or "0") or ('L', "?") or ('N' or 'F', ['*', ..]) => new(ValueKind.Null),
            ('D', _) when IsDate(text, "yyyyMMdd") => new(ValueKind.Date, $"{text[..4]}-{text[4..6]}-{text[6..]}"),
            ('L', "T" or "t" or "Y" or "y") => new(ValueKind.Boolean, "true"),
            ('L', "F" or "f" or "N" or "n") => new(ValueKind.Boolean, "false"),
            ('N' or 'F', _) when Number().Match(text) is { Success: true, Groups: var parts } => new(
                ValueKind.Number,
                $"{parts["sign"]}{(parts["whole"].Length > 0 ? parts["whole"].Value : "0")}"
                + $"{(parts["fraction"].Length > 0 ? $".{parts["fraction"]}" : Decimals > 0 ? ".0" : "")}{parts["power"]}"),
            _ => new(ValueKind.Text, text),
        };
    }

    /// <summary>A value as a cell of this type spells it, before padding.</summary>
    public string Spell(ValueKind kind, string text) => (Type, kind) switch
    {
        ('D', ValueKind.Date or ValueKind.Text) => text.Replace("-", "", StringComparison.Ordinal),
        ('D', _) => "00000000",
        ('L', ValueKind.Boolean) => text == "true" ? "T" : "F",
        _ => text,
    };

    [GeneratedRegex(@"^(?:\+|(?<sign>-))?(?=[.,]?[0-9])0*(?<whole>[0-9]*)(?:[.,](?<fraction>[0-9]*))?(?<power>[eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number();
}
