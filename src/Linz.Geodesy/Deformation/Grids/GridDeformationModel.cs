using System.Runtime.CompilerServices;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>A model such as LINZ's official one: a secular velocity grid and earthquake patches, each with a function of time.</summary>
/// <remarks>
/// A grid is read, and its checksum checked, when a point or a batch first needs it. A damaged grid is a fault of the model and not of the
/// point, so it throws even from the <c>Try</c> and batch forms. Call <see cref="LoadAllGrids"/> to find out at start-up instead.
/// </remarks>
public sealed class GridDeformationModel : DeformationModel
{
    private readonly GridComponent[] _components;
    private readonly GeographicBounds _reach;
    private readonly double _settlesFrom;
    private readonly LoadOnce<StrongBox<SettledLattice?>> _lattice;

    internal GridDeformationModel(
        string name, string version, GeographicBounds bounds, (Epoch First, Epoch Last) dates, GridComponent[] components)
    {
        (Name, Version, Bounds, FirstEpoch, LastEpoch, _components) = (name, version, bounds, dates.First, dates.Last, components);
        (_reach, _settlesFrom) = (bounds.Widen(DisplacementGrid.EdgeDegrees), SettledLattice.StartOf(components));
        _lattice = new(() => new(SettledLattice.TryCreate(_reach, components)));
    }

    /// <summary>The model's name.</summary>
    public string Name { get; }

    /// <summary>
    /// The version, such as 20180701. A mark near an earthquake has different NZGD2000 coordinates under different versions.
    /// </summary>
    public string Version { get; }

    /// <summary>The area that the model covers.</summary>
    public GeographicBounds Bounds { get; }

    /// <summary>The earliest epoch that the model covers.</summary>
    public Epoch FirstEpoch { get; }

    /// <summary>The latest epoch that the model covers.</summary>
    public Epoch LastEpoch { get; }

    /// <summary>The steady part of the model, without its earthquakes.</summary>
    public VelocityField SecularVelocity => new SecularField(this);

    /// <summary>The frame that the displacements lead to, if the file says.</summary>
    internal ReferenceFrame? Frame { get; init; }

    internal IReadOnlyList<GridComponent> Components => _components;

    /// <summary>The frame that the displacements are added to, if the file says.</summary>
    internal ReferenceFrame? SourceFrame { get; init; } = ReferenceFrame.Nzgd2000;

    internal override ModelRole Role =>
        Frame != ReferenceFrame.Itrf96 ? ModelRole.Other($"it leads to {Frame?.Name ?? "an unknown frame"}, and must lead to ITRF96")
        : SourceFrame != ReferenceFrame.Nzgd2000
            ? ModelRole.Other($"it starts from {SourceFrame?.Name ?? "an unknown frame"} at its own epoch, and must start from NZGD2000")
        : ModelRole.Datum;

    internal override IEnumerable<Epoch> Jumps => _components.SelectMany(component => component.Time.Jumps).Distinct();

    /// <summary>Reads and checks every grid now.</summary>
    public void LoadAllGrids()
    {
        foreach (DisplacementGrid grid in _components.SelectMany(component => component.Grids))
        {
            grid.Load();
        }
    }

    /// <inheritdoc/>
    public override string Explain(PointStatus status) => status switch
    {
        PointStatus.OutsideModel => $"{status.Describe()} ({Bounds})",
        PointStatus.OutsideDates => $"{status.Describe()} ({FirstEpoch} to {LastEpoch})",
        _ => status.Describe(),
    };

    /// <inheritdoc/>
    public override string ToString() => $"{Name} {Version}";

    [MethodImpl(Lanes.Kernel)]
    internal override void EvaluateBlock(ref DisplacementBlock block)
    {
        (ulong points, ulong settled) = (0, 0);
        (GeographicBounds reach, double centre) = (_reach, Bounds.CentreLongitude);
        (double first, double last, double settlesFrom) = (FirstEpoch.DecimalYear, LastEpoch.DecimalYear, _settlesFrom);
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            block.Longitude[k] = LaneMath.Wrap(block.Longitude[k], centre);
            points |= Lanes.PointsOf(
                LaneMath.Holds(reach, block.Latitude[k], block.Longitude[k]) & LaneMath.IsBetween(block.DecimalYear[k], first, last), k);
            settled |= Lanes.PointsOf(LaneMath.Exceeds(block.DecimalYear[k], LaneMath.All(settlesFrom)), k);
            block.East[k] = LaneMath.All(double.NaN);
        }

        if ((points & settled) != 0 && _lattice.Value.Value is { } lattice)
        {
            points = (points & ~settled) | lattice.Evaluate(points & settled, ref block);
        }

        if (points != 0)
        {
            GridBatch.Evaluate(_components, reach, points, ref block);
        }
    }

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
    {
        displacement = default;
        if (epoch < FirstEpoch || epoch > LastEpoch)
        {
            return PointStatus.OutsideDates;
        }

        PointStatus status = Sum(position, epoch, out Vector3D sum);
        displacement = new LocalDisplacement(sum);
        return status;
    }

    // With no epoch, the sum is of the secular components' velocities.
    private PointStatus Sum(GeodeticPosition position, Epoch? epoch, out Vector3D sum)
    {
        sum = default;
        (double latitude, double longitude) = (position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude));
        if (!_reach.Holds(latitude, longitude))
        {
            return PointStatus.OutsideModel;
        }

        foreach (GridComponent component in _components)
        {
            if (component.Bounds.Holds(latitude, longitude))
            {
                double factor = epoch is { } when ? component.Time.At(when) : component.IsSecular ? 1 : 0;
                if (double.IsNaN(factor))
                {
                    return PointStatus.OutsideDates;
                }

                sum += factor == 0 ? default : component.At(latitude, longitude) * factor;
            }
        }

        return sum.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }

    private sealed class SecularField(GridDeformationModel model) : VelocityField
    {
        public override GeographicBounds Bounds => model.Bounds;

        public override ReferenceFrame? Frame => model.Frame;

        protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
        {
            PointStatus status = model.Sum(position, null, out Vector3D sum);
            velocity = new LocalVelocity(sum);
            return status;
        }
    }
}
