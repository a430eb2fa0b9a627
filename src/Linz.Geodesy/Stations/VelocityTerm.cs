namespace Linz.Geodesy.Stations;

/// <summary>Steady movement, in millimetres per year.</summary>
public sealed record VelocityTerm : StationTerm
{
    private readonly double _referenceDay;

    /// <inheritdoc/>
    public override string Kind => "velocity";

    /// <summary>When the term is zero: 2000-01-01 unless it is set.</summary>
    public Epoch ReferenceEpoch
    {
        get => Epoch.FromDaysSince2000(_referenceDay);
        init => _referenceDay = Guard.Defined(value, nameof(ReferenceEpoch)).DaysSince2000;
    }

    internal override bool IsRate => true;

    internal override double Basis(int index, double day) => (day - _referenceDay) / DaysPerYear;
}
