namespace Linz.Geodesy.Stations;

/// <summary>A sudden, lasting displacement. It is zero up to and including its date.</summary>
public sealed record StepTerm : EventTerm
{
    /// <summary>Creates a step.</summary>
    public StepTerm(Epoch date, StepCause cause = StepCause.Unknown)
        : base(date) => Cause = cause;

    /// <summary>Why the series steps.</summary>
    public StepCause Cause { get; init; }

    /// <inheritdoc/>
    public override string Kind =>
        Cause switch { StepCause.Equipment => "equipment_offset", StepCause.Tectonic => "tectonic_offset", _ => "step" };

    internal override double Basis(int index, double day) => day > Day ? 1 : 0;
}
