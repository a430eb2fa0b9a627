using System.Text.Json;
using System.Text.Json.Serialization;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Values;

public partial class ValueJsonTests
{
    private static readonly JsonSerializerOptions Snake = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly Everything Sample = new(
        GeodeticPosition.FromDegrees(-41.2889, 174.7772, 30.5),
        GeocentricPosition.FromMetres(-4779577.09688, 436893.3742, -4186604.1399),
        ProjectedPosition.FromMetres(1748813.839, 5427648.312),
        ProjectedPosition.Undefined,
        LocalDisplacement.FromMetres(0.1, -0.2, 0.03),
        GeocentricDisplacement.FromMetres(1, 2, 3),
        LocalVelocity.FromMetresPerYear(-0.0231, 0.0334),
        GeocentricVelocity.FromMetresPerYear(0.01, 0.02, 0.03),
        new VelocityUncertainty(0.5, 0.4, -0.1),
        GeographicBounds.FromDegrees(165, -48, -176, -33),
        EulerPole.FromVectorRadiansPer10Myr(0.07, 0.06, 0.05),
        new HelmertTransform(new(1, 2, 3, 4, 5, 6, 7), new(0.1, 0.2, 0.3), Epoch.Year2000, RotationConvention.PositionVector),
        Epoch.FromDecimalYear(2026.5),
        default,
        ReferenceFrame.Itrf2020,
        CoordinateSystem.Parse("NZMG").Projection!,
        HeightDatum.Nzvd2016,
        CoordinateSystem.Parse("NZTM_20180701+NZVD2016"));

    public static TheoryData<Type> Types => new(typeof(Everything).GetProperties().Select(property => property.PropertyType)
        .Append(typeof(HelmertParameters)).Distinct());

    [Fact]
    public void The_stored_sample_is_what_is_read_and_written()
    {
        string stored = File.ReadAllText(TestData.Own("tests/data/formats/values-1.json"));
        Assert.Equal(Sample, JsonSerializer.Deserialize<Everything>(stored, JsonSerializerOptions.Web));
        Assert.Equal(Sample, JsonSerializer.Deserialize(stored, Generated.Default.Everything));
        Assert.True(
            JsonElement.DeepEquals(JsonElement.Parse(stored), JsonSerializer.SerializeToElement(Sample, JsonSerializerOptions.Web)));
        Assert.True(
            JsonElement.DeepEquals(JsonElement.Parse(stored), JsonSerializer.SerializeToElement(Sample, Generated.Default.Everything)));
    }

    [Fact]
    public void Values_come_back_to_the_last_bit_under_any_options()
    {
        var random = new Random(15);
        double Any() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 3));
        foreach (CoordinateSystem system in CoordinateSystem.All)
        {
            var epoch = Epoch.FromDecimalYear(1800 + (400 * random.NextDouble()));
            Everything values = Sample with
            {
                Geodetic = GeodeticPosition.FromDegrees(Any(), Any(), Any()),
                LocalVelocity = LocalVelocity.FromMillimetresPerYear(Any(), Any(), Any()),
                Pole = EulerPole.FromDegreesPerMyr(Any(), Any(), Any()),
                Bounds = system.Area ?? default,
                Epoch = epoch,
                Projection = system.Projection ?? Projection.Nztm2000,
                System = system.At(epoch),
            };
            Assert.All(
                [JsonSerializerOptions.Default, JsonSerializerOptions.Web, Snake], options => Assert.Equal(values, Again(values, options)));
        }

        Assert.All([1800, 2200], year => Assert.Equal(year, Again(Epoch.FromDecimalYear(year)).DecimalYear));
        Assert.All(HeightDatum.All, datum => Assert.Same(datum, Again(datum)));
        Assert.Equal(7, Again(new Dictionary<Epoch, int> { [Sample.Epoch] = 7 })[Sample.Epoch]);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void An_empty_object_or_an_array_is_never_a_value(Type type) =>
        Assert.All(
            ["{}", "[]", "[1,2,3]", "true", "\"\""], json => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type)));

    [Theory]
    [InlineData("null", "not an object")]
    [InlineData("""{"latitudeDegrees":-41}""", "'longitudeDegrees' is missing")]
    [InlineData("""{"latitudeDegrees":-41,"longitudeDegrees":174,"heightFeet":3}""", "'heightFeet' is not one")]
    [InlineData("""{"latitudeDegrees":-41,"latitudeDegrees":-42,"longitudeDegrees":174}""", "twice")]
    [InlineData("""{"latitudeDegrees":174,"longitudeDegrees":-41}""", "swapped")]
    [InlineData("""{"latitudeDegrees":null,"longitudeDegrees":174}""", "NaN")]
    [InlineData("""{"latitudeDegrees":"south","longitudeDegrees":174}""", "not a number")]
    public void A_wrong_position_says_what_is_wrong(string json, string cause) => Assert.Contains(
        cause,
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<GeodeticPosition>(json, JsonSerializerOptions.Web)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_component_in_the_other_unit_is_not_lost() => Assert.Throws<JsonException>(
        () => JsonSerializer.Deserialize<LocalDisplacement>("""{"eastMetres":1,"northMetres":2,"upMillimetres":5}"""));

    [Fact]
    public void What_people_type_is_read()
    {
        Assert.Equal(Sample.Epoch, JsonSerializer.Deserialize<Epoch>("2026.5"));
        Assert.Equal(Projection.Nztm2000, JsonSerializer.Deserialize<CoordinateSystem>("2193")!.Projection);
        Assert.Equal(
            GeodeticPosition.FromDegrees(-41, 174),
            JsonSerializer.Deserialize<GeodeticPosition>(
                """{"latitudeDegrees":"-41","longitudeDegrees":174}""", JsonSerializerOptions.Web));
    }

    [Fact]
    public void What_the_first_release_wrote_is_read()
    {
        Assert.Equal(Sample.Geodetic, JsonSerializer.Deserialize<GeodeticPosition>(
            """{"LatitudeDegrees":-41.2889,"LongitudeDegrees":174.7772,"HeightMetres":30.5,"IsDefined":true}"""));
        Assert.Equal(Sample.GeocentricDisplacement, JsonSerializer.Deserialize<GeocentricDisplacement>(
            """{"XMetres":1,"YMetres":2,"ZMetres":3,"XMillimetres":1000,"YMillimetres":2000,"ZMillimetres":3000,"LengthMetres":3.74}"""));
        Assert.Equal(Sample.Epoch, JsonSerializer.Deserialize<Epoch>("""{"DecimalYear":2026.5,"IsDefined":true,"Year":2026}"""));
        Assert.Same(Sample.Frame, JsonSerializer.Deserialize<ReferenceFrame>("""{"Name":"ITRF2020","EpsgCode":9989}"""));
        Assert.Throws<JsonException>(
            () => JsonSerializer.Deserialize<CoordinateSystem>("""{"name":"NZTM2000","heightDatum":"NZVD2016"}"""));
    }

    [Fact]
    public void Damaged_JSON_gives_only_the_serializers_exception() => Mutation.AssertOnlyFormatErrors(
        File.ReadAllBytes(TestData.Own("tests/data/formats/values-1.json")),
        stream =>
            Assert.True(Record.Exception(() => JsonSerializer.Deserialize(stream, Generated.Default.Everything)) is null or JsonException));

    private static T Again<T>(T value, JsonSerializerOptions? options = null) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options)!;

    internal sealed record Everything(
        GeodeticPosition Geodetic,
        GeocentricPosition Geocentric,
        ProjectedPosition Projected,
        ProjectedPosition Failed,
        LocalDisplacement LocalDisplacement,
        GeocentricDisplacement GeocentricDisplacement,
        LocalVelocity LocalVelocity,
        GeocentricVelocity GeocentricVelocity,
        VelocityUncertainty Uncertainty,
        GeographicBounds Bounds,
        EulerPole Pole,
        HelmertTransform Helmert,
        Epoch Epoch,
        Epoch NoEpoch,
        ReferenceFrame Frame,
        Projection Projection,
        HeightDatum HeightDatum,
        CoordinateSystem System);

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
    [JsonSerializable(typeof(Everything))]
    internal sealed partial class Generated : JsonSerializerContext;
}
