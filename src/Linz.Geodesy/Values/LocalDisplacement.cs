using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>A displacement along a place's east, north and up. The default value is zero.</summary>
[JsonConverter(typeof(NumbersJsonConverter<LocalDisplacement>))]
public readonly record struct LocalDisplacement : ISpanFormattable, IHasNumberLayout<LocalDisplacement>
{
    internal LocalDisplacement(Vector3D metres) => Vector = metres;

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static LocalDisplacement Undefined => new(Vector3D.NaN);

    /// <summary>The east component.</summary>
    public double EastMetres => Vector.X;

    /// <summary>The north component.</summary>
    public double NorthMetres => Vector.Y;

    /// <summary>The up component.</summary>
    public double UpMetres => Vector.Z;

    /// <summary>The east component.</summary>
    public double EastMillimetres => Vector.X * 1000;

    /// <summary>The north component.</summary>
    public double NorthMillimetres => Vector.Y * 1000;

    /// <summary>The up component.</summary>
    public double UpMillimetres => Vector.Z * 1000;

    /// <summary>The length in three dimensions.</summary>
    public double LengthMetres => Vector.Length;

    /// <summary>The length in the horizontal plane.</summary>
    public double HorizontalMillimetres => double.Hypot(Vector.X, Vector.Y) * 1000;

    internal Vector3D Vector { get; }

    NumberLayout<LocalDisplacement> IHasNumberLayout<LocalDisplacement>.Layout => new(
        [nameof(EastMetres), nameof(NorthMetres), nameof(UpMetres)],
        value => [value.EastMetres, value.NorthMetres, value.UpMetres],
        numbers => FromMetres(numbers[0], numbers[1], numbers[2]))
    {
        Optional = 1,
        Undefined = Undefined,
        Derived =
        [
            nameof(EastMillimetres), nameof(NorthMillimetres), nameof(UpMillimetres),
            nameof(LengthMetres), nameof(HorizontalMillimetres),
        ],
    };

    /// <summary>Creates a displacement from finite components.</summary>
    public static LocalDisplacement FromMetres(double east, double north, double up = 0) =>
        new(new Vector3D(Guard.Finite(east), Guard.Finite(north), Guard.Finite(up)));

    /// <inheritdoc cref="FromMetres"/>
    public static LocalDisplacement FromMillimetres(double east, double north, double up = 0) =>
        FromMetres(east / 1000, north / 1000, up / 1000);

    /// <summary>The sum.</summary>
    public static LocalDisplacement operator +(LocalDisplacement left, LocalDisplacement right) => new(left.Vector + right.Vector);

    /// <summary>The difference.</summary>
    public static LocalDisplacement operator -(LocalDisplacement left, LocalDisplacement right) => new(left.Vector - right.Vector);

    /// <summary>The opposite.</summary>
    public static LocalDisplacement operator -(LocalDisplacement value) => new(-value.Vector);

    /// <summary>A multiple.</summary>
    public static LocalDisplacement operator *(LocalDisplacement value, double factor) => new(value.Vector * factor);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"E {Number(EastMillimetres, format, "F2")}, N {Number(NorthMillimetres, format, "F2")}, "
        + $"U {Number(UpMillimetres, format, "F2")} mm";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
