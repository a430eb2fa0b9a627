namespace Linz.Geodesy.Deformation;

/// <summary>Slip on a fault at an instant.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Epoch">When it happened.</param>
/// <param name="Fault">Where and how much it slipped.</param>
public sealed record Earthquake(string Name, Epoch Epoch, RectangularFault Fault)
{
    /// <summary>The Secretary Island (Fiordland) earthquake of 21 August 2003, from Table 16 of the 2008 GNS report.</summary>
    public static Earthquake Fiordland2003 { get; } = new(
        "fiordland-2003",
        Epoch.FromDate(2003, 8, 21, 12, 12),
        new(GeodeticPosition.FromDegrees(-45.13, 166.941), 19, 30, 30, 98, 4.3, 35, 12));

    /// <summary>The Macquarie earthquake of 23 December 2004, from the same table.</summary>
    public static Earthquake Macquarie2004 { get; } = new(
        "macquarie-2004",
        Epoch.FromDate(2004, 12, 23, 14, 59),
        new(GeodeticPosition.FromDegrees(-50.4, 160.9), 11, 340, 90, 17, 5.1, 300, 20));
}
