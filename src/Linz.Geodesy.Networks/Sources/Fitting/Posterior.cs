using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>A solution and its covariance, s² (N + λ² LᵀL)⁻¹, where N is the data's normal matrix.</summary>
/// <remarks>
/// Taking the smoothing as prior knowledge makes the errors include what smoothing hides, as well as the noise. The scale s is the standard
/// error of unit weight, but never below 1: a close fit to few sites is no proof that they are better than their errors say.
/// </remarks>
internal sealed class Posterior
{
    private readonly SparseFactor _factor;
    private readonly SelectedInverse _inverse;
    private readonly double _scale;

    /// <param name="equations">The equations, with their smoothing.</param>
    /// <param name="faults">The faults among the unknowns.</param>
    /// <param name="values">The solution.</param>
    /// <param name="chiSquared">The sum of the squares of the weighted residuals.</param>
    /// <param name="observations">Their number, less that of any unknowns that were eliminated.</param>
    /// <param name="token">Stops the work.</param>
    public Posterior(
        BoundedEquations equations,
        FaultUnknowns[] faults,
        double[] values,
        double chiSquared,
        double observations,
        CancellationToken token)
    {
        (Values, _factor) = (values, equations.FactoriseAll());
        _inverse = _factor.Invert(token);
        double spent = values.Length - faults.Sum(fault => fault.Count - Resolution(fault).Sum());
        StandardErrorOfUnitWeight = Math.Sqrt(Math.Max(chiSquared, 0) / Math.Max(observations - spent, 1));
        _scale = Math.Max(StandardErrorOfUnitWeight, 1);
    }

    public double[] Values { get; }

    public double StandardErrorOfUnitWeight { get; }

    public double Covariance(int unknown, int other) => _inverse[unknown, other] * _scale * _scale;

    public double Error(int unknown) => Math.Sqrt(Covariance(unknown, unknown));

    /// <summary>The standard error of a function of the unknowns, from its gradient.</summary>
    public double ErrorOf(double[] gradient) =>
        _scale * Math.Sqrt(Kernels.Dot(gradient, _factor.Solve(BoundedEquations.Padded(gradient)).AsSpan(0, gradient.Length)));

    /// <summary>The diagonal of the resolution matrix (N + λ² LᵀL)⁻¹ N = I − (N + λ² LᵀL)⁻¹ λ² LᵀL, for a fault's unknowns.</summary>
    public double[] Resolution(FaultUnknowns fault)
    {
        double[] diagonal = [.. Enumerable.Repeat(1.0, fault.Count)];
        foreach ((int row, int column, double value) in fault.Penalty)
        {
            diagonal[row] -= fault.Smoothing * fault.Smoothing * value * _inverse[fault.Start + row, fault.Start + column];
        }

        return diagonal;
    }
}
