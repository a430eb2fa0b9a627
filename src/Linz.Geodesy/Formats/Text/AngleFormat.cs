namespace Linz.Geodesy.Formats;

/// <summary>What a latitude or longitude means when it is written as one number.</summary>
public enum AngleFormat
{
    /// <summary>Decimal degrees.</summary>
    Degrees,

    /// <summary>dd.mmss, as calculators and survey software pack them: -41.172004 is 41° 17′ 20.04″ S.</summary>
    PackedSeconds,

    /// <summary>dd.mm, with decimals of a minute: -41.17334 is 41° 17.334′ S.</summary>
    PackedMinutes,
}
