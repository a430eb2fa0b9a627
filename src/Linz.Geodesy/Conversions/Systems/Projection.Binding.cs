using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy;

// How a projection is read from JSON, a query string or configuration. Every system's projection can be written, so each is read here.
[JsonConverter(typeof(TextJsonConverter<Projection>))]
[TypeConverter(typeof(TextTypeConverter<Projection>))]
public sealed partial class Projection : IParsable<Projection>
{
    static Projection IParsable<Projection>.Parse(string s, IFormatProvider? provider) => Bound(s) ?? Parse(s);

    static bool IParsable<Projection>.TryParse(string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out Projection result) =>
        (result = Bound(s)) is not null;

    private static Projection? Bound(string? name) => name is null ? null : SystemCatalogue.Find(name)?.Projection;
}
