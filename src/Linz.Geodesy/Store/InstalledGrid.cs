namespace Linz.Geodesy.Formats;

/// <summary>One of the published grids, and where it is on this machine.</summary>
/// <param name="Name">PROJ's name for its file.</param>
/// <param name="Serves">The datum that needs it, such as NZVD2016 or NZGD1949.</param>
/// <param name="Path">The copy that is used, or null if there is none.</param>
public sealed record InstalledGrid(string Name, string Serves, string? Path);
