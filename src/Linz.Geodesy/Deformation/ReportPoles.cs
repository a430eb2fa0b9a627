using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>Tables 15 and 17 of the 2008 GNS report: the rotation of each frame relative to a model's Australia.</summary>
public static class ReportPoles
{
    private static readonly (string Version, ReferenceFrame Frame, EulerPole Pole)[] Table =
    [
        ("v2.2", ReferenceFrame.Itrf96, EulerPole.FromRadiansPer10Myr(-29.47, 225.57, 0.0993)),
        ("v2.2", ReferenceFrame.Itrf2000, EulerPole.FromRadiansPer10Myr(-30.44, 222.26, 0.0982)),
        ("v2.2", ReferenceFrame.Itrf2005, EulerPole.FromRadiansPer10Myr(-30.84, 224.52, 0.0994)),
        ("v3.0", ReferenceFrame.Itrf96, EulerPole.FromRadiansPer10Myr(-32.555, 224.960, 0.09875)),
        ("v3.0", ReferenceFrame.Itrf2000, EulerPole.FromRadiansPer10Myr(-30.243, 221.785, 0.09735)),
        ("v3.0", ReferenceFrame.Itrf2005, EulerPole.FromRadiansPer10Myr(-31.021, 223.828, 0.09880)),
    ];

    /// <summary>The pole to subtract from model v2.2 or v3.0 to put it in ITRF96, ITRF2000 or ITRF2005. Null for any other.</summary>
    public static EulerPole? Find(string? modelVersion, ReferenceFrame frame) =>
        Array.FindIndex(
            Table, row => row.Frame == frame && row.Version.Equals(modelVersion, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? Table[index].Pole
            : null;
}
