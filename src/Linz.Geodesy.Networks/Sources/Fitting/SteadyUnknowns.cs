using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The unknowns of steady motion, which come first in a fit: each block's rotation, and then each fault's deficit.</summary>
internal sealed class SteadyUnknowns
{
    /// <summary>Two sites fix a rotation, and cross-validation leaves one out.</summary>
    private const int FewestSites = 3;

    /// <summary>How far beyond its sites a model may be used.</summary>
    private const double MarginDegrees = 1;

    private readonly Places _places;
    private readonly BlockOutline?[] _outlines;
    private readonly int[] _blockOf;
    private readonly Func<int, bool> _hasVelocity;

    /// <exception cref="EstimationException">Blocks overlap, or one has too few sites with a velocity.</exception>
    public SteadyUnknowns(BlockOutline[] outlines, UnknownSlip[] faults, Places places, Func<int, bool> hasVelocity)
    {
        if (BlockOutline.Conflict(outlines) is { } conflict)
        {
            throw new EstimationException($"A site could be on two blocks: {conflict}.");
        }

        (_places, _hasVelocity) = (places, hasVelocity);
        _blockOf = [.. places.Positions.Select(at => outlines.TakeWhile(block => !block.Contains(at)).Count())];
        _outlines = _blockOf.Contains(outlines.Length) || outlines.Length == 0 ? [.. outlines, null] : [.. outlines];
        foreach ((int block, BlockOutline? outline) in _outlines.Index())
        {
            string[] codes =
                [.. Enumerable.Range(0, places.Count).Where(site => _blockOf[site] == block && hasVelocity(site)).Select(places.CodeOf)];
            if (codes.Length < FewestSites)
            {
                string which = outline is null ? "The block of the sites in no outline" : $"The block '{outline}'";
                string found = Invariant($"{codes.Length}") + (codes.Length > 0 ? $" ({MarkCodes.List(codes)})" : "");
                throw new EstimationException(
                    Invariant($"{which} has too few sites with a velocity: found {found}, and a rotation needs at least {FewestSites}."));
            }
        }

        Count = 3 * _outlines.Length;
        Faults = new FaultUnknowns[faults.Length];
        for (int i = 0; i < faults.Length; i++)
        {
            Faults[i] = new FaultUnknowns(faults[i], Count, isLocked: true);
            Count += Faults[i].Count;
        }
    }

    public int Count { get; }

    public FaultUnknowns[] Faults { get; }

    public string NameOf(int unknown) => $"the rotation of the block '{_outlines[unknown / 3]?.Name ?? CrustalBlock.RemainderName}'";

    public int[] Folds(bool byDistrict) => _places.Folds(site => _hasVelocity(site) ? _blockOf[site] : -1, byDistrict);

    /// <summary>What each unknown does to the sites in a year. A rotation's unit is the radian per 10 Myr.</summary>
    public double[][] Columns(Work work) =>
    [
        .. Enumerable.Range(0, 3 * _outlines.Length).Select(unknown => _places.Column(
            (site, position) =>
                _blockOf[site] == unknown / 3 ? new EulerPole(Vector3D.Unit(unknown % 3)).VelocityAt(position).Vector : default)),
        .. Faults.SelectMany(fault => fault.Columns(_places, work)),
    ];

    public (BlockModel Model, SlipEstimate[] Deficits) Estimate(
        Posterior posterior, ReferenceFrame? frame, double rigidity, bool hasVertical)
    {
        SlipEstimate[] deficits = Array.ConvertAll(Faults, fault => fault.Estimate(posterior, rigidity));
        IEnumerable<CrustalBlock> blocks = _outlines.Select((outline, block) => new CrustalBlock(
            outline,
            new EulerPole(new Vector3D(posterior.Values[3 * block], posterior.Values[(3 * block) + 1], posterior.Values[(3 * block) + 2])),
            CovarianceMatrix.Create(3, (row, column) => posterior.Covariance((3 * block) + row, (3 * block) + column))));
        GeographicBounds bounds = SourceArea.Around(_places.Positions, MarginDegrees);
        return (new BlockModel(blocks, deficits.Select(deficit => deficit.Model), bounds, frame) { HasVertical = hasVertical }, deficits);
    }
}
