using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>A Kalman filter with fading memory that keeps the inverse of its covariance.</summary>
/// <remarks>
/// <para>
/// The state x is the stations' positions and velocities, which are constant. The filter holds N, the inverse of its covariance, and
/// b = Nx. They start at N₀ and b₀, which are those of the priors. For a day with the design A, weight W and misclosures y,
/// </para>
/// <code>
/// fade   N ← kN + (1 - k)N₀     b ← kb + (1 - k)b₀     with k = exp(-years since the last day / relaxation time)
/// add    N ← N + AᵀWA           b ← b + AᵀWy           and then x = N⁻¹b
/// </code>
/// <para>
/// With k = 1 this is the least-squares solution of all the days, to rounding. The usual form subtracts from the covariance each day, and
/// with loose starting values that loses digits and can go negative. Here a day only adds a positive semi-definite matrix, and time only
/// mixes in the positive definite starting one.
/// </para>
/// </remarks>
internal sealed class InformationFilter
{
    private readonly NormalEquations _equations;
    private readonly List<LinearisedSet> _priors;
    private readonly double _relaxationYears;
    private Epoch? _epoch;

    public InformationFilter(NormalEquations equations, List<LinearisedSet> priors, double relaxationYears)
    {
        (_equations, _priors, _relaxationYears) = (equations, priors, relaxationYears);
        equations.Order = new SharedOrder();
        priors.ForEach(prior => prior.AddTo(equations));
        Factor = equations.Factorise();
        Corrections = new double[equations.Size];
    }

    public SparseFactor Factor { get; private set; }

    /// <summary>The state, as corrections to the stations' starting values.</summary>
    public double[] Corrections { get; private set; }

    /// <summary>Adds a day, and returns the rise in chi-squared.</summary>
    public double Add(LinearisedSet day, Epoch epoch, CancellationToken cancellationToken)
    {
        // The reference does not age as the data do, or the frame would be forgotten along with them.
        if (Math.Exp(-epoch.YearsSince(_epoch ?? epoch) / _relaxationYears) is < 1 and var kept)
        {
            _equations.Scale(kept);
            _priors.ForEach(prior => prior.AddTo(_equations, 1 - kept));
        }

        double[] before = day.Residuals(Corrections);
        day.AddTo(_equations);
        (_epoch, Factor) = (epoch, _equations.Factorise(cancellationToken));
        Corrections = Factor.Solve(_equations.RightHandSide);

        // The weighted product of the residuals before and after equals the innovation's own quadratic form.
        return Math.Max(day.Weights.Product(before, day.Residuals(Corrections)), 0);
    }
}
