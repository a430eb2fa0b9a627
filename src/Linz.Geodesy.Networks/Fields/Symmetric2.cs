namespace Linz.Geodesy.Networks.Fields;

/// <summary>A symmetric 2 × 2 matrix over east and north.</summary>
internal readonly record struct Symmetric2(double East, double North, double Cross)
{
    public static Symmetric2 Identity => new(1, 1, 0);

    public double Trace => East + North;

    public double Determinant => (East * North) - (Cross * Cross);

    public Symmetric2 Inverse => new Symmetric2(North, East, -Cross) * (1 / Determinant);

    /// <summary>The symmetric root of a positive-definite matrix, by the Cayley-Hamilton theorem.</summary>
    public Symmetric2 SquareRoot => (this + (Identity * Math.Sqrt(Determinant))) * (1 / Math.Sqrt(Trace + (2 * Math.Sqrt(Determinant))));

    public static Symmetric2 operator +(Symmetric2 a, Symmetric2 b) => new(a.East + b.East, a.North + b.North, a.Cross + b.Cross);

    public static Symmetric2 operator -(Symmetric2 a, Symmetric2 b) => a + (b * -1);

    public static Symmetric2 operator *(Symmetric2 a, double factor) => new(a.East * factor, a.North * factor, a.Cross * factor);

    public static Symmetric2 Outer(double east, double north) => new(east * east, north * north, east * north);

    public static Symmetric2 CovarianceOf(VelocityUncertainty errors)
    {
        Symmetric2 products = Outer(errors.EastMillimetresPerYear, errors.NorthMillimetresPerYear);
        return products with { Cross = products.Cross * errors.Correlation };
    }

    public VelocityUncertainty ToUncertainty() =>
        new(Math.Sqrt(East), Math.Sqrt(North), East * North > 0 ? Cross / Math.Sqrt(East * North) : 0);

    public (double East, double North) Times(double east, double north) =>
        ((East * east) + (Cross * north), (Cross * east) + (North * north));

    /// <summary>The trace of the product. With an <see cref="Outer"/> product, that is the quadratic form of its vector.</summary>
    public double Dot(Symmetric2 other) => (East * other.East) + (North * other.North) + (2 * Cross * other.Cross);
}
