namespace Linz.Geodesy.Stations;

/// <summary>Movement after an earthquake that tends to its amplitude: 1 - 2^(-t / half-life). It has no step of its own.</summary>
public sealed record ExponentialDecayTerm : TransientTerm
{
    internal const double LogOfTwo = 0.693_147_180_559_945_3;

    /// <summary>Creates a decay whose time scale is its half-life.</summary>
    public ExponentialDecayTerm(Epoch date, double halfLifeDays)
        : base(date, halfLifeDays)
    {
    }

    /// <inheritdoc/>
    public override string Kind => "exponential_decay";

    internal override bool IsDecay => true;

    private protected override string TimeScaleName => "halflife_days";

    internal override double Basis(int index, double day) => day > Day ? 1 - Remaining(day) : 0;

    private protected override double Rate(double day) => day > Day ? Remaining(day) * LogOfTwo / TimeScaleDays : 0;

    private double Remaining(double day) => Math.Exp((Day - day) * LogOfTwo / TimeScaleDays);
}
