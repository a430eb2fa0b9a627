namespace Linz.Geodesy.Networks.Fields;

/// <summary>A site's residual in mm/yr, and what follows from it and the covariances of the measured and the fitted velocity.</summary>
/// <remarks>
/// With r the residual, C the measured covariance and F the fitted one, r has the covariance C - F. Taking the site's rows out of the
/// normal equations changes their inverse by a matrix of rank two (the Woodbury identity), which makes its residual C (C - F)⁻¹ r, with
/// the covariance C (C - F)⁻¹ C. A site far from all others has F near C, and these then lose as many digits as C - F does.
/// </remarks>
internal readonly record struct SiteCheck(double East, double North, Symmetric2 Measured, Symmetric2 Fitted)
{
    public double WeightedSquare => Measured.Inverse.Dot(Symmetric2.Outer(East, North));

    /// <summary>The site's share of the degrees of freedom, from 0 to 2.</summary>
    public double Redundancy => 2 - Measured.Inverse.Dot(Fitted);

    /// <summary>The residual from the field that the other sites give. This is exact, and needs no second fit.</summary>
    public (double East, double North) LeftOut
    {
        get
        {
            (double east, double north) = (Measured - Fitted).Inverse.Times(East, North);
            return Measured.Times(east, north);
        }
    }

    /// <summary>The square of <see cref="LeftOut"/> over its covariance: χ² with two degrees of freedom if the errors are right.</summary>
    public double StandardisedSquare => (Measured - Fitted).Inverse.Dot(Symmetric2.Outer(East, North));

    /// <summary>The determinant of the covariance of <see cref="LeftOut"/>.</summary>
    public double LeftOutDeterminant => Measured.Determinant * Measured.Determinant / (Measured - Fitted).Determinant;
}
