namespace Linz.Geodesy.Networks.Fields;

/// <summary>The choices in generating a grid.</summary>
public sealed record SplineGridOptions
{
    /// <summary>
    /// About how many cells there are. They are smaller where the sites are dense. By default there are five for each site, but from
    /// 600 to 4,200, which the Fortran program can hold.
    /// </summary>
    public int? CellCount { get; init; }

    /// <summary>The side of a cell, to make them all one size instead.</summary>
    public double? CellKilometres { get; init; }

    /// <summary>How far the grid reaches beyond the outermost sites. By default, a twentieth of the network's length.</summary>
    public double? MarginKilometres { get; init; }

    /// <summary>
    /// Whether each of the two long edges is a rigid plate, with one rotation for the fit to find, as in GNS's model v3.0.
    /// </summary>
    public bool RigidEdges { get; init; }
}
