using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>A model such as LINZ's official one: a secular velocity grid and earthquake patches, each with a function of time.</summary>
/// <remarks>
/// A grid is read, and its checksum checked, when a point first needs it. A damaged grid is a fault of the model and not of the point,
/// so it throws even from the <c>Try</c> and batch forms. Call <see cref="LoadAllGrids"/> to find out at start-up instead.
/// </remarks>
public sealed class GridDeformationModel : DeformationModel
{
    private readonly GridComponent[] _components;
    private readonly GeographicBounds _reach;

    internal GridDeformationModel(
        string name, string version, GeographicBounds bounds, (Epoch First, Epoch Last) dates, GridComponent[] components)
    {
        (Name, Version, Bounds, FirstEpoch, LastEpoch, _components) = (name, version, bounds, dates.First, dates.Last, components);
        _reach = bounds.Widen(DisplacementGrid.EdgeDegrees);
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
        ulong points = 0;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            block.Longitude[k] = LaneMath.Wrap(block.Longitude[k], Bounds.CentreLongitude);
            Vector512<double> covered = LaneMath.Holds(_reach, block.Latitude[k], block.Longitude[k])
                & Vector512.GreaterThanOrEqual(block.DecimalYear[k], LaneMath.All(FirstEpoch.DecimalYear))
                & Vector512.LessThanOrEqual(block.DecimalYear[k], LaneMath.All(LastEpoch.DecimalYear));
            points |= Lanes.PointsOf(covered, k);
            block.East[k] = LaneMath.All(double.NaN);
        }

        GridSums work = default;
        ulong idle = block.SharesEpoch ? IdleAt(block.EpochOf(0), ref block.Idle) : 0;
        for (int index = 0; index < _components.Length; index++, idle >>= 1)
        {
            points &= (idle & 1) == 0 ? ~_components[index].AddTo(points, ref block, ref work) : points;
        }

        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points);
            (block.East.Values[i], block.North.Values[i], block.Up.Values[i]) = (work.Sums[i][0], work.Sums[i][1], work.Sums[i][2]);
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

    private ulong IdleAt(Epoch epoch, ref (object? Model, Epoch Epoch, ulong Components) known)
    {
        if (known.Epoch != epoch || known.Model != this)
        {
            known = (this, epoch, 0);
            for (int index = 0; index < Math.Min(_components.Length, 64); index++)
            {
                known.Components |= _components[index].Time.At(epoch) == 0 ? 1UL << index : 0;
            }
        }

        return known.Components;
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
