using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class CoseismicCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<RectangularFault[]?> faults = Options.Repeated(
            "--fault",
            "LAT,LON,DEPTH,STRIKE,DIP,RAKE,SLIP,LENGTH,WIDTH",
            "A fault by its centre, in degrees and km, with slip in m; or fiordland or macquarie. May be repeated.",
            Parse).Required();
        var command = new Command("coseismic", "Add an earthquake's displacement to a table of positions.") { faults };
        var table = new TableOptions(command);
        return command.Runs(given => table.Run(given, terminal, new CoseismicOperation(given.GetValue(faults)!)
        {
            InputProjection = table.Projection(given),
            OutputFormat = table.Format(given),
            TextOptions = table.Text(given),
        }));
    }

    private static RectangularFault Parse(string text)
    {
        if (text.ToUpperInvariant() is "FIORDLAND" or "MACQUARIE")
        {
            return (text[0] is 'F' or 'f' ? Earthquake.Fiordland2003 : Earthquake.Macquarie2004).Fault;
        }

        double[] n = Options.Numbers(text, 9);
        return new RectangularFault(GeodeticPosition.FromDegrees(n[0], n[1]), n[2], n[3], n[4], n[5], n[6], n[7], n[8]);
    }
}
