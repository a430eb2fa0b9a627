using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>A polynomial over one cell. Element 4q + p is the coefficient of uᵖ vᵠ.</summary>
[InlineArray(16)]
internal struct Bicubic
{
    private double _first;

    // The cubic Hermite basis by powers of t: the value at 0, the value at 1, the slope at 0 and the slope at 1.
    private static ReadOnlySpan<double> Hermite => [1, 0, -3, 2, 0, 0, 3, -2, 0, 1, -2, 1, 0, 0, -1, 1];

    /// <summary>Adds what one corner (a, b), each 0 or 1, contributes through its value or one of its slopes.</summary>
    public void AddCorner(int a, int b, RotationSlopes derivative, double amount)
    {
        ReadOnlySpan<double> alongU = Hermite.Slice(4 * (derivative is RotationSlopes.AlongX or RotationSlopes.Both ? a + 2 : a), 4);
        ReadOnlySpan<double> alongV = Hermite.Slice(4 * (derivative is RotationSlopes.AlongY or RotationSlopes.Both ? b + 2 : b), 4);
        for (int i = 0; i < 16; i++)
        {
            this[i] += amount * alongU[i % 4] * alongV[i / 4];
        }
    }

    public readonly (double Value, double PerU, double PerV) At(double u, double v)
    {
        (double value, double perU, double perV) = (0, 0, 0);
        for (int row = 12; row >= 0; row -= 4)
        {
            (double c0, double c1, double c2, double c3) = (this[row], this[row + 1], this[row + 2], this[row + 3]);
            perV = (perV * v) + value;
            value = (value * v) + c0 + (u * (c1 + (u * (c2 + (u * c3)))));
            perU = (perU * v) + c1 + (u * ((2 * c2) + (3 * u * c3)));
        }

        return (value, perU, perV);
    }

    /// <summary>Bounds on the value over the cell: a polynomial stays between its least and greatest Bézier control points.</summary>
    public readonly (double Min, double Max) Range()
    {
        ReadOnlySpan<double> toBezier = [1, 0, 0, 0, 1, 1 / 3.0, 0, 0, 1, 2 / 3.0, 1 / 3.0, 0, 1, 1, 1, 1];
        (double min, double max) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int point = 0; point < 16; point++)
        {
            double control = 0;
            for (int i = 0; i < 16; i++)
            {
                control += this[i] * toBezier[(point % 4 * 4) + (i % 4)] * toBezier[(point / 4 * 4) + (i / 4)];
            }

            (min, max) = (Math.Min(min, control), Math.Max(max, control));
        }

        return (min, max);
    }
}
