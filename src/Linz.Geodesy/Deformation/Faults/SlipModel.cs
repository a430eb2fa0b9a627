namespace Linz.Geodesy.Deformation;

/// <summary>A finite fault: many rectangular patches, each with its own slip, whose displacements add.</summary>
public sealed class SlipModel : DeformationSource
{
    /// <summary>The rigidity of the crust that moments assume unless they are given another.</summary>
    public const double UsualRigidityGigapascals = 30;

    private readonly RectangularFault[] _patches;

    /// <summary>Creates a model.</summary>
    /// <exception cref="ArgumentException">There are no patches.</exception>
    public SlipModel(string name, IEnumerable<RectangularFault> patches)
    {
        (Name, _patches) = (name ?? throw new ArgumentNullException(nameof(name)), [.. patches]);
        if (_patches.Length == 0 || Array.Exists(_patches, patch => patch is null))
        {
            throw new ArgumentException("A slip model needs at least one patch, and none may be null.", nameof(patches));
        }
    }

    /// <summary>What to call it.</summary>
    public string Name { get; }

    /// <summary>The patches.</summary>
    public IReadOnlyList<RectangularFault> Patches => _patches.AsReadOnly();

    /// <summary>The largest slip of any patch.</summary>
    public double GreatestSlipMetres => _patches.Max(patch => Math.Abs(patch.SlipMetres));

    internal override IEnumerable<GeodeticPosition> SteepPlaces =>
        from patch in _patches
        where patch.SlipMetres != 0
        let reach = Math.Max(patch.TopDepthKilometres, patch.WidthKilometres / 20)
        from side in (double[])[-1, 1]
        select patch.Above(0, (side * reach) - (patch.BreadthKilometres / 2));

    /// <summary>The moment magnitude of a seismic moment: (log₁₀ M₀ − 9.1) / 1.5.</summary>
    public static double MagnitudeOf(double momentNewtonMetres) => (Math.Log10(momentNewtonMetres) - 9.1) / 1.5;

    /// <summary>The seismic moment: the rigidity times the sum over the patches of area times slip.</summary>
    public double MomentNewtonMetres(double rigidityGigapascals = UsualRigidityGigapascals) =>
        _patches.Sum(patch => patch.MomentPerMetre(Guard.Positive(rigidityGigapascals)) * Math.Abs(patch.SlipMetres));

    /// <summary>The moment magnitude, which is negative infinity if nothing slips.</summary>
    public double Magnitude(double rigidityGigapascals = UsualRigidityGigapascals) => MagnitudeOf(MomentNewtonMetres(rigidityGigapascals));

    /// <inheritdoc/>
    public override string ToString() => GreatestSlipMetres == 0
        ? Invariant($"{Name}: {_patches.Length} patches, with no slip")
        : Invariant($"{Name}: {_patches.Length} patches, slip up to {GreatestSlipMetres:G3} m, Mw {Magnitude():F2}");

    internal override Vector3D MetresAt(GeodeticPosition position) => Sum(position, quick: false);

    internal override Vector3D QuickMetresAt(GeodeticPosition position) => Sum(position, quick: true);

    private Vector3D Sum(GeodeticPosition position, bool quick)
    {
        Vector3D sum = default;
        foreach (RectangularFault patch in _patches)
        {
            sum += patch.SlipMetres == 0 ? default : patch.MetresAt(position, quick);
        }

        return sum;
    }
}
