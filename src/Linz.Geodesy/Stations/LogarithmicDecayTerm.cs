namespace Linz.Geodesy.Stations;

/// <summary>Movement after an earthquake that slows without ending: ln(1 + t / time constant). It has no step of its own.</summary>
public sealed record LogarithmicDecayTerm : TransientTerm
{
    /// <summary>Creates a decay whose time scale is its time constant.</summary>
    public LogarithmicDecayTerm(Epoch date, double timeConstantDays)
        : base(date, timeConstantDays)
    {
    }

    /// <inheritdoc/>
    public override string Kind => "logarithmic_decay";

    internal override bool IsDecay => true;

    private protected override string TimeScaleName => "time_constant_days";

    internal override double Basis(int index, double day) => day > Day ? Math.Log(1 + ((day - Day) / TimeScaleDays)) : 0;

    private protected override double Rate(double day) => day > Day ? 1 / (TimeScaleDays + day - Day) : 0;
}
