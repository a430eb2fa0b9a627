namespace Linz.Geodesy;

/// <summary>A named survey mark or station with its coordinates, as one row of a coordinate table gives them.</summary>
/// <param name="Code">The mark's name. Codes are compared without regard to case.</param>
/// <param name="Position">Where it is.</param>
public sealed record Mark(string Code, GeocentricPosition Position)
{
    /// <summary>When the mark was at <see cref="Position"/>, if that is known.</summary>
    public Epoch? Epoch { get; init; }

    /// <summary>How the mark moves, if that is known.</summary>
    public GeocentricVelocity? Velocity { get; init; }

    /// <summary>The covariance of X, Y and Z in m², if it is known.</summary>
    public CovarianceMatrix? PositionCovariance { get; init; }

    /// <summary>The covariance of the velocity's X, Y and Z in (m/yr)², if it is known.</summary>
    public CovarianceMatrix? VelocityCovariance { get; init; }

    /// <summary>False if only the horizontal position is known, so that <see cref="Position"/> is on the ellipsoid.</summary>
    public bool HasHeight { get; init; } = true;

    /// <summary>Motion after earthquakes that <see cref="Position"/> and <see cref="Velocity"/> leave out, as ITRF2014's do.</summary>
    public PostSeismicSite? PostSeismic { get; init; }

    /// <summary>How codes are compared throughout the library.</summary>
    public static StringComparer CodeComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>The position carried along the mark's velocity to an epoch, with its post-seismic motion by then.</summary>
    /// <exception cref="GeodesyException">The mark has no epoch, or has no velocity and the epochs differ.</exception>
    public GeocentricPosition PositionAt(Epoch epoch) => (Epoch, Velocity) switch
    {
        ({ } own, _) when own == epoch => Position + PostSeismicAt(epoch),
        ({ } own, { } velocity) => Position + velocity.OverYears(epoch.YearsSince(own)) + PostSeismicAt(epoch),
        _ => throw new GeodesyException($"Mark {Code} needs an epoch and a velocity to give its position at {epoch}."),
    };

    internal GeocentricDisplacement PostSeismicAt(Epoch epoch) =>
        PostSeismic is null ? default : LocalAxes.At(Position.ToGeodetic()).ToGeocentric(PostSeismic.DisplacementAt(epoch));

    /// <summary>The mark as it is at an epoch. Its position then holds the post-seismic motion, so the terms are dropped.</summary>
    internal Mark CarriedTo(Epoch epoch)
    {
        // A mark does not hold the correlation of its position with its velocity, so their errors are added as independent.
        CovarianceMatrix? drift = VelocityCovariance?.Scale(Math.Pow(epoch.YearsSince(Epoch ?? epoch), 2));
        return this with
        {
            Position = PositionAt(epoch),
            Epoch = epoch,
            PositionCovariance =
                PositionCovariance is { } known && Epoch != epoch ? CovarianceMatrix.Sum(known, drift) : PositionCovariance,
            PostSeismic = null,
        };
    }
}
