using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>A rigid part of the crust and its rotation.</summary>
/// <param name="Outline">Its area, or null for the block that holds everything outside the others.</param>
/// <param name="Pole">Its rotation.</param>
/// <param name="Covariance">That of the pole's X, Y and Z, in (radians per 10 Myr)², if it is known.</param>
public sealed record CrustalBlock(BlockOutline? Outline, EulerPole Pole, CovarianceMatrix? Covariance = null)
{
    internal const string RemainderName = "outside the outlines";

    /// <summary>The outline's name, or "outside the outlines".</summary>
    public string Name => Outline?.Name ?? RemainderName;

    /// <summary>The standard error of the pole's latitude, or NaN if there is no covariance.</summary>
    public double LatitudeSigmaDegrees => ErrorAlong(Axes.North) / Pole.RadiansPer10Myr * Angle.DegreesPerRadian;

    /// <summary>The standard error of the pole's longitude, or NaN if there is no covariance.</summary>
    public double LongitudeSigmaDegrees =>
        ErrorAlong(Axes.East) / double.Hypot(Pole.XRadiansPer10Myr, Pole.YRadiansPer10Myr) * Angle.DegreesPerRadian;

    /// <summary>The standard error of the rate, or NaN if there is no covariance.</summary>
    public double RateSigmaRadiansPer10Myr => ErrorAlong(Axes.Up);

    private LocalAxes Axes => LocalAxes.At(Sphere.PositionOf(Pole.Vector));

    private double ErrorAlong(Vector3D direction) => Covariance is { } matrix
        ? Math.Sqrt(Enumerable.Range(0, 9).Sum(k => direction[k / 3] * matrix[k / 3, k % 3] * direction[k % 3]))
        : double.NaN;
}
