using System.CommandLine;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

internal static class StationConvertCommand
{
    public static Option<ReferenceFrame?> ModelFrame() =>
        Options.Frame("--model-frame", "The frame that the station model is in, if its file does not say. Nothing is transformed.");

    public static Command Create(Terminal terminal)
    {
        Argument<string> path = new("MODEL") { Description = "A station model: JSON, LINZ's XML or a GNS file." };
        Option<string> output = Options.Output("LINZ's XML if the name ends in .xml, or else JSON. The default is standard output.");
        Option<ReferenceFrame?> frame = ModelFrame();
        Option<double[]?> origin = Options.Parsed(
            "--origin", "X,Y,Z", "The position in metres that the displacements count from.", text => Options.Numbers(text, 3));
        return new Command("convert", "Write a station model in another format.") { path, output, frame, origin }.Runs(given =>
        {
            StationModel model = terminal.ReadModel(given.GetRequiredValue(path));
            model = given.GetValue(frame) is { } stated ? model with { Frame = stated } : model;
            model = given.GetValue(origin) is [var x, var y, var z]
                ? model with { Origin = GeocentricPosition.FromMetres(x, y, z) }
                : model;
            terminal.WriteModel(given.GetValue(output), model);
            return ExitCode.Done;
        });
    }
}
