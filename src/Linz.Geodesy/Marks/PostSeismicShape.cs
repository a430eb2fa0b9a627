namespace Linz.Geodesy;

/// <summary>The function of time that a <see cref="PostSeismicTerm"/> follows.</summary>
public enum PostSeismicShape
{
    /// <summary>A ln(1 + t/τ), which never stops growing.</summary>
    Logarithmic,

    /// <summary>A (1 − e^(−t/τ)), which tends to A.</summary>
    Exponential,
}
