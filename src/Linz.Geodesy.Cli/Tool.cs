using System.CommandLine;
using System.CommandLine.Parsing;
using Linz.Geodesy.Cli.Commands;

namespace Linz.Geodesy.Cli;

/// <summary>The <c>linz-geodesy</c> command: how it is run, and how faults become messages and exit codes.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Converts positions between the ITRFs and NZGD2000, and fits the models behind the conversion.");
        foreach ((string name, Func<Terminal, Command> create) in CommandList.ByName)
        {
            // Building every command would be a tenth of a short run's time.
            if (args is not [var first, ..] || first == name || !CommandList.ByName.ContainsKey(first))
            {
                root.Add(create(terminal));
            }
        }

        ParseResult given = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (given.Errors.Count > 0)
        {
            foreach (ParseError error in given.Errors)
            {
                terminal.Note($"error: {error.Message}");
            }

            terminal.Note("Add --help to see the usage.");
            return ExitCode.NothingUsable;
        }

        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return (ExitCode)given.Invoke(
                new InvocationConfiguration { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception fault) when (fault is GeodesyException or IOException or UnauthorizedAccessException
            or FormatException or ArgumentException or OperationCanceledException)
        {
            terminal.Note($"error: {Cause(fault)}");
            return ExitCode.NothingUsable;
        }
    }

    /// <summary>An exception's message without the parameter name that the runtime appends.</summary>
    public static string Cause(Exception fault) => fault.Message.Split(" (Parameter '")[0];
}
