using Linz.Geodesy.Frames;

namespace Linz.Geodesy;

/// <summary>What a latitude and longitude are measured from. There is one instance of each datum, so they compare by reference.</summary>
public sealed class GeodeticDatum
{
    internal GeodeticDatum(string name, string title, Ellipsoid ellipsoid, ReferenceFrame? tiedTo) =>
        (Name, Title, Ellipsoid, TiedTo) = (name, title, ellipsoid, tiedTo);

    /// <summary>The short name, such as ITRF2020 or NZGD1949.</summary>
    public string Name { get; }

    /// <summary>The name in words.</summary>
    public string Title { get; }

    /// <summary>The ellipsoid of its latitudes and longitudes.</summary>
    public Ellipsoid Ellipsoid { get; }

    /// <summary>The frame that this datum is, or null if it is not a <see cref="ReferenceFrame"/>.</summary>
    public ReferenceFrame? Frame => TiedTo?.Name == Name ? TiedTo : null;

    /// <summary>Whether a mark's coordinates change as the ground moves, so that they hold only at an epoch.</summary>
    /// <remarks>It is true of every datum that LINZ ties to an ITRF rather than to NZGD2000.</remarks>
    public bool IsDynamic => TiedTo is not null && TiedTo != ReferenceFrame.Nzgd2000;

    /// <summary>Where it may be used, or null for anywhere.</summary>
    public GeographicBounds? Area { get; internal init; }

    /// <summary>The frame that conversions reach it through, or null if nothing ties it to any other datum.</summary>
    internal ReferenceFrame? TiedTo { get; }

    /// <summary>How it is tied, or null if its coordinates are the frame's own.</summary>
    internal DatumLink? Link { get; init; }

    /// <summary>False for a classical datum with no ellipsoidal heights. Heights then pass through its link unchanged.</summary>
    internal bool HasHeights { get; init; } = true;

    /// <summary>Its EPSG codes, its own first.</summary>
    internal GeodeticCodes[] Codes { get; init; } = [];

    /// <summary>The same datum as another owner ties it. Between the two, coordinates do not change.</summary>
    internal GeodeticDatum? Twin { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>
/// The way from a datum to the frame that it is tied to: by a grid if one is named, and otherwise by the Helmert transform.
/// </summary>
internal sealed record DatumLink(HelmertTransform Helmert, string Source, double? AccuracyMetres, string? GridName = null);
