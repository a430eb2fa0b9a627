using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Cli.Commands;

internal static class TransformCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<Side?> from =
            Options.Parsed("--from", "FRAME", "The input's frame, such as ITRF2020 or NZGD2000, or a projection.", Side.Parse).Required();
        Option<Side?> to = Options.Parsed("--to", "FRAME", "The frame wanted, or a projection such as NZTM2000.", Side.Parse).Required();
        Option<Epoch?> epoch =
            Options.Epoch("--epoch", "When the ITRF positions apply: 2024.5, 2024-07-02 or 2024:184. An epoch column serves too.");
        Option<InverseMethod> inverse = Options.Choice(
            "--inverse", "How to reach NZGD2000. Default: exact.", ("exact", InverseMethod.Exact), ("one-step", InverseMethod.OneStep));
        Option<FrameParameters?> parameters =
            Options.Parsed(
                "--parameters", "linz|ponl-02", "LINZ's official Helmert parameters (default) or the report's.", FrameParameters.Parse);
        Option<PositionForm?> form =
            Options.Parsed(
                "--as", "geodetic|geocentric|PROJECTION", "The form of the results. Default: that of the input.", PositionForm.Parse);
        var command = new Command("transform", "Convert a table of positions between frames.") { from, to, epoch };
        var model = new ModelOption(
            command, terminal, "A model's path, builtin, or columns for each row's own velocity. Default: the installed official model.");
        command.AddAll(inverse, parameters, form);
        var postSeismic = new PostSeismicOption(command);
        var table = new TableOptions(command);
        return command.Runs(given =>
        {
            (Side source, Side target) = (given.GetValue(from)!, given.GetValue(to)!);
            bool opensModel = CoordinateTransform.NeedsModel(source.Frame, target.Frame) && !model.IsColumns(given);
            return table.Run(given, terminal, new TransformOperation(source.Frame, target.Frame)
            {
                Model = opensModel ? model.OpenDeformation(given) : null,
                UsesRowVelocities = model.IsColumns(given),
                Epoch = given.GetValue(epoch),
                PostSeismic = postSeismic.Read(given, terminal),
                Inverse = given.GetValue(inverse),
                Parameters = given.GetValue(parameters) ?? FrameParameters.Linz,
                InputProjection = Agreed(source.Form?.Projection, table.Projection(given), "--from and --projection"),
                OutputForm = Agreed(target.Form, given.GetValue(form), "--to and --as"),
                OutputFormat = table.Format(given),
                TextOptions = table.Text(given),
            });
        });
    }

    private static T? Agreed<T>(T? one, T? other, string options)
        where T : class =>
        one is null || other is null || one.Equals(other)
            ? one ?? other
            : throw new GeodesyException($"{options} disagree: {one} and {other}.");

    /// <summary>A frame, or one of NZGD2000's projections.</summary>
    private sealed record Side(ReferenceFrame Frame, PositionForm? Form)
    {
        public static Side Parse(string name) =>
            !ReferenceFrame.TryParse(name, out _) && Projection.TryParse(name, out Projection? projection)
                ? new Side(ReferenceFrame.Nzgd2000, PositionForm.Projected(projection))
                : new Side(ReferenceFrame.Parse(name), null);
    }
}
