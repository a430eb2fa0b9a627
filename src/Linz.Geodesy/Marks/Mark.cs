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

    /// <summary>How codes are compared throughout the library.</summary>
    public static StringComparer CodeComparer => StringComparer.OrdinalIgnoreCase;

    /// <summary>The position carried along the mark's velocity to another epoch.</summary>
    /// <exception cref="GeodesyException">The mark has no epoch, or has no velocity and the epochs differ.</exception>
    public GeocentricPosition PositionAt(Epoch epoch) => (Epoch, Velocity) switch
    {
        ({ } own, _) when own == epoch => Position,
        ({ } own, { } velocity) => Position + velocity.OverYears(epoch.YearsSince(own)),
        _ => throw new GeodesyException($"Mark {Code} needs an epoch and a velocity to give its position at {epoch}."),
    };
}
