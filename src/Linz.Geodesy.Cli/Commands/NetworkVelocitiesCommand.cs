using System.CommandLine;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class NetworkVelocitiesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("velocities", "Filter daily solutions into positions and velocities in a reference frame.");
        var inputs = new NetworkInputs(
            command,
            terminal,
            new("SINEX") { Description = "Daily solutions, or folders of them." },
            Options.File("--reference", "The positions and velocities that define the frame: a table, SINEX or SSC.").Required());
        Option<Epoch?> epoch = Options.Epoch("--reference-epoch", "The epoch of reference positions that do not state one.");
        Option<string[]?> codes = Options.Codes("--reference-stations", "Let only these stations define the frame.");
        Option<double?> tolerance = Options.Number(
            "--reference-tolerance",
            "MM",
            "A station further than this from its reference position does not define the frame. The default is 50.");
        Option<FrameAlignment?> alignment = Options.Choice(
            "--alignment",
            "The number of Helmert parameters for each day. The default is 7.",
            [.. Enum.GetValues<FrameAlignment>().Select(value => (Invariant($"{(int)value}"), (FrameAlignment?)value))]);
        Option<double?> relaxation = Options.Number("--relaxation", "YEARS", "The time in which old data fade. The default is 10000.");
        Option<string> days = Options.File("--days", "Write each day's chi-squared increment and alignment as CSV.");
        command.AddAll(epoch, codes, tolerance, alignment, relaxation);
        var outputs = new NetworkOutputs(command, terminal, days);
        return command.Runs(given =>
        {
            outputs.Check(given, inputs.Files(given));
            VelocityFilterOptions options = inputs.Apply(given, new VelocityFilterOptions());
            options = options with
            {
                ReferenceEpoch = given.GetValue(epoch),
                ReferenceCodes = NetworkInputs.Chosen(given, codes),
                ReferenceToleranceMillimetres = given.GetValue(tolerance) ?? options.ReferenceToleranceMillimetres,
                Alignment = given.GetValue(alignment) ?? options.Alignment,
                RelaxationYears = given.GetValue(relaxation) ?? options.RelaxationYears,
            };
            CoordinateSolution reference = inputs.Reference(given)!;
            if (reference.Marks.All(mark => mark.Epoch is not null))
            {
                terminal.WarnUnused(given, epoch, "every reference position states its own");
            }

            IReadOnlyList<CoordinateSolution> solutions = NetworkFile.ReadDays(inputs.Paths(given), terminal, terminal.Cancellation);
            VelocityFilterResult result = VelocityFilter.Run(solutions, reference, options, terminal, terminal.Cancellation);
            inputs.WarnOfUnused(given, result);
            if (options.ReferenceCodes?.Except(result.ReferenceCodes.Concat(result.RejectedReferenceCodes), Mark.CodeComparer).ToArray()
                is [_, ..] unseen)
            {
                terminal.WarnUnused(given, codes, $"no day in use matches the reference for {string.Join(", ", unseen)}");
            }

            outputs.Write(given, days, stream => NetworkResultTable.WriteDays(stream, result.Days));
            return outputs.Write(given, result, result.ToJson);
        });
    }
}
