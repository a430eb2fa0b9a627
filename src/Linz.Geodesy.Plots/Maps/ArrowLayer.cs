using OxyPlot;

namespace Linz.Geodesy.Plots.Maps;

/// <summary>Arrows of one colour, and their name in the legend.</summary>
internal sealed record ArrowLayer(string Name, OxyColor Colour, (GeodeticPosition Position, LocalVelocity Velocity)[] Arrows);
