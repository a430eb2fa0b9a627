using System.Globalization;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>What an attribute's values have been, and so the type that a GeoPackage must declare to hold them all exactly.</summary>
internal sealed class ColumnType(Field attribute)
{
    // A shapefile's whole numbers fit in 32 bits if they have fewer digits than this.
    private const int DigitsOfMediumInteger = 10;

    // Beyond this, a real number cannot hold every whole one.
    private const long GreatestExact = 1L << 53;

    private ValueKind? _kind;
    private bool _hasReal, _hasLongInteger, _hasHugeInteger;
    private int _longest;

    public string Declaration => (_kind ?? attribute.Kind) switch
    {
        ValueKind.Number when _hasHugeInteger || (_hasLongInteger && _hasReal) => "TEXT",
        ValueKind.Number when _hasReal || (_kind is null && attribute.Declared is not { Decimals: 0 }) => "REAL",
        ValueKind.Number => attribute.Declared?.Width < DigitsOfMediumInteger ? "MEDIUMINT" : "INTEGER",
        ValueKind.Boolean => "BOOLEAN",
        ValueKind.Date => "DATE",
        ValueKind.Binary => "BLOB",
        _ => attribute.Declared is { Type: 'C' } text ? Invariant($"TEXT({Math.Max(text.Width, _longest)})") : "TEXT",
    };

    /// <summary>A value as SQLite is given it.</summary>
    /// <param name="value">The value.</param>
    /// <param name="asText">Whether its column is one of text, in which a number must keep its spelling.</param>
    public static object Stored(FieldValue value, bool asText) => value.Kind switch
    {
        ValueKind.Null => DBNull.Value,
        ValueKind.Binary => Convert.FromHexString(value.Text!),
        ValueKind.Boolean when !asText => value.Text == "true" ? 1L : 0L,
        ValueKind.Number when !asText && IsWhole(value.Text!, out long whole) => whole,
        ValueKind.Number when !asText => double.Parse(value.Text!, CultureInfo.InvariantCulture),
        _ => value.Text!,
    };

    public void Take(FieldValue value)
    {
        if (value.Text is not { } text)
        {
            return;
        }

        _kind = (_kind ?? value.Kind) == value.Kind ? value.Kind : ValueKind.Text;
        _longest = Math.Max(_longest, text.Length);
        if (value.Kind != ValueKind.Number)
        {
            return;
        }

        if (IsWhole(text, out long whole))
        {
            _hasLongInteger |= whole is > GreatestExact or < -GreatestExact;
        }
        else if (text.AsSpan().ContainsAny('.', 'e', 'E'))
        {
            _hasReal = true;
        }
        else
        {
            _hasHugeInteger = true;
        }
    }

    private static bool IsWhole(string text, out long whole) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out whole);
}
