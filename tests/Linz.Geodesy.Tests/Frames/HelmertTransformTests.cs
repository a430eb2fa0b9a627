using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Frames;

public class HelmertTransformTests
{
    private static readonly HelmertTransform Sample = new(
        new(10, -20, 30, 4, 0.5, -0.6, 0.7),
        new(1, 2, -3, 0.1, 0.02, 0.03, -0.04),
        Epoch.FromDecimalYear(2010),
        RotationConvention.PositionVector);

    [Theory]
    [InlineData(RotationConvention.PositionVector, 1)]
    [InlineData(RotationConvention.CoordinateFrame, -1)]
    public void A_positive_position_vector_rotation_about_Z_moves_a_point_east(RotationConvention convention, int sign)
    {
        var transform = new HelmertTransform(new(0, 0, 0, RzMilliarcseconds: 1), default, Epoch.Year2000, convention);
        Assert.Equal(sign / 3.6e6, transform.Apply(GeodeticPosition.FromDegrees(0, 0), Epoch.Year2000).LongitudeDegrees, 1e-15);
    }

    [Fact]
    public void Inverse_composition_and_velocity_agree_with_transformed_positions() => Seeded.ForAll(Seeded.NewZealand, place =>
    {
        (GeocentricPosition start, var epoch) = (place.ToGeocentric(), Epoch.FromDecimalYear(2025));
        HelmertTransform other = FrameParameters.Linz.Between(ReferenceFrame.Itrf2020, ReferenceFrame.Itrf96);
        GeocentricPosition moved = Sample.Apply(start, epoch);
        Assert.InRange((Sample.Inverse().Apply(moved, epoch) - start).LengthMetres, 0, 1e-8);
        Assert.InRange((Sample.Then(other).Apply(start, epoch) - other.Apply(moved, epoch)).LengthMetres, 0, 1e-8);

        var velocity = GeocentricVelocity.FromMillimetresPerYear(-20, 5, 30);
        GeocentricDisplacement inAYear = Sample.Apply(start + velocity.OverYears(1), Epoch.FromDecimalYear(2026)) - moved;
        Assert.InRange((Sample.Apply(velocity, start).OverYears(1) - inAYear).LengthMetres, 0, 1e-8);
    });

    [Theory]
    [InlineData("ITRF2014", "ITRF2008")]
    [InlineData("ITRF2014", "ITRF2005")]
    [InlineData("ITRF2014", "ITRF2000")]
    [InlineData("ITRF2014", "ITRF97")]
    [InlineData("ITRF2020", "ITRF2014")]
    public void Between_ITRFs_the_parameters_are_those_that_PROJ_has_from_the_IERS(string from, string to)
    {
        (ReferenceFrame source, ReferenceFrame target) = (ReferenceFrame.Parse(from), ReferenceFrame.Parse(to));
        string printed = Peer.Proj("cs2cs", "-41.3 174.8 100 2024.5\n", "-d", "12", $"EPSG:{source.EpsgCode}", $"EPSG:{target.EpsgCode}");
        double[] theirs = FortranCase.Numbers([printed.Trim().Replace('\t', ' ')])[0];
        GeodeticPosition ours = FrameParameters.Linz.Between(source, target).Apply(
            GeodeticPosition.FromDegrees(-41.3, 174.8, 100), Epoch.FromDecimalYear(2024.5));
        Measured.AtMost(
            0.001, ours.DisplacementTo(GeodeticPosition.FromDegrees(theirs[0], theirs[1], theirs[2])).LengthMetres * 1000, "mm");
    }

    [Theory]
    [InlineData("igb00", "ITRF2000")]
    [InlineData("IGS05", "ITRF2005")]
    [InlineData("IGb08", "ITRF2008")]
    [InlineData("IGS20", "ITRF2020")]
    [InlineData("EPSG:7912", "ITRF2014")]
    [InlineData("EPSG:4959", "NZGD2000")]
    public void Frames_are_known_by_their_other_names(string name, string frame) => Assert.Equal(frame, ReferenceFrame.Parse(name).Name);

    [Fact]
    public void The_convention_must_be_stated() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new HelmertTransform(default, default, Epoch.Year2000, default));
}
