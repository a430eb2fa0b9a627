namespace Linz.Geodesy;

/// <summary>The outcome for one point. Unless it is <see cref="Ok"/>, every number in the point's result is NaN.</summary>
public enum PointStatus : byte
{
    /// <summary>The result is valid.</summary>
    Ok,

    /// <summary>The position given is undefined, such as the result of an earlier failure.</summary>
    UndefinedPosition,

    /// <summary>The epoch given is <c>default(Epoch)</c>.</summary>
    MissingEpoch,

    /// <summary>The position is outside the area that the model covers.</summary>
    OutsideModel,

    /// <summary>The epoch is outside the dates that the model covers.</summary>
    OutsideDates,

    /// <summary>The model covers the position but has no value there.</summary>
    NoModelValue,

    /// <summary>The position is outside the area that the projection serves.</summary>
    OutsideProjection,

    /// <summary>The position is outside the area that its datum serves.</summary>
    OutsideDatum,

    /// <summary>The position is beyond a geoid or another grid of offsets, or beside a node that has no value.</summary>
    OutsideGrid,
}
