using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Plots;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The files, the accuracy test and the summary that both network commands offer.</summary>
internal sealed class NetworkOutputs
{
    private readonly Terminal _terminal;
    private readonly Option<string>[] _files;

    private readonly Option<AccuracyClass?> _class = Options.Parsed(
        "--test",
        "ORDER",
        "Test the accuracy: order1, or absolute mm, relative mm and ppm, horizontal then vertical, such as 50,3,1,150,3,3.",
        AccuracyClass.Parse);

    private readonly Option<string[]?> _tested = Options.Codes("--test-stations", "Test only these stations.");
    private readonly Option<double?> _confidence =
        Options.Number("--confidence", "PERCENT", "The test's confidence level. The default is 95.");
    private readonly Option<bool> _aPosteriori = new("--a-posteriori") { Description = "Test with errors scaled by the SEUW." };
    private readonly Option<string> _ratios = Options.File("--ratios", "Write every ratio of the test as CSV.");
    private readonly Option<string> _stations = Options.Output("Write the stations as CSV.");
    private readonly Option<string> _sinex = Options.File("--sinex", "Write the solution and its full covariance as SINEX.");
    private readonly Option<string> _residuals = Options.File("--residuals", "Write every residual as CSV.");
    private readonly Option<string> _plot = Options.File("--plot", "Plot each station's residuals as SVG.");
    private readonly Option<bool> _json = Options.Json();

    public NetworkOutputs(Command command, Terminal terminal, params Option<string>[] ownFiles)
    {
        (_terminal, _files) = (terminal, [_stations, _sinex, _residuals, _plot, _ratios, .. ownFiles]);
        command.AddAll([_class, _tested, _confidence, _aPosteriori, .. _files, _json]);
    }

    /// <summary>Refuses, before any work is done, options that would have no effect or would lose a file.</summary>
    public void Check(ParseResult given, IEnumerable<string> inputs)
    {
        Option[] forTest = [_tested, _confidence, _aPosteriori, _ratios];
        if (given.GetValue(_class) is null && Array.Find(forTest, option => given.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new ArgumentException($"{idle.Name} needs --test.");
        }

        if (given.GetValue(_confidence) is < 50 or > 99.9999)
        {
            throw new ArgumentException("--confidence is a percentage from 50 to 99.9999.");
        }

        Terminal.RefuseOverwrites(inputs, [given.GetValue(_json) ? "-" : null, .. _files.Select(given.GetValue)]);
        _terminal.Reserve(_files.Select(given.GetValue));
    }

    public ExitCode Write(ParseResult given, NetworkResult result, Func<AccuracyResult?, string> toJson)
    {
        AccuracyResult? accuracy = Test(given, result);

        // SINEX goes first, since it alone can refuse a solution.
        Write(given, _sinex, stream => SinexFile.Write(stream, result.JointSolution(_terminal, _terminal.Cancellation)));
        Write(given, _stations, stream => MarkFile.Write(stream, result.Solution));
        Write(given, _residuals, stream => NetworkResultTable.WriteResiduals(stream, result.Residuals));
        Write(given, _ratios, stream => NetworkResultTable.WriteRatios(stream, accuracy!));
        Write(given, _plot, stream => ResidualPlot.Draw(result.Residuals, result.Solution.Marks).WriteTo(stream));
        if (given.GetValue(_json))
        {
            _terminal.Print(toJson(accuracy));
        }
        else
        {
            Action<string> show = _files.Any(file => Terminal.IsStandardOutput(given.GetValue(file))) ? _terminal.Note : _terminal.Print;
            show($"{result}\n{accuracy}".TrimEnd());
        }

        return ExitCode.Done;
    }

    public void Write(ParseResult given, Option<string> file, Action<Stream> write)
    {
        if (given.GetValue(file) is { } path)
        {
            _terminal.Write(path, write);
        }
    }

    private AccuracyResult? Test(ParseResult given, NetworkResult result)
    {
        if (given.GetValue(_class) is not { } limits)
        {
            return null;
        }

        limits = limits with { Confidence = (given.GetValue(_confidence) / 100) ?? limits.Confidence };
        var options = new AccuracyTestOptions { APosteriori = given.GetValue(_aPosteriori), Codes = NetworkInputs.Chosen(given, _tested) };
        return AccuracyTest.Run(result, limits, options, _terminal, _terminal.Cancellation);
    }
}
