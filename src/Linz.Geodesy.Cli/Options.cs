using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli;

/// <summary>The options that several commands share, and builders for typed ones.</summary>
internal static class Options
{
    public static Option<string> Output(string description = "Write to this file instead of standard output.") =>
        new("--output", "-o") { Description = description, HelpName = "FILE" };

    public static Option<string> File(string name, string description) => new(name) { Description = description, HelpName = "FILE" };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object instead of the readable summary." };

    public static Option<ReferenceFrame?> Frame(string name, string description) =>
        Parsed(name, "FRAME", description, ReferenceFrame.Parse);

    public static Option<Epoch?> Epoch(string name, string description) =>
        Parsed<Epoch?>(name, "EPOCH", description, text => Geodesy.Epoch.Parse(text, DateOrder.Unspecified));

    /// <summary><c>--pole</c>, in the report's units.</summary>
    public static Option<EulerPole?> Pole(string description) => Parsed<EulerPole?>(
        "--pole",
        "LAT,LON,RATE",
        $"{description} Degrees, and radians per 10 Myr.",
        text => Numbers(text, 3) is var pole ? EulerPole.FromRadiansPer10Myr(pole[0], pole[1], pole[2]) : null);

    /// <summary>A comma-separated list of station or mark codes. It is empty if not given.</summary>
    public static Option<string[]?> Codes(string name, string description) => Parsed(name, "A,B", description, Split);

    /// <summary>A number with a decimal point, whatever the machine's culture.</summary>
    public static Option<double?> Number(string name, string helpName, string description) =>
        Parsed<double?>(name, helpName, description, text => Numbers(text, 1)[0]);

    /// <summary>One of a fixed set of words.</summary>
    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
    {
        string words = string.Join('|', choices.Select(choice => choice.Word));
        return Parsed(name, words, description, text =>
            Array.FindIndex(choices, choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
                ? choices[index].Value
                : throw new FormatException($"Found '{text}'; expected {words}."));
    }

    /// <summary>An option read by a function. If that refuses the text, its message becomes the usage error.</summary>
    public static Option<T?> Parsed<T>(string name, string helpName, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result => Parse(result, name, () => parse(result.Tokens[0].Value)),
    };

    /// <summary>As <see cref="Parsed"/>, for an option that may be given any number of times.</summary>
    public static Option<T[]?> Repeated<T>(string name, string helpName, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => Parse<T[]>(result, name, () => [.. result.Tokens.Select(token => parse(token.Value))]),
    };

    public static void AddAll(this Command command, params Option[] options) => Array.ForEach(options, command.Add);

    public static Option<T> Required<T>(this Option<T> option)
    {
        option.Required = true;
        return option;
    }

    public static string[] Split(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Reads exactly <paramref name="count"/> comma-separated numbers.</summary>
    public static double[] Numbers(string list, int count)
    {
        double[] values = Array.ConvertAll(
            list.Split(','),
            text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
        return values.Length == count && values.All(double.IsFinite)
            ? values
            : throw new FormatException(
                $"Found '{list}'; expected " + (count == 1 ? "a number." : Invariant($"{count} numbers separated by commas.")));
    }

    /// <summary>Adds <c>--date-order</c> and <c>--decimal-mark</c> to a command that reads tables, and returns their reader.</summary>
    public static Func<ParseResult, TextOptions> AddTextOptions(this Command command)
    {
        Option<DateOrder> dateOrder = Choice(
            "--date-order", "How to read a date such as 03/04/2020.", ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst));
        Option<DecimalMark> decimalMark = Choice(
            "--decimal-mark", "How to read a number such as 1,234.", ("point", DecimalMark.Point), ("comma", DecimalMark.Comma));
        command.Add(dateOrder);
        command.Add(decimalMark);
        return given => new TextOptions { DateOrder = given.GetValue(dateOrder), DecimalMark = given.GetValue(decimalMark) };
    }

    /// <summary>As <see cref="AddTextOptions"/>, with <c>--columns</c> and <c>--angles</c>, for a command that reads positions.</summary>
    /// <remarks>A terminal, if one is given, is told of each choice between two headings.</remarks>
    public static Func<ParseResult, TextOptions> AddTableOptions(this Command command, Terminal? terminal)
    {
        Option<ColumnMap?> columns = Columns("--columns");
        Option<AngleFormat> angles = Choice(
            "--angles",
            "How to read an angle such as -41.172004. Default: degrees.",
            ("degrees", AngleFormat.Degrees),
            ("dd.mmss", AngleFormat.PackedSeconds),
            ("dd.mm", AngleFormat.PackedMinutes));
        command.AddAll(columns, angles);
        Func<ParseResult, TextOptions> text = command.AddTextOptions();
        return given => text(given) with
        {
            Columns = given.GetValue(columns),
            Angles = given.GetValue(angles),
            OnNote = terminal is null ? null : terminal.Note,
        };
    }

    public static Option<ColumnMap?> Columns(string name) => Parsed(
        name, "ROLES", "What the columns mean: lat=A,lon=B,height=C; or code,lat,lon,- for a file with no header.", ColumnMap.Parse);

    /// <summary>Sets what a command does.</summary>
    public static Command Runs(this Command command, Func<ParseResult, ExitCode> run)
    {
        command.SetAction(given => (int)run(given));
        return command;
    }

    private static T? Parse<T>(ArgumentResult result, string name, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or GeodesyException)
        {
            result.AddError($"{name}: {Tool.Cause(fault)}");
            return default;
        }
    }
}
