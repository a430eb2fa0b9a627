namespace Linz.Geodesy;

/// <summary>A displacement along a place's east, north and up. The default value is zero.</summary>
public readonly record struct LocalDisplacement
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
    public override string ToString() =>
        Invariant($"E {EastMillimetres:F2}, N {NorthMillimetres:F2}, U {UpMillimetres:F2} mm");
}
