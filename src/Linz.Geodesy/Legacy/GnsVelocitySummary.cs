namespace Linz.Geodesy.Legacy;

/// <summary>What a run of gns_velocity did.</summary>
/// <param name="Found">The points inside the grid, which have a row each.</param>
/// <param name="Outside">The points outside it.</param>
/// <param name="UnreadLines">The lines after the stated number of points, which the Fortran passes over in silence.</param>
public sealed record GnsVelocitySummary(int Found, int Outside, int UnreadLines);
