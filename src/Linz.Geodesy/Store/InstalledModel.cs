namespace Linz.Geodesy.Formats;

/// <summary>A copy of LINZ's official model on this machine.</summary>
/// <param name="Version">Its version, such as 20180701.</param>
/// <param name="Path">The JSON master file, or a zip of LINZ's CSV form, which holds the earlier versions too.</param>
public sealed record InstalledModel(string Version, string Path);
