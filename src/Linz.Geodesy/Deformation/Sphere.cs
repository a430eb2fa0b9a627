using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>The sphere on which spline fields and strain rates are computed. Latitude is used as given.</summary>
internal static class Sphere
{
    public const double RadiusKilometres = EulerPole.MetresPerYearPerUnit * 1e4;

    public static Vector3D DirectionOf(GeodeticPosition position) => LocalAxes.At(position).Up;

    public static GeodeticPosition PositionOf(Vector3D direction) => new(
        Math.Atan2(direction.Z, double.Hypot(direction.X, direction.Y)) * Angle.DegreesPerRadian,
        Math.Atan2(direction.Y, direction.X) * Angle.DegreesPerRadian,
        0);

    /// <summary>The length of the chord between two unit vectors.</summary>
    public static double Kilometres(Vector3D from, Vector3D to) => (to - from).Length * RadiusKilometres;
}
