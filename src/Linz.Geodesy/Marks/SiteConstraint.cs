namespace Linz.Geodesy;

/// <summary>How far an estimate was held to a value given beforehand. These are SINEX's constraint codes 2, 1 and 0.</summary>
public enum SiteConstraint
{
    /// <summary>It comes from the observations.</summary>
    Unconstrained,

    /// <summary>A given value was weighed with the observations.</summary>
    Significant,

    /// <summary>It was held fixed, or tightly.</summary>
    Fixed,
}
