using MathNet.Numerics;

namespace Linz.Geodesy.Stations;

/// <summary>Slow slip from zero to its amplitude: (1 + erf(3.92 t / duration)) / 2, with t counted from its middle.</summary>
/// <remarks>This is LINZ's definition of the duration, which holds 99.4% of the slip.</remarks>
public sealed record SlowSlipTerm : TransientTerm
{
    internal const double DurationInTimeConstants = 3.92;

    // Beyond this, erf is 1 to the last bit.
    private const double Saturated = 6;

    /// <summary>Creates an event whose time scale is its duration.</summary>
    public SlowSlipTerm(Epoch middle, double durationDays)
        : base(middle, durationDays)
    {
    }

    /// <inheritdoc/>
    public override string Kind => "slow_slip";

    private protected override string TimeScaleName => "duration_days";

    internal override double Basis(int index, double day) => Argument(day) switch
    {
        < -Saturated => 0,
        > Saturated => 1,
        var x => (1 + SpecialFunctions.Erf(x)) / 2,
    };

    private protected override double Rate(double day) => Argument(day) is > -Saturated and < Saturated and var x
        ? Math.Exp(-x * x) * DurationInTimeConstants / (Constants.SqrtPi * TimeScaleDays)
        : 0;

    private double Argument(double day) => (day - Day) * DurationInTimeConstants / TimeScaleDays;
}
