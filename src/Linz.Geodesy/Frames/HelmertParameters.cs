using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy.Frames;

/// <summary>
/// Seven Helmert parameters, or their rates per year, in the order and units that the IERS prints. The default is all zero.
/// </summary>
/// <param name="TxMillimetres">Translation along X.</param>
/// <param name="TyMillimetres">Translation along Y.</param>
/// <param name="TzMillimetres">Translation along Z.</param>
/// <param name="ScalePartsPerBillion">Change of scale.</param>
/// <param name="RxMilliarcseconds">Rotation about X.</param>
/// <param name="RyMilliarcseconds">Rotation about Y.</param>
/// <param name="RzMilliarcseconds">Rotation about Z.</param>
[JsonConverter(typeof(NumbersJsonConverter<HelmertParameters>))]
public readonly record struct HelmertParameters(
    double TxMillimetres,
    double TyMillimetres,
    double TzMillimetres,
    double ScalePartsPerBillion = 0,
    double RxMilliarcseconds = 0,
    double RyMilliarcseconds = 0,
    double RzMilliarcseconds = 0) : ISpanFormattable, IHasNumberLayout<HelmertParameters>
{
    internal const int Count = 7;

    internal Vector3D TranslationMetres => new Vector3D(TxMillimetres, TyMillimetres, TzMillimetres) / 1000;

    internal double Scale => ScalePartsPerBillion * 1e-9;

    internal Vector3D RotationRadians =>
        new Vector3D(RxMilliarcseconds, RyMilliarcseconds, RzMilliarcseconds) * Angle.RadiansPerMilliarcsecond;

    NumberLayout<HelmertParameters> IHasNumberLayout<HelmertParameters>.Layout => new(
        [
            nameof(TxMillimetres), nameof(TyMillimetres), nameof(TzMillimetres), nameof(ScalePartsPerBillion),
            nameof(RxMilliarcseconds), nameof(RyMilliarcseconds), nameof(RzMilliarcseconds),
        ],
        value => value.ToArray(),
        numbers => From(numbers))
    {
        Optional = 4,
    };

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"{nameof(HelmertParameters)} {{ "
        + string.Join(", ", ((IHasNumberLayout<HelmertParameters>)this).Layout.Names.Zip(ToArray(), (name, value) =>
            $"{name} = {Number(value, format, "R")}"))
        + " }";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);

    internal static HelmertParameters From(ReadOnlySpan<double> values) =>
        new(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);

    /// <summary>One of the seven, alone and equal to 1. Its <see cref="Shift"/> is a column of the design matrix.</summary>
    internal static HelmertParameters Unit(int index) => From([.. Enumerable.Range(0, Count).Select(i => i == index ? 1.0 : 0.0)]);

    internal double[] ToArray() =>
        [TxMillimetres, TyMillimetres, TzMillimetres, ScalePartsPerBillion, RxMilliarcseconds, RyMilliarcseconds, RzMilliarcseconds];

    internal HelmertParameters Plus(HelmertParameters other, double factor = 1) => new(
        TxMillimetres + (other.TxMillimetres * factor),
        TyMillimetres + (other.TyMillimetres * factor),
        TzMillimetres + (other.TzMillimetres * factor),
        ScalePartsPerBillion + (other.ScalePartsPerBillion * factor),
        RxMilliarcseconds + (other.RxMilliarcseconds * factor),
        RyMilliarcseconds + (other.RyMilliarcseconds * factor),
        RzMilliarcseconds + (other.RzMilliarcseconds * factor));

    /// <summary>T + S·x + R × x in metres, with position-vector rotations.</summary>
    internal Vector3D Shift(Vector3D position) => TranslationMetres + (position * Scale) + RotationRadians.Cross(position);
}
