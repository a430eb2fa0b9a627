namespace Linz.Geodesy;

/// <summary>One term of the slow motion after an earthquake, as ITRF2014 and ITRF2020 model it.</summary>
/// <remarks>
/// With t the years of 365.25 days since the earthquake, A the amplitude and τ the time constant, the displacement is A ln(1 + t/τ) or
/// A (1 − e^(−t/τ)), and zero until the earthquake. The step at the earthquake is no part of it: that is in the site's next solution.
/// </remarks>
/// <param name="Earthquake">When the motion starts.</param>
/// <param name="Shape">Which of the two functions it follows.</param>
/// <param name="Amplitude">A, along the mark's east, north and up.</param>
/// <param name="TimeConstantYears">τ, which is positive.</param>
public sealed record PostSeismicTerm(Epoch Earthquake, PostSeismicShape Shape, LocalDisplacement Amplitude, double TimeConstantYears)
{
    private const double DaysPerYear = 365.25;

    /// <summary>τ, which is positive.</summary>
    public double TimeConstantYears { get; init => field = Guard.Positive(value, nameof(TimeConstantYears)); } =
        Guard.Positive(TimeConstantYears, nameof(TimeConstantYears));

    /// <summary>How far the term has moved the mark by an epoch.</summary>
    public LocalDisplacement DisplacementAt(Epoch epoch)
    {
        double elapsed = Math.Max(Guard.Defined(epoch).DaysSince(Guard.Defined(Earthquake)), 0) / DaysPerYear / TimeConstantYears;
        return new(Amplitude.Vector * (Shape == PostSeismicShape.Logarithmic ? Math.Log(1 + elapsed) : 1 - Math.Exp(-elapsed)));
    }
}
