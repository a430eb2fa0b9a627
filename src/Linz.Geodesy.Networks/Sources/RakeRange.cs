namespace Linz.Geodesy.Networks.Sources;

/// <summary>The directions in which a fault may slip: any mix of two rakes with no negative share. The default is a rake of 0°.</summary>
public readonly record struct RakeRange
{
    /// <summary>Creates the range between two rakes, which may be equal. From 150° to −150° it runs through 180°.</summary>
    /// <exception cref="ArgumentException">The range is 180° or wider, so that no two rakes span it.</exception>
    public RakeRange(double fromDegrees, double toDegrees)
    {
        double width = Guard.InRange(toDegrees, -360, 360) - Guard.InRange(fromDegrees, -360, 360);
        (FromDegrees, ToDegrees) = width switch
        {
            >= 0 and < 180 => (fromDegrees, toDegrees),
            < 0 and > -180 => (toDegrees, fromDegrees),
            < -180 and >= -360 => (fromDegrees, toDegrees + 360),
            _ => throw new ArgumentException(
                Invariant($"The rakes {fromDegrees}° and {toDegrees}° must be less than 180° apart."), nameof(toDegrees)),
        };
    }

    /// <summary>The lesser rake.</summary>
    public double FromDegrees { get; }

    /// <summary>The greater rake.</summary>
    public double ToDegrees { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{FromDegrees}° to {ToDegrees}°");
}
