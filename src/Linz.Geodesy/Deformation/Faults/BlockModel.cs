using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>Steady velocities from rotating blocks and the locked faults between them.</summary>
/// <remarks>
/// The velocity is the block's rotation less the displacement that a year's slip deficit would make if it slipped: the back-slip model
/// of Savage (1983). Only the faults given are locked, so at any other boundary the velocity jumps.
/// </remarks>
public sealed class BlockModel : VelocityField
{
    private readonly CrustalBlock[] _blocks;
    private readonly SlipModel[] _deficits;

    /// <summary>Creates a model.</summary>
    /// <param name="blocks">The blocks. At most one may have no outline.</param>
    /// <param name="deficits">For each fault, the slip that one year leaves owing.</param>
    /// <param name="bounds">The area in which the model may be used.</param>
    /// <param name="frame">The frame of the rotations, or null if it is a plate's or is not known.</param>
    /// <exception cref="ArgumentException">There are no blocks, or two overlap or share a name.</exception>
    public BlockModel(IEnumerable<CrustalBlock> blocks, IEnumerable<SlipModel> deficits, GeographicBounds bounds, ReferenceFrame? frame)
    {
        (_blocks, _deficits, Bounds, Frame) = ([.. blocks.OrderBy(block => block.Outline is null)], [.. deficits], bounds, frame?.AsItrf());
        if (_blocks is [] or [.., { Outline: null }, _])
        {
            throw new ArgumentException("A model needs at least one block, and only one block may have no outline.", nameof(blocks));
        }

        if (BlockOutline.Conflict([.. _blocks.Select(block => block.Outline).OfType<BlockOutline>()]) is { } conflict)
        {
            throw new ArgumentException($"The model is ambiguous: {conflict}.", nameof(blocks));
        }
    }

    /// <summary>The blocks, with any that has no outline last.</summary>
    public IReadOnlyList<CrustalBlock> Blocks => _blocks.AsReadOnly();

    /// <summary>For each fault, the slip that one year leaves owing.</summary>
    public IReadOnlyList<SlipModel> Deficits => _deficits.AsReadOnly();

    /// <inheritdoc/>
    public override GeographicBounds Bounds { get; }

    /// <inheritdoc/>
    public override ReferenceFrame? Frame { get; }

    /// <summary>Whether locking raises and lowers the ground. Unless this is set, as by a fit to heights, velocities are level.</summary>
    public bool HasVertical { get; init; }

    /// <summary>The block that a position is on, or null if it is on none.</summary>
    public CrustalBlock? BlockAt(GeodeticPosition position)
    {
        foreach (CrustalBlock block in _blocks)
        {
            if (block.Outline?.Contains(position) ?? true)
            {
                return block;
            }
        }

        return null;
    }

    /// <summary>A table of the poles and their errors.</summary>
    public override string ToString()
    {
        var table = new TextTable("Block", "Pole lat", "±", "Pole lon", "±", "rad/10 Myr", "±");
        foreach (CrustalBlock block in _blocks)
        {
            double[] angles =
                [block.Pole.LatitudeDegrees, block.LatitudeSigmaDegrees, block.Pole.LongitudeDegrees, block.LongitudeSigmaDegrees];
            double[] rates = [block.Pole.RadiansPer10Myr, block.RateSigmaRadiansPer10Myr];
            table.Add([block.Name, .. angles.Select(angle => Cell(angle, 3)), .. rates.Select(rate => Cell(rate, 5))]);
        }

        return table.ToString();

        static string Cell(double value, int decimals) => double.IsFinite(value) ? TextTable.Number(value, decimals) : "";
    }

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        if (!Bounds.Contains(position) || BlockAt(position) is not { } block)
        {
            velocity = default;
            return PointStatus.OutsideModel;
        }

        Vector3D sum = block.Pole.VelocityAt(position).Vector;
        foreach (SlipModel deficit in _deficits)
        {
            sum -= deficit.MetresAt(position);
        }

        velocity = new LocalVelocity(HasVertical ? sum : sum with { Z = 0 });
        return sum.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }
}
