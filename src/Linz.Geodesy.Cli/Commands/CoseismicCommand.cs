using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class CoseismicCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<Fault[]?> faults = Options.Repeated(
            "--fault",
            "FILE.fsp|LAT,LON,DEPTH,STRIKE,DIP,RAKE,SLIP,LENGTH,WIDTH",
            "A slip model; a fault by its centre, in degrees and km, with slip in m; or fiordland or macquarie. May be repeated.",
            Parse);
        Option<MogiSource[]?> volcanoes = Options.Repeated(
            "--mogi", "LAT,LON,DEPTH,VOLUME", "A chamber's position, depth in km and change of volume in m³. May be repeated.", ParseMogi);
        var command =
            new Command("coseismic", "Add an earthquake's or a volcano's displacement to a table of positions.") { faults, volcanoes };
        var table = new TableOptions(command);
        return command.Runs(given =>
        {
            Fault[] all = given.GetValue(faults) ?? [];
            terminal.Warn(all.Distinct().Count() < all.Length ? ["A --fault is given twice, so it counts twice."] : []);
            DeformationSource[] sources =
                [.. all.Select(fault => fault.Path).OfType<string>().Select(Read), .. given.GetValue(volcanoes) ?? []];
            return all.Length + sources.Length == 0
                ? throw new ArgumentException("Option '--fault' is required, unless '--mogi' is given.")
                : table.Run(given, terminal, new CoseismicOperation(all.Select(fault => fault.Rectangle).OfType<RectangularFault>())
                {
                    Sources = sources,
                    InputProjection = table.Projection(given),
                    TextOptions = table.Text(given),
                });
        });

        SlipModel Read(string path)
        {
            SlipModel model = terminal.Read(path, FspFile.Read);
            terminal.Warn(model.GreatestSlipMetres == 0 ? [$"{path} has no slip, so it moves nothing."] : []);
            return model;
        }
    }

    private static Fault Parse(string text)
    {
        if (text.ToUpperInvariant() is "FIORDLAND" or "MACQUARIE")
        {
            return new Fault((text[0] is 'F' or 'f' ? Earthquake.Fiordland2003 : Earthquake.Macquarie2004).Fault, null);
        }

        if (File.Exists(text) || text.EndsWith(".fsp", StringComparison.OrdinalIgnoreCase))
        {
            return new Fault(null, text);
        }

        double[] n = text.Contains(',', StringComparison.Ordinal)
            ? Options.Numbers(text, 9)
            : throw new FormatException($"Found '{text}'; expected an FSP file, fiordland, macquarie, or 9 numbers separated by commas.");
        return new Fault(new RectangularFault(GeodeticPosition.FromDegrees(n[0], n[1]), n[2], n[3], n[4], n[5], n[6], n[7], n[8]), null);
    }

    private static MogiSource ParseMogi(string text)
    {
        double[] n = Options.Numbers(text, 4);
        return new MogiSource(GeodeticPosition.FromDegrees(n[0], n[1]), n[2], n[3]);
    }

    private sealed record Fault(RectangularFault? Rectangle, string? Path);
}
