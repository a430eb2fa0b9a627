using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>A velocity along a place's east, north and up. The default value is zero.</summary>
[JsonConverter(typeof(NumbersJsonConverter<LocalVelocity>))]
public readonly record struct LocalVelocity : ISpanFormattable, IHasNumberLayout<LocalVelocity>
{
    internal LocalVelocity(Vector3D metresPerYear) => Vector = metresPerYear;

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static LocalVelocity Undefined => new(Vector3D.NaN);

    /// <summary>The east component.</summary>
    public double EastMetresPerYear => Vector.X;

    /// <summary>The north component.</summary>
    public double NorthMetresPerYear => Vector.Y;

    /// <summary>The up component.</summary>
    public double UpMetresPerYear => Vector.Z;

    /// <summary>The east component.</summary>
    public double EastMillimetresPerYear => Vector.X * 1000;

    /// <summary>The north component.</summary>
    public double NorthMillimetresPerYear => Vector.Y * 1000;

    /// <summary>The up component.</summary>
    public double UpMillimetresPerYear => Vector.Z * 1000;

    /// <summary>The speed in the horizontal plane.</summary>
    public double HorizontalMillimetresPerYear => double.Hypot(Vector.X, Vector.Y) * 1000;

    internal Vector3D Vector { get; }

    NumberLayout<LocalVelocity> IHasNumberLayout<LocalVelocity>.Layout => new(
        [nameof(EastMetresPerYear), nameof(NorthMetresPerYear), nameof(UpMetresPerYear)],
        value => [value.EastMetresPerYear, value.NorthMetresPerYear, value.UpMetresPerYear],
        numbers => FromMetresPerYear(numbers[0], numbers[1], numbers[2]))
    {
        Optional = 1,
        Undefined = Undefined,
        Derived =
        [
            nameof(EastMillimetresPerYear), nameof(NorthMillimetresPerYear),
            nameof(UpMillimetresPerYear), nameof(HorizontalMillimetresPerYear),
        ],
    };

    /// <summary>Creates a velocity from finite components.</summary>
    public static LocalVelocity FromMetresPerYear(double east, double north, double up = 0) =>
        new(new Vector3D(Guard.Finite(east), Guard.Finite(north), Guard.Finite(up)));

    /// <inheritdoc cref="FromMetresPerYear"/>
    public static LocalVelocity FromMillimetresPerYear(double east, double north, double up = 0) =>
        FromMetresPerYear(east / 1000, north / 1000, up / 1000);

    /// <summary>The sum.</summary>
    public static LocalVelocity operator +(LocalVelocity left, LocalVelocity right) => new(left.Vector + right.Vector);

    /// <summary>The difference.</summary>
    public static LocalVelocity operator -(LocalVelocity left, LocalVelocity right) => new(left.Vector - right.Vector);

    /// <summary>The opposite.</summary>
    public static LocalVelocity operator -(LocalVelocity value) => new(-value.Vector);

    /// <summary>A multiple.</summary>
    public static LocalVelocity operator *(LocalVelocity value, double factor) => new(value.Vector * factor);

    /// <summary>The displacement after this many years.</summary>
    public LocalDisplacement OverYears(double years) => new(Vector * years);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"E {Number(EastMillimetresPerYear, format, "F2")}, N {Number(NorthMillimetresPerYear, format, "F2")}, "
        + $"U {Number(UpMillimetresPerYear, format, "F2")} mm/yr";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
