using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Cli;

/// <summary>The options that say what conversion is wanted, and where its models and grids come from.</summary>
internal sealed class ConversionArguments
{
    private readonly Terminal _terminal;
    private readonly ModelOption _model;

    private readonly Option<CoordinateSystem?> _from = Options.Parsed(
        "--from", "SYSTEM", "The input's system, as NAME[+HEIGHT][@EPOCH]. Needed unless the file states it.", CoordinateSystem.Parse);

    private readonly Option<CoordinateSystem?> _to =
        Options.Parsed(
            "--to", "SYSTEM", "The system wanted, such as NZTM2000+NZVD2016. 'systems' lists them.", CoordinateSystem.Parse).Required();

    private readonly Option<Epoch?> _epoch =
        Options.Epoch("--epoch", "When the ITRF positions apply, for rows with no epoch of their own: 2024.5, 2024-07-02 or 2024:184.");

    private readonly Option<InverseMethod?> _inverse = Options.Choice<InverseMethod?>(
        "--inverse", "How to reach NZGD2000. Default: exact.", ("exact", InverseMethod.Exact), ("one-step", InverseMethod.OneStep));

    private readonly Option<FrameParameters?> _parameters =
        Options.Parsed(
            "--parameters", "linz|ponl-02", "LINZ's official Helmert parameters (default) or the report's.", FrameParameters.Parse);

    private readonly Option<string> _geoid = Options.File(
        "--geoid", "A GeoTIFF or GTX file to serve as the geoid that the height datum needs.");

    private readonly Option<bool> _allowOutside =
        new("--allow-outside") { Description = "Convert beyond an area of use. A grid is never extrapolated." };

    public ConversionArguments(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.AddAll(_from, _to, _epoch);
        _model = new ModelOption(
            command, terminal, "A model's path, builtin, or columns for each row's own velocity. Default: the installed official model.");
        command.AddAll(_geoid, _inverse, _parameters, _allowOutside);
    }

    public CoordinateSystem? From(ParseResult given) => Noted(given, _from);

    public CoordinateSystem To(ParseResult given) => Noted(given, _to)!;

    public Epoch? Epoch(ParseResult given) => given.GetValue(_epoch);

    public bool UsesRowVelocities(ParseResult given) => _model.IsColumns(given);

    public ConversionOptions Choices(ParseResult given) => new()
    {
        Geoid = given.GetValue(_geoid) is { } path ? _terminal.Read(path, OffsetGridFile.Open) : null,
        Inverse = given.GetValue(_inverse),
        Parameters = given.GetValue(_parameters),
        AllowsOutside = given.GetValue(_allowOutside),
    };

    public ModelChoice Models(ParseResult given) => _model.ForConversion(given);

    // GREY is the one name that LINZ's converter and the first release read differently.
    private CoordinateSystem? Noted(ParseResult given, Option<CoordinateSystem?> option)
    {
        if (given.GetResult(option)?.Tokens is [var token] && token.Value.Split('+', '/', '@')[0] == "GREY")
        {
            _terminal.Warn(
                "GREY is taken as the 2000 circuit, GREYTM2000. In LINZ's converter it is the 1949 one, which here is GREYTM1949.");
        }

        return given.GetValue(option);
    }
}
