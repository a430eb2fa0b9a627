using System.CommandLine;
using System.Text.Json;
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
            ProjModel original = model.OpenForPatching(given);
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
            terminal.Deliver($"{source}\n{patch}", given.GetValue(json) ? writer => Write(writer, source, patch) : null);
            return ExitCode.Done;
        });
    }

    private static void Write(Utf8JsonWriter json, SlipModel source, EarthquakePatch patch)
    {
        json.WriteString("name", patch.Name);
        json.Number("mw", source.Magnitude());
        Bounds(patch.Bounds);
        json.WriteNumber("grids", patch.GridCount);
        json.WriteNumber("nodes", patch.NodeCount);
        json.Number("finest_spacing_m", patch.FinestSpacingMetres);
        json.Number("tolerance_mm", patch.ToleranceMillimetres);
        json.Objects("unresolved", patch.Unresolved, area =>
        {
            Bounds(area.Bounds);
            json.Number("area_km2", area.SquareKilometres);
            json.Number("max_error_mm", area.GreatestErrorMillimetres);
            json.Number("lat", area.Worst.LatitudeDegrees);
            json.Number("lon", area.Worst.LongitudeDegrees);
        });

        void Bounds(GeographicBounds box) => json.Numbers("bounds", box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees);
    }
}
