using System.Runtime.CompilerServices;
using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>The strain rate in one cell as a linear function of the cell's unknowns, and the terms of its penalty.</summary>
/// <remarks>
/// <para>
/// The velocity is W × r, for a rotation W that varies over the sphere. With e and n the unit vectors east and north, and ∂ₑ and ∂ₙ slopes
/// along them, the strain rates are εₑₑ = n·∂ₑW, εₙₙ = -e·∂ₙW and εₑₙ = (n·∂ₙW - e·∂ₑW) / 2. W itself does not appear, only its slopes.
/// </para>
/// <para>
/// They are sampled at 3 × 3 Gauss points, which average a polynomial of degree five exactly. Their slopes are those of the parabola
/// through each row of three points: exact along the direction in which the bicubic W was differentiated, and near it across.
/// </para>
/// </remarks>
internal sealed class CellStrain
{
    /// <summary>The mean of each quantity, then at each point the terms of <see cref="CurvatureMixing"/>.</summary>
    public const int PenaltyTerms = Quantities + (Slopes * Points);

    // The east, north and east-north strain rate; then the vertical part of W less the spin, which Appendix D constrains.
    private const int Quantities = 4, Shear = 2, Vertical = 3, Slopes = CurvatureMixing.Size, Points = 9;

    // Appendix D asks for a conservative error on that constraint: it is ten times that of strain rate.
    private const double VerticalWeight = 0.1;

    private static readonly double[] Abscissae = [0.5 - Math.Sqrt(0.15), 0.5, 0.5 + Math.Sqrt(0.15)];

    private readonly double[] _samples;
    private readonly double[] _squareKilometres = new double[Points];
    private readonly CellMetric[] _metrics = new CellMetric[Points];
    private readonly int _unknowns;

    public CellStrain(SplineGrid grid, int cell, Bicubic[] weights)
    {
        (_unknowns, _samples) = (3 * weights.Length, new double[Quantities * Points * 3 * weights.Length]);
        for (int point = 0; point < Points; point++)
        {
            var at = new CellPoint(cell, Abscissae[point % 3], Abscissae[point / 3]);
            _metrics[point] = CellMetric.At(grid, at);
            _squareKilometres[point] = GaussWeights[point % 3] * GaussWeights[point / 3] * Math.Abs(_metrics[point].Determinant)
                * Sphere.RadiusKilometres * Sphere.RadiusKilometres;
            Sample(point, at, LocalAxes.At(grid.PositionOf(at)), weights);
        }
    }

    private static ReadOnlySpan<double> GaussWeights => [5 / 18.0, 8 / 18.0, 5 / 18.0];

    // Row i gives the slope at Gauss point i of the parabola through the three, in units of their spacing.
    private static ReadOnlySpan<double> Differences => [-1.5, 2, -0.5, -0.5, 0, 0.5, 0.5, -2, 1.5];

    /// <summary>Fills in the design matrix of the pseudo-observations, all of zero, whose squares sum to the cell's penalty.</summary>
    public void PenaltyRows(Span<double> rows, double scale, double lengthKilometres, Symmetric2 stretch) =>
        Terms(_samples, rows, scale, lengthKilometres, stretch);

    /// <summary>For values of the unknowns, the penalty and the products of the east and north slopes of the velocity's gradient.</summary>
    public (double Penalty, Symmetric2 Curvature) Measure(double[] values, double lengthKilometres, Symmetric2 stretch)
    {
        Span<double> samples = stackalloc double[Quantities * Points], terms = stackalloc double[PenaltyTerms];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = Kernels.Dot(values, _samples.AsSpan(i * _unknowns));
        }

        Terms(samples, terms, 1, lengthKilometres, stretch);
        (double penalty, Symmetric2 curvature) = (Kernels.Dot(terms, terms), default);
        Terms(samples, terms, 1, 1, Symmetric2.Identity);
        for (int point = 0; point < Points; point++)
        {
            curvature += CurvatureMixing.Products(terms[(Quantities + (Slopes * point))..]);
        }

        return (penalty, curvature);
    }

    // Only slopes of W appear, so a rigid rotation costs nothing.
    private void Sample(int point, CellPoint at, LocalAxes axes, Bicubic[] weights)
    {
        for (int knot = 0; knot < weights.Length; knot++)
        {
            (_, double perU, double perV) = weights[knot].At(at.U, at.V);
            (double east, double north) = _metrics[point].Gradient(perU / Sphere.RadiusKilometres, perV / Sphere.RadiusKilometres);
            FieldCell.Put(Row(0), knot, axes.North * east);
            FieldCell.Put(Row(1), knot, axes.East * -north);
            FieldCell.Put(Row(Shear), knot, ((axes.North * north) - (axes.East * east)) / 2);
            FieldCell.Put(Row(Vertical), knot, ((axes.East * east) + (axes.North * north)) * (VerticalWeight / 2));
        }

        Span<double> Row(int quantity) => _samples.AsSpan(((quantity * Points) + point) * _unknowns, _unknowns);
    }

    // Each sample and each term is either one number or a multiple of each unknown.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Terms(ReadOnlySpan<double> samples, Span<double> terms, double scale, double length, Symmetric2 stretch)
    {
        (int width, double area, double[] mixing) = (terms.Length / PenaltyTerms, _squareKilometres.Sum(), CurvatureMixing.For(stretch));
        Span<double> slopes = stackalloc double[Slopes * width];
        terms.Clear();
        for (int point = 0; point < Points; point++)
        {
            // The tensor holds the shear twice.
            for (int quantity = 0; quantity < Quantities; quantity++)
            {
                double weight = scale * _squareKilometres[point] * Math.Sqrt((quantity == Shear ? 2 : 1) / area);
                Kernels.AddMultiple(terms.Slice(quantity * width, width), weight, samples[(((quantity * Points) + point) * width)..]);
            }

            Differentiate(samples, point, slopes);
            Span<double> here = terms[((Quantities + (Slopes * point)) * width)..];
            for (int i = 0; i < mixing.Length; i++)
            {
                if (mixing[i] != 0)
                {
                    double weight = scale * length * Math.Sqrt(_squareKilometres[point]) * mixing[i];
                    Kernels.AddMultiple(here.Slice(i / Slopes * width, width), weight, slopes[(i % Slopes * width)..]);
                }
            }
        }
    }

    // Each quantity's slope per kilometre east and then north, at one Gauss point.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(ReadOnlySpan<double> samples, int point, Span<double> slopes)
    {
        (int width, double step) = (slopes.Length / Slopes, (Abscissae[1] - Abscissae[0]) * Sphere.RadiusKilometres);
        slopes.Clear();
        for (int other = 0; other < Points; other++)
        {
            double perU = other / 3 == point / 3 ? Differences[(point % 3 * 3) + (other % 3)] : 0;
            double perV = other % 3 == point % 3 ? Differences[(point / 3 * 3) + (other / 3)] : 0;
            (double east, double north) = _metrics[point].Gradient(perU / step, perV / step);
            for (int quantity = 0; quantity < Quantities && (perU, perV) != (0, 0); quantity++)
            {
                ReadOnlySpan<double> sample = samples[(((quantity * Points) + other) * width)..];
                Kernels.AddMultiple(slopes.Slice(2 * quantity * width, width), east, sample);
                Kernels.AddMultiple(slopes.Slice(((2 * quantity) + 1) * width, width), north, sample);
            }
        }
    }
}
