using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Cli;

/// <summary>The options that say what conversion is wanted, and where its models and grids come from.</summary>
internal sealed class ConversionArguments
{
    private readonly Terminal _terminal;
    private readonly Command _command;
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
        (_terminal, _command) = (terminal, command);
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

    public ModelsAtHand Models(ParseResult given) => new(this, given);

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

    /// <summary>Opens what <c>--model</c> names, or else what is installed, and only if the plan asks for it.</summary>
    internal sealed class ModelsAtHand(ConversionArguments arguments, ParseResult given) : IModelSource
    {
        private bool _usedModel, _usedVersion;

        private Terminal Terminal => arguments._terminal;

        private string? Path => arguments._model.Path(given) is not ("builtin" or "columns") and var path ? path : null;

        /// <summary>The folder of <c>--model</c>, where other versions and the grids may be too.</summary>
        private string? Folder => Path is null || Directory.Exists(Path)
            ? Path
            : System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path));

        public DeformationModel OpenModel(string? version)
        {
            (_usedModel, _usedVersion) = (true, _usedVersion || version is null || version == given.GetValue<string>("--model-version"));
            if (version is null)
            {
                return arguments._model.OpenDeformation(given);
            }

            // A master file is one version, and LINZ's others are published beside it.
            string beside = System.IO.Path.Combine(Folder ?? "", $"nz_linz_nzgd2000-{version}.json");
            string? path = Path is not null && Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && File.Exists(beside)
                ? beside
                : Path;
            if (path is null && arguments._model.Path(given) is { } word)
            {
                throw new GeodesyException($"--model {word} is not version {version} of NZGD2000. Leave out one or the other.");
            }

            if (path != Path && System.IO.Path.GetFileName(Path)?.StartsWith("nz_linz_nzgd2000-", StringComparison.Ordinal) == false)
            {
                Terminal.Warn($"Version {version} is taken from LINZ's file beside {Path}, and not from that model.");
            }

            if (path is not null)
            {
                Terminal.ProtectModel(path);
            }

            DeformationModel model = path is null ? Store().Open(version) : ModelFile.OpenDeformation(path, version);
            Terminal.Note($"Using {model}.");
            return model;
        }

        public OffsetGrid OpenGrid(string name)
        {
            OffsetGrid grid = (Folder is null ? Store() : Store().WithGridsIn(Folder)).OpenGrid(name);
            _usedModel |= Folder is not null && grid.Name.StartsWith(Folder, StringComparison.Ordinal);
            Terminal.Protect(grid.Name);
            return grid;
        }

        /// <summary>Warns of the options that planning did not use. <c>--model columns</c> is the library's to judge.</summary>
        public void WarnIfUnused()
        {
            foreach (Option option in arguments._command.Options.Where(option => option.Name switch
            {
                "--model" => !_usedModel && !arguments.UsesRowVelocities(given),
                "--model-version" => !_usedVersion,
                _ => false,
            }))
            {
                Terminal.WarnUnused(
                    given,
                    option,
                    _usedModel ? "the systems state their own versions"
                    : "the conversion needs no deformation model. To change version, name both, "
                        + "as in --from NZGD2000_20160701 --to NZGD2000_20180701");
            }
        }

        private ModelStore Store() => ModelStore.FromEnvironment(Terminal.Variable);
    }
}
