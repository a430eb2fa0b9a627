namespace Linz.Geodesy.Tests.Report;

/// <summary>Figures that the report prints, beside the same figures computed from its other tables.</summary>
/// <param name="Quantity">What they are, with the unit.</param>
/// <param name="Published">As printed.</param>
/// <param name="Reproduced">As computed.</param>
/// <param name="Tolerance">What the printed rounding allows, or null if the row is only for show.</param>
internal sealed record KnownAnswer(string Quantity, double[] Published, double[] Reproduced, double? Tolerance)
{
    public int Decimals { get; init; } = 2;

    public double Difference => Published.Zip(Reproduced, (one, other) => Math.Abs(one - other)).Max();

    /// <summary>Of many values, the one that is reproduced worst.</summary>
    public static KnownAnswer Worst(
        string quantity, IEnumerable<(string Where, double Published, double Reproduced)> values, double tolerance)
    {
        (string Where, double Published, double Reproduced)[] all = [.. values];
        (string where, double published, double reproduced) = all.MaxBy(value => Math.Abs(value.Published - value.Reproduced));
        Assert.DoesNotContain(all, value => double.IsNaN(value.Reproduced));
        return new KnownAnswer(Invariant($"{quantity}; worst of {all.Length}: {where}"), [published], [reproduced], tolerance);
    }
}
