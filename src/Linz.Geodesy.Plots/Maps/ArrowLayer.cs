using OxyPlot;

namespace Linz.Geodesy.Plots.Maps;

/// <summary>Arrows of one colour, and their name in the legend.</summary>
internal sealed record ArrowLayer(string Name, OxyColor Colour, (GeodeticPosition Position, LocalVelocity Velocity)[] Arrows)
{
    /// <summary>Whether the lines are thick, so that they show from under arrows that match them.</summary>
    public bool IsBold { get; init; }
}
