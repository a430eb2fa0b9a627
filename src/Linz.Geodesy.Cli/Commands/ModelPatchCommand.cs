using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class ModelPatchCommand
{
    public static Command Create(Terminal terminal)
    {
        var slip = new Argument<string>("FAULT") { Description = "The earthquake's slip model, as FSP; - for standard input." };
        Option<Epoch?> date = Options.Epoch("--date", "When it happened, in UTC: 2021-03-04 or 2021-03-04T13:27:34Z.").Required();
        var reverse = new Option<bool>("--reverse")
        {
            Description = "Move the datum's coordinates with the ground, and subtract the patch before the date.",
        };
        Option<double?> tolerance = Options.Number("--tolerance", "MM", "How closely the grids follow the slip model. Default: 1.");
        Option<string> output = Options.Output("The new master file, ending in .json. All its grids go beside it.").Required();
        Option<bool> json = Options.Json();
        var command = new Command("patch", "Write a model with one more earthquake, in PROJ's format.") { slip, date, reverse };
        var model = new ModelOption(command, terminal, "The base model's path, or builtin. Default: the installed official model.");
        command.AddAll(tolerance, output, json);
        return command.Runs(given =>
        {
            string path = given.GetRequiredValue(output);
            ProjModel.CheckName(path);
            double millimetres = (given.GetValue(tolerance) ?? 1) is >= 0.1 and <= 1000 and var wanted
                ? wanted
                : throw new ArgumentException("--tolerance must be from 0.1 to 1000 mm.");
            SlipModel source = terminal.Read(given.GetRequiredValue(slip), FspFile.Read);
            ProjModel original = model.Choice(given).OpenForPatching();
            var patch = EarthquakePatch.Create(source.Name, source, millimetres, terminal, terminal.Cancellation);
            ProjModel patched = original.With(patch, given.GetRequiredValue(date)!.Value, given.GetValue(reverse));
            terminal.Note(patched.Notes.Append(ProjModel.Notice));
            terminal.Warn(patched.Warnings);
            terminal.Together(() =>
            {
                foreach ((string file, ReadOnlyMemory<byte> content) in patched.FilesAt(path))
                {
                    terminal.Write(file, stream => stream.Write(content.Span));
                }
            });
            terminal.Print(given.GetValue(json) ? patch.ToJson(source) : $"{source}\n{patch}");
            return ExitCode.Done;
        });
    }
}
