namespace Linz.Geodesy.Frames;

/// <summary>Whether more parameters improve a fit by more than chance would.</summary>
/// <param name="Added">The parameters tried.</param>
/// <param name="Statistic">The fall in the sum of squares for each added parameter, over the larger fit's variance of unit weight.</param>
/// <param name="AddedParameters">The first number of degrees of freedom.</param>
/// <param name="DegreesOfFreedom">The second: those of the larger fit.</param>
public sealed record FTest(HelmertTerms Added, double Statistic, int AddedParameters, int DegreesOfFreedom)
{
    /// <summary>The chance of so large a statistic if the added parameters were really zero.</summary>
    public double Probability => MathNet.Numerics.SpecialFunctions.BetaRegularized(
        DegreesOfFreedom / 2.0, AddedParameters / 2.0, DegreesOfFreedom / (DegreesOfFreedom + (AddedParameters * Statistic)));

    /// <summary>Whether the improvement is significant at the 5% level.</summary>
    public bool IsSignificant => Probability < 0.05;

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"F({AddedParameters}, {DegreesOfFreedom}) = {TextTable.Number(Statistic, 2)}, p = {TextTable.Number(Probability, 3)}: ")
        + $"{(IsSignificant ? "" : "not ")}significant";
}
