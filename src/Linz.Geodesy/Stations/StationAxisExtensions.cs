namespace Linz.Geodesy.Stations;

internal static class StationAxisExtensions
{
    /// <summary>The axis as messages and files name it.</summary>
    public static string Word(this StationAxis axis) => axis switch { StationAxis.East => "east", StationAxis.North => "north", _ => "up" };
}
