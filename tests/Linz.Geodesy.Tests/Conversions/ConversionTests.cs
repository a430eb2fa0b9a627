using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Tests.Conversions;

public sealed class ConversionTests
{
    private static readonly ConversionOptions Anywhere = new() { AllowsOutside = true };

    [Fact]
    public void Every_system_prints_as_it_parses() => Assert.All(
        CoordinateSystem.All.Concat(Enumerable.Range(0, 200).Select(seed => AnySystem(new Random(seed), CoordinateSystem.All))),
        system => Assert.Equal(system, CoordinateSystem.Parse(system.ToString().ToLowerInvariant())));

    // Two systems are tried where both have a meaning: near a point of one's area that the other's holds too.
    [Fact]
    public void Between_any_two_systems_there_and_back_is_the_input_and_a_batch_is_the_single_calls()
    {
        var random = new Random(2008);
        (int pairs, int points) = (0, 0);
        while (pairs < 400)
        {
            CoordinateSystem first = AnySystem(random, CoordinateSystem.All);
            GeodeticPosition centre = Points.Within(first.Area ?? new(168, -46, 178, -36), 1, random.Next())[0];
            CoordinateSystem second = AnySystem(random, [.. CoordinateSystem.All.Where(system => system.Area?.Contains(centre) != false)]);
            if (Plan(first, second) is not { } there || Plan(second, first) is not { } back || Carries(first, second))
            {
                continue;
            }

            PositionCodec from = there.Reader(Conversion.FormOf(first)), to = there.Writer(Conversion.FormOf(second));
            Vector3D[] given = [.. Enumerable.Range(0, 70).Select(_ => Near(centre, from, random))], results = new Vector3D[given.Length];
            Epoch[] epochs = [.. given.Select(_ => Epoch.FromDecimalYear(2000 + (26 * random.NextDouble())))];
            var statuses = new PointStatus[given.Length];
            there.Route.Apply(
                from, given, pairs++ % 2 == 0 ? epochs : [.. epochs = [.. epochs.Select(_ => epochs[0])]], to, results, statuses);
            for (int i = 0; i < given.Length; i++)
            {
                Assert.Equal(there.Route.Apply(from, given[i], epochs[i], to, out Vector3D single), statuses[i]);
                if (statuses[i] == PointStatus.Ok && back.Route.Apply(to, single, epochs[i], from, out Vector3D again) == PointStatus.Ok)
                {
                    Assert.True(Metres(to, single, results[i]) < 1e-6, $"{there}: the batch is {Metres(to, single, results[i])} m off");
                    Assert.True(
                        Metres(from, given[i], again) < 2e-5, $"{there}: {given[i]} comes back {Metres(from, given[i], again)} m off");
                    points++;
                }
            }
        }

        Assert.InRange(points, 15_000, 28_000);
    }

    [Fact]
    public void A_batch_allocates_nothing()
    {
        var conversion = Conversion.Between("ITRF2020@2026.5", "NZMG+NZVD2009", SharedModels.Instance);
        GeodeticPosition[] positions = Points.OnLand(1000);
        (var results, var statuses) = (new ProjectedPosition[positions.Length], new PointStatus[positions.Length]);
        Assert.Equal(0, conversion.Apply<GeodeticPosition, ProjectedPosition>(positions, results, statuses));
        long before = GC.GetAllocatedBytesForCurrentThread();
        conversion.Apply<GeodeticPosition, ProjectedPosition>(positions, results, statuses);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_point_that_fails_says_why_in_each_form()
    {
        var conversion = Conversion.Between("ITRF2020", "NZTM", SharedModels.Instance);
        var sydney = GeodeticPosition.FromDegrees(-33.9, 151.2);
        Assert.False(conversion.TryApply(sydney, out ProjectedPosition result, out PointStatus status));
        Assert.Equal((PointStatus.MissingEpoch, false), (status, result.IsDefined));
        Assert.Equal(PointStatus.OutsideModel, Assert.Throws<PointException>(() => conversion.ToProjected(sydney, Epoch.Year2000)).Status);
        Assert.Throws<ArgumentException>(() => conversion.ToGeodetic(sydney, Epoch.Year2000));
    }

    [Fact]
    public void Only_a_model_of_NZGD2000_serves_as_one()
    {
        using var folder = new TempFolder();
        ToolRun.Of("field", "grid", "--model", "builtin", "--frame", "ITRF96", "--epoch", "2015", "--spacing", "1", "-o", folder["g.json"])
            .Succeeded();
        DeformationModel quake = CoseismicModel.Ponl02, moved = DeformationModelFile.Open(folder["g.json"]);
        Assert.All(
            (DeformationModel[])[quake, moved, moved.Plus(quake), quake.Plus(moved), quake.Plus(quake)],
            model =>
            {
                Assert.Throws<GeodesyException>(() => Conversion.Between("ITRF2020", "NZGD2000", null, new() { Model = model }));
                Assert.Throws<GeodesyException>(() => new Nzgd2000Transform(ReferenceFrame.Itrf2020, model));
            });
        DeformationModel whole = quake.Plus(new SecularDeformationModel(BuiltinModel.Field));
        Assert.NotEmpty(Conversion.Between("ITRF2020", "NZGD2000", null, new() { Model = whole }).Steps);
    }

    private static CoordinateSystem AnySystem(Random random, IReadOnlyList<CoordinateSystem> among)
    {
        // The circuits outnumber everything else, so choose the datum first.
        CoordinateSystem system = Pick([.. Pick([.. among.GroupBy(candidate => candidate.Datum)])]);
        system = random.Next(3) == 0 ? Pick(among) : system;
        if (system.Datum.Frame == ReferenceFrame.Nzgd2000 && random.Next(3) == 0)
        {
            system = CoordinateSystem.Parse($"{system}_{Pick(["20130801", "20160701", "20180701"])}");
        }

        if (system.Form != CoordinateForm.Geocentric && random.Next(2) == 0)
        {
            system = system.WithHeights(HeightDatum.Parse(Pick(["EGM96", "NZVD2009", "NZVD2016", "MOTUHT1953", "LYTTHT1937_NZVD09"])));
        }

        return system.Datum.IsDynamic && random.Next(3) == 0 ? system.At(Epoch.FromDecimalYear(2001 + random.Next(25))) : system;

        T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
    }

    // A point that is carried from its own epoch to a stated one has no way to say where it came from.
    private static bool Carries(CoordinateSystem first, CoordinateSystem second) =>
        first.Datum.IsDynamic && second.Datum.IsDynamic && first.Epoch.HasValue != second.Epoch.HasValue;

    private static Conversion? Plan(CoordinateSystem source, CoordinateSystem target)
    {
        try
        {
            return Conversion.Between(source, target, SharedModels.Instance, Anywhere with { Geoid = NeedsStandIn(source, target) });
        }
        catch (Exception fault) when (fault is GeodesyException or FileNotFoundException)
        {
            return null;
        }

        static OffsetGrid? NeedsStandIn(
            params CoordinateSystem[] sides) => sides.Any(side => side.HeightDatum?.Root == HeightDatum.Nzvd2016)
            ? SharedModels.Instance.OpenGrid(HeightDatum.Nzvd2009.GridName!)
            : null;
    }

    private static Vector3D Near(GeodeticPosition centre, PositionCodec form, Random random)
    {
        form.Write(
            new(Math.Max(centre.LatitudeDegrees - (random.NextDouble() / 5), -90), centre.LongitudeDegrees + (random.NextDouble() / 5),
                centre.HeightMetres),
            out Vector3D numbers);
        return numbers;
    }

    private static double Metres(PositionCodec form, Vector3D first, Vector3D second) => form.Form != CoordinateForm.Geodetic
        ? (first - second).Length
        : (new GeodeticPosition(first.X, first.Y, first.Z).ToGeocentric().Vector
            - new GeodeticPosition(second.X, second.Y, second.Z).ToGeocentric().Vector).Length;
}
