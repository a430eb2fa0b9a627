using System.Globalization;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>An attribute's value, as text so that no digit is lost. The default is a GeoJSON property that is not there.</summary>
/// <param name="Kind">Its type.</param>
/// <param name="Text">A number as JSON spells it, a date as yyyy-MM-dd, or true or false. It is null if there is no value.</param>
/// <param name="Bytes">The bytes that a shapefile held it as, if it came from one.</param>
internal readonly record struct FieldValue(ValueKind Kind, string? Text = null, ReadOnlyMemory<byte> Bytes = default)
{
    public static FieldValue Null => new(ValueKind.Null);

    /// <summary>The number that its text spells, or NaN.</summary>
    public double Number =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    /// <summary>A table's cell, which is null if it is empty.</summary>
    public static FieldValue OfCell(ReadOnlySpan<char> text) => text.IsEmpty ? Null : new(ValueKind.Text, text.ToString());

    /// <summary>An epoch as a decimal year if that is short and exact, and otherwise as a date.</summary>
    public static FieldValue Of(Epoch epoch)
    {
        if (!epoch.IsDefined)
        {
            return Null;
        }

        string text = SystemText.Shortest(epoch);
        return new FieldValue(text.Contains('-') ? ValueKind.Text : ValueKind.Number, text);
    }
}

/// <summary>The types of attribute that the formats have between them.</summary>
internal enum ValueKind : byte
{
    Absent,
    Null,
    Text,
    Number,
    Boolean,
    Date,

    /// <summary>An object or an array.</summary>
    Json,

    /// <summary>Bytes, whose text is hexadecimal.</summary>
    Binary,
}
