namespace Linz.Geodesy.Frames;

/// <summary>A choice among the seven Helmert parameters, or among their rates.</summary>
[Flags]
public enum HelmertTerms
{
    /// <summary>No parameter.</summary>
    None = 0,

    /// <summary>Translation along X.</summary>
    Tx = 1,

    /// <summary>Translation along Y.</summary>
    Ty = 2,

    /// <summary>Translation along Z.</summary>
    Tz = 4,

    /// <summary>Change of scale.</summary>
    Scale = 8,

    /// <summary>Rotation about X.</summary>
    Rx = 16,

    /// <summary>Rotation about Y.</summary>
    Ry = 32,

    /// <summary>Rotation about Z.</summary>
    Rz = 64,

    /// <summary>The three translations.</summary>
    Translation = Tx | Ty | Tz,

    /// <summary>The three rotations.</summary>
    Rotation = Rx | Ry | Rz,

    /// <summary>All seven.</summary>
    All = Translation | Scale | Rotation,
}
