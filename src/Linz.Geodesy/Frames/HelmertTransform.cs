using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy.Frames;

/// <summary>
/// A 14-parameter similarity transform between two frames, in the small-angle form of the IERS: x' = x + T + S·x + R × x.
/// </summary>
/// <remarks>
/// <see cref="Inverse"/> and <see cref="Then"/> drop products of parameters, as the published tables do. That costs less
/// than 0.01 µm between ITRFs, but reaches a millimetre for a classical datum with shifts of 100 m and 10 ppm.
/// </remarks>
[JsonConverter(typeof(HelmertTransformJsonConverter))]
public sealed record HelmertTransform
{
    /// <summary>Creates a transform from published values.</summary>
    /// <param name="parameters">The parameters at the reference epoch.</param>
    /// <param name="ratesPerYear">Their rates of change.</param>
    /// <param name="referenceEpoch">When <paramref name="parameters"/> apply.</param>
    /// <param name="convention">The sign convention in which the rotations were published.</param>
    public HelmertTransform(
        HelmertParameters parameters, HelmertParameters ratesPerYear, Epoch referenceEpoch, RotationConvention convention)
    {
        Guard.Finite(parameters.Shift(Vector3D.Unit(0)).Length + parameters.RxMilliarcseconds, nameof(parameters));
        Guard.Finite(ratesPerYear.Shift(Vector3D.Unit(0)).Length + ratesPerYear.RxMilliarcseconds, nameof(ratesPerYear));
        Parameters = InConvention(parameters, convention);
        RatesPerYear = InConvention(ratesPerYear, convention);
        ReferenceEpoch = Guard.Defined(referenceEpoch);
    }

    /// <summary>The transform that changes nothing.</summary>
    public static HelmertTransform Identity { get; } = new(default, default, Epoch.Year2000, RotationConvention.PositionVector);

    /// <summary>The parameters at <see cref="ReferenceEpoch"/>, with position-vector rotations.</summary>
    public HelmertParameters Parameters { get; }

    /// <summary>The rates of change, with position-vector rotations.</summary>
    public HelmertParameters RatesPerYear { get; }

    /// <summary>When <see cref="Parameters"/> apply.</summary>
    public Epoch ReferenceEpoch { get; }

    /// <summary>The seven parameters at an epoch, in either convention.</summary>
    public HelmertParameters ParametersAt(Epoch epoch, RotationConvention convention) => InConvention(At(epoch), convention);

    /// <summary>Transforms a position observed at an epoch. The result is for the same epoch.</summary>
    public GeocentricPosition Apply(GeocentricPosition position, Epoch epoch) => new(position.Vector + At(epoch).Shift(position.Vector));

    /// <inheritdoc cref="Apply(GeocentricPosition, Epoch)"/>
    public GeodeticPosition Apply(GeodeticPosition position, Epoch epoch) => Apply(position.ToGeocentric(), epoch).ToGeodetic();

    /// <summary>Transforms the velocity of a mark at a position.</summary>
    public GeocentricVelocity Apply(GeocentricVelocity velocity, GeocentricPosition position) =>
        new(velocity.Vector + RatesPerYear.Shift(position.Vector));

    /// <inheritdoc cref="Apply(GeocentricVelocity, GeocentricPosition)"/>
    public LocalVelocity Apply(LocalVelocity velocity, GeodeticPosition position) =>
        new(velocity.Vector + LocalAxes.At(position).ToLocal(RatesPerYear.Shift(position.ToGeocentric().Vector)));

    /// <summary>The transform in the other direction: all 14 values negated.</summary>
    public HelmertTransform Inverse() => Identity.Plus(this, -1, ReferenceEpoch);

    /// <summary>This transform followed by another, stated at this one's reference epoch.</summary>
    public HelmertTransform Then(HelmertTransform next) => Plus(next, 1, ReferenceEpoch);

    /// <summary>The 14 values as a table.</summary>
    public override string ToString() => new TextTable("", "Tx mm", "Ty mm", "Tz mm", "S ppb", "Rx mas", "Ry mas", "Rz mas")
        .Add(Invariant($"at {ReferenceEpoch.DecimalYear:0.0###}"), 3, Parameters.ToArray())
        .Add("per year", 3, RatesPerYear.ToArray())
        .ToString();

    internal HelmertParameters At(Epoch epoch) => Parameters.Plus(RatesPerYear, Guard.Defined(epoch).YearsSince(ReferenceEpoch));

    private static HelmertParameters InConvention(HelmertParameters p, RotationConvention convention) => convention switch
    {
        RotationConvention.PositionVector => p,
        RotationConvention.CoordinateFrame => p with
        {
            RxMilliarcseconds = -p.RxMilliarcseconds,
            RyMilliarcseconds = -p.RyMilliarcseconds,
            RzMilliarcseconds = -p.RzMilliarcseconds,
        },
        _ => throw new ArgumentOutOfRangeException(nameof(convention), "State the rotation convention."),
    };

    private HelmertTransform Plus(HelmertTransform other, double sign, Epoch epoch) =>
        new(At(epoch).Plus(other.At(epoch), sign), RatesPerYear.Plus(other.RatesPerYear, sign), epoch, RotationConvention.PositionVector);
}
