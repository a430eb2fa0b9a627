using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class SourceCommand
{
    public static Command Create(Terminal terminal) => new("source", "Fit and map slip, locking, slow slip and volcanic sources.")
    {
        SourceFitCommand.Create(terminal),
        SourcePlotCommand.Create(terminal),
    };

    public static Option<string> Displacements() =>
        Options.File("--displacements", "Sites' displacements: code,lat,lon,de_mm,dn_mm,du_mm,sigma_e_mm,sigma_n_mm,sigma_u_mm.");

    public static Option<string> Velocities() => Options.File("--velocities", "Sites' velocities, as for field fit.");

    /// <summary>Warns of an output whose name promises a format that it will not have.</summary>
    public static void WarnIfMisnamed(Terminal terminal, string? path, string extension)
    {
        string[] known = [".fsp", ".json", ".geojson", ".csv", ".gns", ".svg", ".png", ".jpg", ".pdf"];
        if (known.Except([extension]).Any(other => path?.EndsWith(other, StringComparison.OrdinalIgnoreCase) ?? false))
        {
            terminal.Warn($"{path} is written as {extension[1..].ToUpperInvariant()}, whatever its name says.");
        }
    }
}
