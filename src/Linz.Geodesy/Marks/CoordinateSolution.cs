namespace Linz.Geodesy;

/// <summary>Coordinates that were estimated together: one day from a GNSS processor, an adjustment, or a whole reference frame.</summary>
public sealed partial class CoordinateSolution
{
    private readonly ILookup<string, int> _indicesByCode;

    /// <summary>Creates a solution.</summary>
    /// <param name="name">What to call it in messages, such as its file.</param>
    /// <param name="sites">The coordinates. A code may appear more than once.</param>
    /// <param name="covariance">As <see cref="Covariance"/>. It replaces the marks' own covariances.</param>
    public CoordinateSolution(string name, IEnumerable<SiteSolution> sites, CovarianceMatrix? covariance = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        SiteSolution[] all = [.. sites];
        (Name, Covariance) = (name, covariance);
        HasVelocities = all.Any(site => site.Mark.Velocity is not null);
        if (covariance is not null)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(covariance.Size, all.Length * RowsPerSite);
            all = [.. all.Select((site, index) => site with { Mark = WithBlocks(site.Mark, covariance, index * RowsPerSite) })];
        }

        Sites = all.AsReadOnly();
        Marks = Array.ConvertAll(all, site => site.Mark).AsReadOnly();
        _indicesByCode = Enumerable.Range(0, all.Length).ToLookup(index => all[index].Mark.Code, Mark.CodeComparer);
    }

    /// <summary>Creates a solution from marks that apply at all times.</summary>
    public static CoordinateSolution FromMarks(string name, IEnumerable<Mark> marks, CovarianceMatrix? covariance = null) =>
        new(name, marks.Select(mark => new SiteSolution(mark)), covariance);

    /// <summary>What it is called in messages.</summary>
    public string Name { get; }

    /// <summary>Every set of coordinates, with when it applies.</summary>
    public IReadOnlyList<SiteSolution> Sites { get; }

    /// <summary>The marks of <see cref="Sites"/>. A site with several solutions appears once for each: see <see cref="MarksAt"/>.</summary>
    public IReadOnlyList<Mark> Marks { get; }

    /// <summary>Whether any mark has a velocity.</summary>
    public bool HasVelocities { get; }

    /// <summary>
    /// The joint covariance, or null if only each mark's own is known. Each site in turn has rows for X, Y and Z in metres and then,
    /// if the solution <see cref="HasVelocities"/>, three for their rates in metres per year.
    /// </summary>
    public CovarianceMatrix? Covariance { get; }

    /// <summary>The ITRF or IGS frame that the file says it is in, such as ITRF2014, or null.</summary>
    public string? FrameName { get; init; }

    /// <summary>Sentences on how the file was read, where a reader might expect otherwise.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The projection of the easting and northing that the positions were read from, or null.</summary>
    public Projection? Projection { get; internal init; }

    /// <summary>Whether the positions were read from latitudes and longitudes.</summary>
    public bool IsFromAngles { get; internal init; }

    /// <summary>Sentences on anything in the file that may make a result other than what is expected.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The solution of a file's normal equations without its constraints, or null if it gave none.</summary>
    internal CoordinateSolution? Unconstrained { get; init; }

    /// <summary>Whether this library wrote the file, so that it is no frame's own solution.</summary>
    internal bool IsOwnResult { get; init; }

    internal int RowsPerSite => HasVelocities ? 6 : 3;

    /// <summary>For each code, the one solution that applies at an epoch. The marks keep their own epochs.</summary>
    /// <remarks>A code is left out unless just one estimated solution applies. <see cref="CarryTo"/> accounts for every code.</remarks>
    public IReadOnlyList<Mark> MarksAt(Epoch epoch) =>
        [.. _indicesByCode.Select(site => IndexAt(site.Key, epoch)).Where(index => index >= 0).Select(index => Marks[index])];

    /// <summary>The solution for one site that applies at an epoch. The mark keeps its own epoch.</summary>
    /// <exception cref="GeodesyException">There is no such solution, or there is more than one.</exception>
    public Mark MarkAt(string code, Epoch epoch) => Applying(code, epoch) switch
    {
        [int index] => Marks[index],
        [] when !_indicesByCode.Contains(code) => throw new GeodesyException($"{Name} has no site {code}."),
        [] when WhyNoneApplies(code, epoch) == CarryStatus.NotEstimated =>
            throw new GeodesyException($"{Name} has only a first guess for {code}: its row has no flag."),
        [] => throw new GeodesyException($"{Name} has no solution for {code} that applies at {epoch}."),
        var several =>
            throw new GeodesyException(Invariant($"{Name} has {several.Length} solutions for {code} that all apply at {epoch}.")),
    };

    /// <summary>The sites as a table.</summary>
    public override string ToString()
    {
        var table = new TextTable("code", "X m", "Y m", "Z m", "epoch", "valid from", "valid until");
        foreach (SiteSolution site in Sites)
        {
            IEnumerable<string> position = Enumerable.Range(0, 3).Select(axis => TextTable.Number(site.Mark.Position.Vector[axis], 4));
            table.Add([site.Mark.Code, .. position, $"{site.Mark.Epoch}", $"{site.ValidFrom}", $"{site.ValidUntil}"]);
        }

        return $"{Name}\n{table}";
    }

    /// <summary>The solution without the sites that are only starting values.</summary>
    internal CoordinateSolution WithoutGuesses()
    {
        int[] kept = [.. Enumerable.Range(0, Sites.Count).Where(index => Sites[index].IsEstimated)];
        int rows = kept.Any(index => Marks[index].Velocity is not null) ? 6 : 3;
        return kept.Length == Sites.Count ? this : new(
            Name,
            kept.Select(index => Sites[index]),
            Covariance is null ? null
                : CovarianceMatrix.Create(kept.Length * rows, (i, j) => CovarianceOf(kept[i / rows], i % rows, kept[j / rows], j % rows)));
    }

    /// <summary>The index of the one solution for a code that applies at an epoch, or -1.</summary>
    internal int IndexAt(string code, Epoch epoch) => Applying(code, epoch) is [int index] ? index : -1;

    /// <summary>An element of the joint covariance, or of the marks' own if there is none. Components 3 to 5 are the velocity's.</summary>
    internal double CovarianceOf(int site, int component, int otherSite, int otherComponent)
    {
        if (Covariance is not null)
        {
            return Math.Max(component, otherComponent) < RowsPerSite
                ? Covariance[(site * RowsPerSite) + component, (otherSite * RowsPerSite) + otherComponent]
                : 0;
        }

        CovarianceMatrix? own = component < 3 ? Marks[site].PositionCovariance : Marks[site].VelocityCovariance;
        return site == otherSite && component / 3 == otherComponent / 3 ? own?[component % 3, otherComponent % 3] ?? 0 : 0;
    }

    private static Mark WithBlocks(Mark mark, CovarianceMatrix covariance, int row) => mark with
    {
        PositionCovariance = covariance.Block(row, 3),
        VelocityCovariance = mark.Velocity is null ? null : covariance.Block(row + 3, 3),
    };

    // ITRF2000 lists a site's usual solution with no limits, and the exceptions to it with them.
    private int[] Applying(string code, Epoch epoch)
    {
        Guard.Defined(epoch);
        int[] covering = [.. _indicesByCode[code].Where(index => Sites[index].IsEstimated && Sites[index].Covers(epoch))];
        return covering.Any(index => Sites[index].HasLimits) ? Array.FindAll(covering, index => Sites[index].HasLimits) : covering;
    }
}
