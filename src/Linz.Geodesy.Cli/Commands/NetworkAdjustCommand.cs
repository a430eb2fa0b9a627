using System.CommandLine;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class NetworkAdjustCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string[][]?> fix =
            Options.Repeated("--fix", "A,B", "Hold these stations, in place of any that stations.csv fixes.", Options.Split);
        var velocities = new Option<bool>("--velocities") { Description = "Estimate velocities as well as positions." };
        Option<StationSplit[][]?> splits = Options.Repeated(
            "--split", "EPOCH,CODE[,CODE...]", "Give stations a new position and velocity from an epoch. May be repeated.", ParseSplits);
        var reject = new Option<bool>("--reject") { Description = "Reject outliers, worst first. Otherwise they are only listed." };
        var command = new Command("adjust", "Adjust baselines and daily solutions by least squares, and test the accuracy.")
        {
            fix, velocities, splits, reject,
        };
        var inputs = new NetworkInputs(
            command,
            terminal,
            new("INPUT") { Description = "SINEX files, folders of them, or folders with stations.csv and baselines.csv or points.csv." },
            Options.File("--reference", "The coordinates of the fixed stations: a table, SINEX, SSC or CRD."));
        var outputs = new NetworkOutputs(command, terminal);
        return command.Runs(given =>
        {
            outputs.Check(given, inputs.Files(given));
            AdjustmentOptions options = inputs.Apply(given, new AdjustmentOptions
            {
                EstimateVelocities = given.GetValue(velocities),
                Splits = [.. given.GetValue(splits)?.SelectMany(some => some) ?? []],
                RejectOutliers = given.GetValue(reject),
            });
            string[]? held = given.GetValue(fix) is [_, ..] lists ? [.. lists.SelectMany(codes => codes)] : null;
            Network network = NetworkFile.Read(inputs.Paths(given), held, inputs.Text(given), terminal, terminal.Cancellation);
            if (inputs.Reference(given) is { } known)
            {
                network = network.FixedCodes.Count > 0
                    ? network with { KnownStations = known }
                    : throw new ArgumentException("--reference gives the coordinates of fixed stations, so it needs --fix.");
            }

            terminal.Warn(network.Warnings);
            AdjustmentResult result = NetworkAdjustment.Adjust(network, options, terminal, terminal.Cancellation);
            inputs.WarnOfUnused(given, result);
            terminal.Warn(options.Splits.Where(split => !Divides(split, result.Solution)).Select(
                split => $"{splits.Name} had no effect on {split.Code}: it was not observed on both sides of {split.Epoch}."));
            return outputs.Write(given, result, result.ToJson);
        });
    }

    private static bool Divides(StationSplit split, CoordinateSolution solution) =>
        solution.Sites.Where(site => Mark.CodeComparer.Equals(site.Mark.Code, split.Code))
            .DistinctBy(site => site.ValidFrom >= split.Epoch).Count() > 1;

    private static StationSplit[] ParseSplits(string text) => Options.Split(text) is [string epoch, .. { Length: > 0 } codes]
        ? Array.ConvertAll(codes, code => new StationSplit(code, Epoch.Parse(epoch)))
        : throw new FormatException($"Found '{text}'; expected an epoch and some codes, such as 2003-08-21,1004,A31C.");
}
