namespace Linz.Geodesy;

/// <summary>The unit in which a projection's coordinates are written down.</summary>
internal sealed record GridUnit(string Name, double Metres)
{
    public static GridUnit Metre { get; } = new("metre", 1);

    /// <summary>LINZ's value.</summary>
    public static GridUnit Link { get; } = new("link", 0.20116765);

    /// <summary>LINZ's value.</summary>
    public static GridUnit Yard { get; } = new("yard", 0.91439841);

    /// <summary>EPSG's value: the British yard of Sears (1922), of which LINZ's is a rounding.</summary>
    public static GridUnit SearsYard { get; } = new("yard", 36 / 39.370147);
}
