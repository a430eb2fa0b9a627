using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Conversions;

/// <summary>What is opened once is not opened again.</summary>
public class SharedModelTests
{
    [Fact]
    public void A_second_plan_on_a_store_allocates_under_a_megabyte()
    {
        var store = ModelStore.FromEnvironment(SharedModels.Variables.GetValueOrDefault);
        var place = GeodeticPosition.FromDegrees(-41.2889, 174.7772, 30);
        Conversion.Between("ITRF2020@2026.5", "NZTM2000+NZVD2016", store).ToProjected(place);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Conversion.Between("ITRF2014@2025.5", "WELLTM2000+NZVD2016", store).ToProjected(place);
        Measured.AtMost(1, (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6, "MB");
        Assert.Same(store.Open(), store.Open(OfficialModel.Latest));
    }

    [Fact]
    public void A_grid_is_opened_again_once_its_file_changes()
    {
        using var folder = new TempFolder();
        string name = HeightDatum.Nzvd2016.GridName!;
        File.Copy(TestData.External($"grids/{name}"), folder[name]);
        var store = new ModelStore(folder.Root);
        OffsetGrid first = store.OpenGrid(name);
        Assert.Same(first, store.WithGridsIn(folder["elsewhere"]).OpenGrid(name));
        File.SetLastWriteTimeUtc(folder[name], DateTime.UnixEpoch);
        Assert.NotSame(first, store.OpenGrid(name));
    }

    [Fact]
    public void The_inverse_and_a_batch_without_heights_keep_the_models_that_were_resolved()
    {
        var source = new CountingSource();
        var conversion = Conversion.Between("ITRF2020@2026.5", "NZTM2000+NZVD2016", source);
        Assert.Equal(0, conversion.Inverse().Inverse().ApplyInPlace([174.7772, -41.2889], 2, AxisOrder.EastNorth, new PointStatus[1]));
        Assert.Equal(2, source.Openings);
    }

    // The second is too large for the fast path, which must then hand every point to the plain one.
    [Theory]
    [InlineData(30)]
    [InlineData(3000)]
    public void A_Helmert_transform_of_ones_own_takes_the_place_of_the_published_one(double millimetres)
    {
        var shift = new HelmertTransform(new(millimetres, -millimetres, 10), default, Epoch.Year2000, RotationConvention.PositionVector);
        var options = new ConversionOptions
        {
            Parameters = FrameParameters.Of(ReferenceFrame.Itrf2020, ReferenceFrame.Nzgd2000, shift),
            Model = new SecularDeformationModel(default(LocalVelocity)),
        };
        var conversion = Conversion.Between("ITRF2020@2026.5", "NZGD2000", null, options);
        GeocentricPosition[] given = [.. Points.OnLand(100).Select(place => place.ToGeocentric())], results = new GeocentricPosition[100];
        Assert.Equal(0, conversion.Apply<GeocentricPosition, GeocentricPosition>(given, results, new PointStatus[100]));
        Assert.All(given.Zip(results), pair =>
        {
            Assert.InRange((pair.Second.Vector - pair.First.Vector - (new Vector3D(millimetres, -millimetres, 10) / 1000)).Length, 0, 1e-6);
            Assert.InRange((conversion.Inverse().ToGeocentric(pair.Second) - pair.First).LengthMetres, 0, 1e-6);
        });
        Assert.Throws<GeodesyException>(() => Conversion.Between("ITRF2014@2026.5", "NZGD2000", null, options));
    }

    [Theory]
    [InlineData("ITRF2014", "ITRF2020@2026", true)]
    [InlineData("ITRF2014@2020", "ITRF2020@2026", false)]
    [InlineData("ITRF2014@2020", "ITRF2020", false)]
    [InlineData("NZGD2000", "ITRF2020@2026", false)]
    public void An_inverse_warns_if_it_does_not_lead_back(string source, string target, bool warns)
    {
        var there = Conversion.Between(source, target, SharedModels.Instance);
        var start = GeodeticPosition.FromDegrees(-41.2889, 174.7772, 10);
        var epoch = Epoch.FromDecimalYear(2020);
        GeocentricPosition end = there.Inverse().ToGeocentric(there.ToGeodetic(start, epoch), epoch);
        Assert.Equal(warns, (end - start.ToGeocentric()).LengthMetres > 1e-4);
        Assert.Equal(warns, there.Inverse().Warnings.Count > 0);
    }

    private sealed class CountingSource : IModelSource
    {
        public int Openings { get; private set; }

        public DeformationModel OpenModel(string? version)
        {
            Openings++;
            return SharedModels.Instance.OpenModel(version);
        }

        public OffsetGrid OpenGrid(string name)
        {
            Openings++;
            return SharedModels.Instance.OpenGrid(name);
        }
    }
}
