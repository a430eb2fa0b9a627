using System.CommandLine;
using System.CommandLine.Parsing;
using Linz.Geodesy.Cli.Commands;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The <c>linz-geodesy</c> command: how it is run, and how faults become messages and exit codes.</summary>
internal static class Tool
{
    public const string OutOfMemory = "error: There is not enough memory for this job.";

    /// <summary>The options, of any command, whose values are models.</summary>
    private static readonly string[] ModelOptions = ["--model", "--minus", "--with"];

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        using IDisposable spelling = OptionName.SpellAs(Flags.Of);
        var root = new RootCommand("Converts positions between the ITRFs and New Zealand's systems, and fits the models behind that.");
        var strict = new Option<bool>("--strict") { Description = "Make every warning an error, and write no file.", Recursive = true };
        root.Add(strict);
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
            terminal.IsStrict = given.GetValue(strict);
            return Invoke(given, terminal);
        }
        catch (Exception fault) when (StandardOutput.IsBrokenPipe(fault))
        {
            return ExitCode.Done;
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            terminal.Note(OutOfMemory);
            return ExitCode.NothingUsable;
        }
        catch (Exception fault) when (fault is GeodesyException or IOException or UnauthorizedAccessException
            or FormatException or ArgumentException or OperationCanceledException or StrictException)
        {
            terminal.Note($"error: {Cause(fault)}");
            return ExitCode.NothingUsable;
        }
    }

    /// <summary>An exception's message without the parameter name that the runtime appends.</summary>
    public static string Cause(Exception fault) => fault.Message.Split(" (Parameter '")[0];

    private static ExitCode Invoke(ParseResult given, Terminal terminal)
    {
        using var help = new StreamWriter(terminal.Output, leaveOpen: true);
        var configuration = new InvocationConfiguration { Output = help, Error = terminal.Error, EnableDefaultExceptionHandler = false };
        if (given.Action == given.CommandResult.Command.Action)
        {
            Guard(given, terminal);
        }

        // A warning may come after a file is written, so a strict run holds its files back to the end.
        int outcome = 0;
        if (terminal.IsStrict)
        {
            terminal.Together(() => outcome = given.Invoke(configuration));
        }
        else
        {
            outcome = given.Invoke(configuration);
        }

        return (ExitCode)outcome;
    }

    /// <summary>Does for every command what none may forget: keeps the models from harm, and tries the output before the work.</summary>
    private static void Guard(ParseResult given, Terminal terminal)
    {
        foreach (string model in ModelOptions.SelectMany(Values).Where(model => model is not (ModelChoice.Builtin or ModelOption.Columns)))
        {
            terminal.ProtectModel(model);
        }

        if (given.CommandResult.Command.Options.Any(option => option.Name == "--model") && !Values("--model").Any())
        {
            terminal.Protect(InstalledFiles());
        }

        terminal.Reserve(Values("--output").Where(path => !Terminal.IsFolder(path) && !Terminal.MayBeNewFolder(path)));

        IEnumerable<string> Values(string name) => given.CommandResult.Children.OfType<OptionResult>()
            .Where(result => result.Option.Name == name).SelectMany(result => result.Tokens, (_, token) => token.Value);

        // An iterator, so that the store is searched only if there is an output that could be lost.
        IEnumerable<string> InstalledFiles()
        {
            foreach (InstalledModel model in ModelStore.FromEnvironment(terminal.Variable).List())
            {
                foreach (string file in ModelParts.Of(model.Path))
                {
                    yield return file;
                }
            }
        }
    }
}
