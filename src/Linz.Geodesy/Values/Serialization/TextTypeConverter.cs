using System.ComponentModel;
using System.Globalization;

namespace Linz.Geodesy.Serialization;

/// <summary>Converts a value to and from a string, exactly and in any culture, for configuration, model binding and designers.</summary>
/// <typeparam name="T">One of the library's values. The types name the converter themselves.</typeparam>
public sealed class TextTypeConverter<T> : TypeConverter
    where T : IParsable<T>
{
    /// <inheritdoc/>
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    /// <inheritdoc/>
    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? T.Parse(text, CultureInfo.InvariantCulture) : base.ConvertFrom(context, culture, value);

    /// <inheritdoc/>
    public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        destinationType == typeof(string) && value is T and IFormattable exact
            ? exact.ToString("R", CultureInfo.InvariantCulture)
            : base.ConvertTo(context, culture, value, destinationType);
}
