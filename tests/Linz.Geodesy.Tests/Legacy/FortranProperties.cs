using FsCheck;
using FsCheck.Fluent;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Tests.Legacy;

/// <summary>Properties of the port, held to the Fortran's recorded output or to mathematics.</summary>
public class FortranProperties
{
    private static readonly Gen<double[]> Poles =
        Gen.CollectToArray([Seeded.Between(-90, 90), Seeded.Between(-180, 360), Seeded.Between(-0.2, 0.2)]);

    [Theory]
    [MemberData(nameof(FortranCase.All), MemberType = typeof(FortranCase))]
    public void Any_subset_order_longitude_spelling_and_pole_gives_the_recorded_values_and_that_rotation(string name)
    {
        var recorded = new FortranCase(name);
        (SplineVelocityField field, EulerPole recordedPole) = (recorded.Field, recorded.Pole);
        Seeded.ForAll(
            Gen.Elements(recorded.Points()).Zip(Gen.Choose(-1, 1)).ArrayOf().Zip(
                Gen.OneOf(Poles.Select(ToPole), Gen.Constant(recordedPole))),
            given =>
            {
                GeodeticPosition[] places = [.. given.Item1.Select(pick => Respell(pick.Item1.Position, pick.Item2))];
                (var velocities, var statuses) = (new LocalVelocity[places.Length], new PointStatus[places.Length]);
                field.RelativeTo(given.Item2).VelocityAt(places, velocities, statuses);
                foreach ((int i, ((GeodeticPosition place, double[]? printed), _)) in given.Item1.Index())
                {
                    Assert.Equal(printed is not null, statuses[i] == PointStatus.Ok);
                    (double east, double north) = Rotation(recordedPole - given.Item2, place);
                    Assert.Equal(
                        ((printed?[0] ?? double.NaN) + east) * FortranCase.MillimetresPerYearPerUnit,
                        velocities[i].EastMillimetresPerYear,
                        0.001);
                    Assert.Equal(
                        ((printed?[1] ?? double.NaN) + north) * FortranCase.MillimetresPerYearPerUnit,
                        velocities[i].NorthMillimetresPerYear,
                        0.001);
                }
            },
            runs: 30);
    }

    [Theory]
    [InlineData("synthetic/holes")]
    [InlineData("synthetic/rigid-edge-mixed-derivatives")]
    [InlineData("v3.0/report-example")]
    public void Velocity_is_continuous_across_cells(string name)
    {
        SplineVelocityField field = new FortranCase(name).Field;
        int compared = 0;
        Seeded.ForAll(
            Gen.Elements(field.Grid.Cells).Zip(Seeded.Between(0.01, 0.99)).Zip(
                Gen.Elements(true, false), (place, sideways) => (place.Item1, place.Item2, sideways)),
            given =>
        {
            // About 1 cm either side of an edge, over which the real gradient is worth under 0.0001 mm/yr.
            GeodeticPosition Beside(double across) => field.Grid.PositionOf(
                given.Item3 ? new CellPoint(given.Item1, across, given.Item2) : new CellPoint(given.Item1, given.Item2, across));

            if (field.TryVelocityAt(Beside(1 + 1e-7), out LocalVelocity beyond, out _))
            {
                compared++;
                Assert.InRange((beyond - field.VelocityAt(Beside(1 - 1e-7))).HorizontalMillimetresPerYear, 0, 1e-4);
            }
        });
        Assert.InRange(compared, 100, 200);
    }

    [Fact]
    public void A_uniform_rotation_field_is_a_rigid_plate()
    {
        var recorded = new FortranCase("synthetic/holes");
        SplineGrid grid = recorded.Field.Grid;
        Seeded.ForAll(Poles.Select(ToPole).Zip(Gen.Elements(recorded.Points().Where(point => point.Printed is not null))), given =>
        {
            LocalVelocity velocity =
                new SplineVelocityField(grid, [.. Enumerable.Repeat(given.Item1, grid.RotationCount)], "").VelocityAt(given.Item2.Position);
            (double east, double north) = Rotation(given.Item1, given.Item2.Position);
            Assert.Equal(east * FortranCase.MillimetresPerYearPerUnit, velocity.EastMillimetresPerYear, 1e-9);
            Assert.Equal(north * FortranCase.MillimetresPerYearPerUnit, velocity.NorthMillimetresPerYear, 1e-9);
        });
    }

    [Theory]
    [InlineData("synthetic/holes")]
    [InlineData("synthetic/antimeridian")]
    [InlineData("v3.0/report-example")]
    public void The_batch_path_equals_the_plain_one(string name)
    {
        SplineVelocityField field = new FortranCase(name).Field;
        Seeded.ForAll(
            Around(field).ArrayOf(10_000),
            places =>
            {
                (var velocities, var statuses) = (new LocalVelocity[places.Length], new PointStatus[places.Length]);
                field.VelocityAt(places, velocities, statuses);
                for (int i = 0; i < places.Length; i++)
                {
                    // A micrometre in thirty years.
                    bool ok = field.TryVelocityAt(places[i], out LocalVelocity single, out PointStatus status);
                    Assert.True(
                        status == statuses[i] && (!ok || (single - velocities[i]).HorizontalMillimetresPerYear < 3e-5), $"{places[i]}");
                }
            },
            runs: 3);
    }

    [Theory]
    [InlineData("synthetic/holes")]
    [InlineData("v3.0/report-example")]
    public void Fresh_random_points_agree_with_the_users_own_build(string name)
    {
        string? program = Environment.GetEnvironmentVariable("GNS_VELOCITY_EXE");
        Assert.SkipWhen(string.IsNullOrEmpty(program), "Set GNS_VELOCITY_EXE to your own build of gns_velocity.");
        SplineVelocityField field = new FortranCase(name).Field;
        using var folder = new TempFolder();
        Linz.Geodesy.Formats.SolutionGnsFile.Write(folder["solution.gns"], field);
        Seeded.ForAll(
            Around(field).ArrayOf(300).Zip(Poles),
            given =>
            {
                // The original finds a longitude only if it is written within ±180.
                folder.Write("lat_long.dat", "300\n" + string.Concat(
                    given.Item1.Select(
                        (place, i) => Invariant($"{i + 1} {place.LatitudeDegrees} {Angle.Wrap(place.LongitudeDegrees)}\n"))));
                string answers = Invariant($"Y\n{given.Item2[0]} {given.Item2[1]} {given.Item2[2]}\n");
                Peer.Run(program, folder.Root, File.ReadAllText(folder.Write("answers.txt", answers)));
                var comparison = GnsComparison.Run(folder.Root);
                Assert.True(comparison.Agrees && comparison.Compared > 0, comparison.ToString());
            },
            runs: 5);
    }

    private static Gen<GeodeticPosition> Around(SplineVelocityField field) =>
        Seeded.Positions(field.Bounds.WestDegrees, field.Bounds.SouthDegrees, field.Bounds.EastDegrees, field.Bounds.NorthDegrees);

    private static EulerPole ToPole(double[] values) => EulerPole.FromRadiansPer10Myr(values[0], values[1], values[2]);

    private static GeodeticPosition Respell(GeodeticPosition place, int turns) =>
        place.LongitudeDegrees + (turns * 360) is >= -360 and <= 360 and var longitude
            ? GeodeticPosition.FromDegrees(place.LatitudeDegrees, longitude)
            : place;

    // A rotation's velocity by spherical trigonometry, independently of the library's vector form.
    private static (double East, double North) Rotation(EulerPole pole, GeodeticPosition place)
    {
        (double poleSin, double poleCos) = Math.SinCos(double.DegreesToRadians(pole.LatitudeDegrees));
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(place.LatitudeDegrees));
        (double apartSin, double apartCos) = Math.SinCos(double.DegreesToRadians(place.LongitudeDegrees - pole.LongitudeDegrees));
        return (pole.RadiansPer10Myr * ((poleSin * cos) - (poleCos * sin * apartCos)), pole.RadiansPer10Myr * poleCos * apartSin);
    }
}
