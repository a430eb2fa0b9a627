namespace Linz.Geodesy.Deformation;

/// <summary>How a cell's u and v map to distance on the unit sphere at one point: the radians east and north in a step of each.</summary>
internal readonly record struct CellMetric(double EastPerU, double EastPerV, double NorthPerU, double NorthPerV)
{
    /// <summary>The area of a unit of u by a unit of v, which is negative if v is clockwise from u.</summary>
    public double Determinant => (EastPerU * NorthPerV) - (EastPerV * NorthPerU);

    public static CellMetric At(SplineGrid grid, CellPoint point)
    {
        (_, double longitudePerU, double longitudePerV) = grid.Geometry[point.Cell].Longitude.At(point.U, point.V);
        (double latitude, double latitudePerU, double latitudePerV) = grid.Geometry[point.Cell].Latitude.At(point.U, point.V);
        double parallel = Angle.SinCos(latitude).Cos * Angle.RadiansPerDegree;
        return new CellMetric(
            longitudePerU * parallel,
            longitudePerV * parallel,
            latitudePerU * Angle.RadiansPerDegree,
            latitudePerV * Angle.RadiansPerDegree);
    }

    /// <summary>Turns a quantity's slopes along u and v into its slopes per radian east and north.</summary>
    public (double East, double North) Gradient(double perU, double perV) =>
        (((perU * NorthPerV) - (perV * NorthPerU)) / Determinant, ((perV * EastPerU) - (perU * EastPerV)) / Determinant);
}
