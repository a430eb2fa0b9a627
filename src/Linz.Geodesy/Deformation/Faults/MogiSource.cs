namespace Linz.Geodesy.Deformation;

/// <summary>A small buried chamber that swells or shrinks: the point source of Mogi (1958).</summary>
/// <remarks>
/// At a distance r from the point above it, the ground moves outward by C r / R³ and upward by C d / R³, where d is the depth,
/// R² = r² + d², and C = (1 − ν) ΔV / π for a change of volume ΔV and Poisson's ratio ν. For a sphere of radius a, the terms left out
/// are of the order of (a / d)³.
/// </remarks>
public sealed class MogiSource : DeformationSource
{
    private const double SquareMetresPerSquareKilometre = 1e6;

    /// <summary>Creates a source.</summary>
    /// <param name="centre">The point above the chamber.</param>
    /// <param name="depthKilometres">The chamber's depth.</param>
    /// <param name="volumeChangeCubicMetres">Positive if it swells.</param>
    /// <exception cref="ArgumentException">The centre is undefined, or the chamber is not between 10 m and 1,000 km deep.</exception>
    public MogiSource(GeodeticPosition centre, double depthKilometres, double volumeChangeCubicMetres)
    {
        Centre = centre.IsDefined ? centre : throw new ArgumentException("The source's centre is undefined.", nameof(centre));
        VolumeChangeCubicMetres = Guard.Finite(volumeChangeCubicMetres);
        DepthKilometres = depthKilometres is >= 0.01 and <= 1000
            ? depthKilometres
            : throw new ArgumentOutOfRangeException(
                nameof(depthKilometres), Invariant($"A chamber must be from 0.01 to 1,000 km deep, but this is {depthKilometres} km."));
    }

    /// <summary>The point above the chamber.</summary>
    public GeodeticPosition Centre { get; }

    /// <summary>The chamber's depth.</summary>
    public double DepthKilometres { get; }

    /// <summary>The change in the chamber's volume, which is positive if it swells.</summary>
    public double VolumeChangeCubicMetres { get; }

    internal override IEnumerable<GeodeticPosition> SteepPlaces => [Centre, Move(Centre, DepthKilometres / 2, 0)];

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{VolumeChangeCubicMetres / 1e6:0.###} million m³ ")
        + Invariant($"at {Centre.LatitudeDegrees:F4}°, {Centre.LongitudeDegrees:F4}°, {DepthKilometres:F2} km deep");

    internal override Vector3D MetresAt(GeodeticPosition position)
    {
        (double east, double north) = Offset(Centre, position);
        var ray = new Vector3D(east, north, DepthKilometres);
        double strength = (1 - PoissonRatio) * VolumeChangeCubicMetres / Math.PI / SquareMetresPerSquareKilometre;
        return ray * (strength / (ray.Dot(ray) * ray.Length));
    }
}
