namespace Linz.Geodesy.Stations;

/// <summary>A lasting change of velocity, in millimetres per year.</summary>
public sealed record VelocityChangeTerm : EventTerm
{
    /// <summary>Creates a velocity change.</summary>
    public VelocityChangeTerm(Epoch date)
        : base(date)
    {
    }

    /// <inheritdoc/>
    public override string Kind => "velocity_change";

    internal override bool IsRate => true;

    internal override double Basis(int index, double day) => day > Day ? (day - Day) / DaysPerYear : 0;

    internal override double Derivative(int slot, double day) => day > Day ? -1 / DaysPerYear : 0;

    internal override bool IsSeenBetween(double firstDay, double lastDay) => Day > firstDay && Day < lastDay;
}
