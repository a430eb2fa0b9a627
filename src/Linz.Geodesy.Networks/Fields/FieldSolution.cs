using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>The least-squares field for one smoothing and one prior.</summary>
/// <remarks>
/// It solves (Σ AᵀC⁻¹A + λP) x = Σ AᵀC⁻¹v for the rotations x at the knots. The sums run over the sites, each with its two
/// <see cref="VelocityRows"/> A, its velocity v and its covariance C; λ is the smoothing, and xᵀPx the penalty of the
/// <see cref="StrainPrior"/>. The matrix's inverse is the covariance of x if the penalty is read as prior knowledge.
/// </remarks>
internal sealed class FieldSolution
{
    private readonly Lazy<SelectedInverse> _inverse;
    private readonly Lazy<SiteCheck[]> _checks;

    public FieldSolution(FieldObservation[] observations, StrainPrior prior, double smoothing, CancellationToken cancellationToken)
    {
        (Observations, Prior, Smoothing) = (observations, prior, smoothing);
        NormalEquations equations = FormEquations(observations, prior, smoothing);
        SparseFactor factor = equations.Factorise(cancellationToken);
        Values = factor.Solve(equations.RightHandSide);
        _inverse = new Lazy<SelectedInverse>(() => factor.Invert(cancellationToken));
        _checks = new Lazy<SiteCheck[]>(() => Array.ConvertAll(observations, Check));
    }

    public FieldObservation[] Observations { get; }

    public StrainPrior Prior { get; }

    public double Smoothing { get; }

    /// <summary>The unknowns, in mm/yr.</summary>
    public double[] Values { get; }

    /// <summary>The covariance of the unknowns within each cell.</summary>
    public SelectedInverse Covariance => _inverse.Value;

    /// <summary>How each site fits, and would fit if it were left out.</summary>
    public SiteCheck[] Checks => _checks.Value;

    public static NormalEquations FormEquations(FieldObservation[] observations, StrainPrior prior, double smoothing)
    {
        NormalEquations equations = prior.Equations(smoothing);
        foreach (FieldObservation site in observations)
        {
            site.Rows.AddTo(equations, site.East, site.North, site.Covariance.Inverse);
        }

        return equations;
    }

    private SiteCheck Check(FieldObservation site)
    {
        (double east, double north) = site.Rows.Velocity(Values);
        return new SiteCheck(site.East - east, site.North - north, site.Covariance, site.Rows.Covariance(Covariance));
    }
}
