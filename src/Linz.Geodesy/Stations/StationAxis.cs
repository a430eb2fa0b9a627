namespace Linz.Geodesy.Stations;

/// <summary>One of the three directions in which a station's movement is measured.</summary>
public enum StationAxis
{
    /// <summary>East.</summary>
    East,

    /// <summary>North.</summary>
    North,

    /// <summary>Up.</summary>
    Up,
}
