namespace Linz.Geodesy.Legacy;

/// <summary>The columns that a build of gns_velocity writes.</summary>
public enum GnsLayout
{
    /// <summary>LINZ's variant: mm/yr, with seven digits for the index.</summary>
    Linz,

    /// <summary>LINZ's variant with <c>csv:</c>: longitude, latitude and m/yr.</summary>
    Csv,

    /// <summary>The earlier build of LINZ's variant that wrote its check file: mm/yr, with the original's headings and index.</summary>
    EarlyLinz,

    /// <summary>The original program: Earth radii per 10 Myr.</summary>
    Original,
}
