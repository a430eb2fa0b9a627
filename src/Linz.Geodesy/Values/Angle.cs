namespace Linz.Geodesy;

/// <summary>Angle units and longitude wrapping.</summary>
internal static class Angle
{
    public const double RadiansPerDegree = Math.PI / 180;
    public const double DegreesPerRadian = 180 / Math.PI;
    public const double RadiansPerMilliarcsecond = RadiansPerDegree / 3_600_000;

    public static (double Sin, double Cos) SinCos(double degrees) => Math.SinCos(degrees * RadiansPerDegree);

    /// <summary>
    /// Adds the whole turns that bring a longitude within half a turn of <paramref name="centre"/>, the east end included.
    /// </summary>
    public static double Wrap(double degrees, double centre = 0) => degrees - (360 * Math.Ceiling(((degrees - centre) / 360) - 0.5));
}
