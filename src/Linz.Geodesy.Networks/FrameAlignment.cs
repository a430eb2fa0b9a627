namespace Linz.Geodesy.Networks;

/// <summary>The Helmert parameters in which a day's frame may differ from the reference. Each value is their number.</summary>
public enum FrameAlignment
{
    /// <summary>Three translations. Each day needs one reference station.</summary>
    Translation = 3,

    /// <summary>Three translations and scale. Each day needs two reference stations.</summary>
    TranslationAndScale = 4,

    /// <summary>Three translations and three rotations. Each day needs three reference stations.</summary>
    TranslationAndRotation = 6,

    /// <summary>All seven. Each day needs three reference stations.</summary>
    TranslationScaleAndRotation = 7,
}
