using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class FieldCommand
{
    public static Command Create(Terminal terminal) => new("field", "Fit, export and map velocity fields.")
    {
        FieldFitCommand.Create(terminal),
        FieldGridCommand.Create(terminal),
        FieldPlotCommand.Create(terminal),
    };

    public static Option<GeographicBounds?> Bounds(string description) => Options.Parsed<GeographicBounds?>(
        "--bounds", "WEST,SOUTH,EAST,NORTH", description, text => Options.Numbers(text, 4) is var edges
            ? GeographicBounds.FromDegrees(edges[0], edges[1], edges[2], edges[3])
            : null);
}
