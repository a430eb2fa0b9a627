namespace Linz.Geodesy.Deformation;

/// <summary>The displacement from a list of earthquakes, each of which counts from its instant on.</summary>
/// <remarks>
/// Add it to another model with <see cref="DeformationModel.Plus"/>, or take it out of coordinates with <see cref="RemoveFrom"/>.
/// </remarks>
public sealed class CoseismicModel : DeformationModel
{
    private readonly Earthquake[] _earthquakes;

    /// <summary>Creates a model.</summary>
    public CoseismicModel(params IEnumerable<Earthquake> earthquakes)
    {
        _earthquakes = [.. earthquakes];
        Array.ForEach(_earthquakes, earthquake => Guard.Defined(earthquake.Epoch, nameof(earthquakes)));
    }

    /// <summary>The two earthquakes in Table 16 of the 2008 GNS report.</summary>
    public static CoseismicModel Ponl02 { get; } = new(Earthquake.Fiordland2003, Earthquake.Macquarie2004);

    /// <summary>The earthquakes.</summary>
    public IReadOnlyList<Earthquake> Earthquakes => _earthquakes.AsReadOnly();

    internal override ModelRole Role => ModelRole.Events;

    /// <summary>Where a mark observed at an epoch would have been without the earthquakes up to then.</summary>
    public GeocentricPosition RemoveFrom(GeocentricPosition observed, Epoch epoch)
    {
        GeodeticPosition place = observed.ToGeodetic();
        return observed - LocalAxes.At(place).ToGeocentric(DisplacementAt(place, epoch));
    }

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
    {
        displacement = default;
        foreach (Earthquake earthquake in _earthquakes)
        {
            if (epoch >= earthquake.Epoch)
            {
                earthquake.Fault.TryDisplacementAt(position, out LocalDisplacement move, out _);
                displacement += move;
            }
        }

        return displacement.Vector.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }
}
