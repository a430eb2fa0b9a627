namespace Linz.Geodesy.Networks.Fields;

/// <summary>The choices in generating a grid.</summary>
public sealed record SplineGridOptions
{
    /// <summary>The side of a cell. By default it gives four cells a site, but from 600 to 4,000 cells, which the Fortran program can hold.</summary>
    public double? CellKilometres { get; init; }

    /// <summary>How far the grid reaches beyond the outermost sites. By default, a twentieth of the network's length.</summary>
    public double? MarginKilometres { get; init; }

    /// <summary>Whether each of the two long edges is a rigid plate, with one rotation for the fit to find, as in GNS's model v3.0.</summary>
    public bool RigidEdges { get; init; }
}
