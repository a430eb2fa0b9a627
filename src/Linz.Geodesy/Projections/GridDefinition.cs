namespace Linz.Geodesy;

/// <summary>A projection's parameters as they are published: angles in degrees, and the false origin in the grid's unit.</summary>
internal sealed record GridDefinition(
    ConformalMap Map, (double Latitude, double Longitude) Origin, double Scale, (double Easting, double Northing) FalseOrigin);
