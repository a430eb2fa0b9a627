using System.Text;
using System.Text.Json;
using Linz.Geodesy.Cli;

namespace Linz.Geodesy.Tests.Support;

/// <summary>One run of the tool, in this process and with no environment variables unless they are given.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public CsvRow[] Rows => CsvRow.Parse(Output);

    public static ToolRun Of(params string[] args) => WithInput("", args);

    public static ToolRun WithInput(string input, params string[] args) => Start(args, Encoding.UTF8.GetBytes(input));

    public static ToolRun Start(string[] args, byte[]? input = null, string folder = ".", Dictionary<string, string>? variables = null)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(new MemoryStream(input ?? []), output, error)
        {
            WorkingFolder = folder,
            Variable = name => variables?.GetValueOrDefault(name),
        };
        int exitCode = (int)Cli.Tool.Run(args, terminal);
        return new ToolRun(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public ToolRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts that there was no usable result and that the message names the cause.</summary>
    public void Refused(string cause)
    {
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.Equal(2, ExitCode);
    }
}
