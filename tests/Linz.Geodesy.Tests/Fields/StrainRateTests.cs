using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Fields;

public class StrainRateTests
{
    // The nanostrain a year in one mm/yr per radian of the sphere.
    private const double Unit = 1e3 / 6371;

    [Theory]
    [InlineData("synthetic/plain")]
    [InlineData("synthetic/antimeridian")]
    [InlineData("synthetic/holes")]
    [InlineData("v3.0/interior-australia")]
    public void Strain_rates_agree_with_finite_differences_of_velocity(string name)
    {
        var recorded = new FortranCase(name);
        SplineVelocityField spline = recorded.Field;
        (double fromSpline, double fromAnyField) = (0, 0);
        foreach ((GeodeticPosition position, _) in recorded.Points().Where(point => point.Printed is not null))
        {
            StrainRate expected = Differences(spline, position);
            fromSpline = Math.Max(fromSpline, Distance(expected, StrainRate.At(spline, position)));
            fromAnyField = Math.Max(fromAnyField, Distance(expected, StrainRate.At(new FormulaField(spline.VelocityAt), position)));
        }

        Measured.AtMost(0.001, fromSpline, "Spline derivatives less finite differences (nanostrain/yr)");
        Measured.AtMost(0.1, fromAnyField, "Any other field less finite differences (nanostrain/yr)");
    }

    [Theory]
    [InlineData(-41, 174)]
    [InlineData(0, 180)]
    [InlineData(90, 0)]
    [InlineData(-89.9995, 20)]
    public void A_rigid_rotation_has_spin_and_no_strain(double latitude, double longitude)
    {
        var pole = EulerPole.FromRadiansPer10Myr(30, 40, 0.1);
        StrainRate rate = StrainRate.At(new FormulaField(pole.VelocityAt), GeodeticPosition.FromDegrees(latitude, longitude));

        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(latitude));
        double cosine = (sin / 2) + (cos * Math.Sqrt(0.75) * Math.Cos(double.DegreesToRadians(longitude - 40)));
        Assert.Equal(0, rate.MagnitudeNanostrainPerYear, 1e-5);
        Assert.Equal(10 * cosine, rate.SpinNanoradiansPerYear, 1e-5);
    }

    [Fact]
    public void Right_lateral_shear_on_an_east_west_fault_extends_to_the_north_east_and_spins_clockwise()
    {
        var field =
            new FormulaField(at => LocalVelocity.FromMillimetresPerYear(200 / Unit * double.DegreesToRadians(at.LatitudeDegrees), 0));
        StrainRate rate = StrainRate.At(field, GeodeticPosition.FromDegrees(0, 10));

        Assert.Equal(100, rate.GreatestNanostrainPerYear, 1e-4);
        Assert.Equal(-100, rate.LeastNanostrainPerYear, 1e-4);
        Assert.Equal(45, rate.GreatestAzimuthDegrees, 1e-4);
        Assert.Equal(100, rate.MaximumShearNanostrainPerYear, 1e-4);
        Assert.Equal(0, rate.DilatationNanostrainPerYear, 1e-4);
        Assert.Equal(-100, rate.SpinNanoradiansPerYear, 1e-4);
    }

    [Fact]
    public void The_edge_of_a_field_has_a_strain_rate_and_beyond_it_has_none()
    {
        var field = new FormulaField(
            at => LocalVelocity.FromMillimetresPerYear(50 / Unit * double.DegreesToRadians(at.LongitudeDegrees - 10), 0),
            GeographicBounds.FromDegrees(10, 0, 11, 1));

        Assert.Equal(50, StrainRate.At(field, GeodeticPosition.FromDegrees(0, 10)).EastNanostrainPerYear, 1e-3);
        Assert.Equal(90, StrainRate.At(field, GeodeticPosition.FromDegrees(0, 10)).GreatestAzimuthDegrees, 1e-3);
        Assert.False(StrainRate.TryAt(field, GeodeticPosition.FromDegrees(0, 9), out StrainRate rate, out PointStatus status));
        Assert.Equal((PointStatus.OutsideModel, double.NaN), (status, rate.MagnitudeNanostrainPerYear));
        Assert.Throws<PointException>(() => StrainRate.At(field, GeodeticPosition.FromDegrees(0, 9)));
    }

    // The textbook expressions on a sphere, in east and north components.
    private static StrainRate Differences(VelocityField field, GeodeticPosition at)
    {
        const double Step = 1e-6;
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(at.LatitudeDegrees));
        LocalVelocity here = field.VelocityAt(at), east = Slope(0, Step) * (1 / cos), north = Slope(Step, 0);
        double northAlongEast = east.NorthMillimetresPerYear + (here.EastMillimetresPerYear * sin / cos);
        return new StrainRate(
            Unit * (east.EastMillimetresPerYear - (here.NorthMillimetresPerYear * sin / cos)),
            Unit * north.NorthMillimetresPerYear,
            Unit * (northAlongEast + north.EastMillimetresPerYear) / 2,
            Unit * (northAlongEast - north.EastMillimetresPerYear) / 2);

        LocalVelocity Slope(double latitude, double longitude) =>
            (field.VelocityAt(GeodeticPosition.FromDegrees(at.LatitudeDegrees + latitude, at.LongitudeDegrees + longitude))
                - field.VelocityAt(GeodeticPosition.FromDegrees(at.LatitudeDegrees - latitude, at.LongitudeDegrees - longitude)))
            * (1 / double.DegreesToRadians(2 * Step));
    }

    private static double Distance(StrainRate a, StrainRate b) => new[]
    {
        a.EastNanostrainPerYear - b.EastNanostrainPerYear,
        a.NorthNanostrainPerYear - b.NorthNanostrainPerYear,
        a.EastNorthNanostrainPerYear - b.EastNorthNanostrainPerYear,
        a.SpinNanoradiansPerYear - b.SpinNanoradiansPerYear,
    }.Max(Math.Abs);
}
