using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary><c>--post-seismic</c>, for a command that carries a solution's marks to an epoch.</summary>
internal sealed class PostSeismicOption
{
    private readonly Option<string> _file =
        Options.File("--post-seismic", "ITRF's post-seismic terms, as SINEX or a table, to add to marks that are carried to an epoch.");

    public PostSeismicOption(Command command) => command.Add(_file);

    public PostSeismicModel? Read(ParseResult given, Terminal terminal) =>
        given.GetValue(_file) is { } path ? terminal.Read(path, PostSeismicFile.Read) : null;

    /// <summary>Gives the terms to the solutions that they belong with, and warns if there are none.</summary>
    /// <remarks>Where just one solution is of the model's frame, another is the user's own, whose velocities were fitted without.</remarks>
    public CoordinateSolution[] Apply(ParseResult given, Terminal terminal, params CoordinateSolution[] solutions)
    {
        if (Read(given, terminal) is not { } model)
        {
            return solutions;
        }

        Func<CoordinateSolution, bool>[] choices =
        [
            solution => solution.FrameName is { } frame && frame.Equals(model.FrameName, StringComparison.OrdinalIgnoreCase),
            solution => solution.MissingPostSeismicWarning() is not null,
            solution => solution.HasVelocities,
        ];
        Func<CoordinateSolution, bool> belongs = Array.Find(choices, solutions.Any) ?? choices[^1];
        solutions = Array.ConvertAll(solutions, solution => belongs(solution) ? solution.WithPostSeismic(model) : solution);
        if (!solutions.Any(solution => solution.Marks.Any(mark => mark.PostSeismic is not null)))
        {
            terminal.WarnUnused(given, _file, "it has no terms for any mark with a velocity");
        }

        return solutions;
    }
}
