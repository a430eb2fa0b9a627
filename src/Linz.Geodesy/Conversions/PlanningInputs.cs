using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>Hands the planner its models, grids and options, checks that each is what it is taken for, and notes which were used.</summary>
internal sealed class PlanningInputs(ResolvedModels? source, ConversionOptions options)
{
    private readonly Dictionary<string, DeformationModel> _models = [];
    private readonly HashSet<string> _used = [];

    public RemarkList Remarks { get; } = [];

    /// <summary>Whether the route passes two geoids, so that one given as an option must say which it is.</summary>
    public bool NeedsTwoGeoids { get; set; }

    /// <summary>The options that were set and that no step asked for, each with the name of its property.</summary>
    public (string Name, OptionName Option)[] Unused()
    {
        (string Name, OptionName Option, bool IsSet)[] all =
        [
            (nameof(options.Model), OptionName.Model, options.Model is not null),
            (nameof(options.Geoid), OptionName.Geoid, options.Geoid is not null),
            (nameof(options.Parameters), OptionName.Parameters, options.Parameters is not null),
            (nameof(options.Inverse), OptionName.Inverse, options.Inverse is not null),
            (nameof(options.AllowsOutside), OptionName.AllowsOutside, options.AllowsOutside),
        ];
        return [.. all.Where(option => option.IsSet && !_used.Contains(option.Name)).Select(option => (option.Name, option.Option))];
    }

    public FrameParameters Parameters() => Use(nameof(options.Parameters), options.Parameters ?? FrameParameters.Linz);

    public bool AllowsOutside() => Use(nameof(options.AllowsOutside), options.AllowsOutside);

    public InverseMethod Inverse() => Use(nameof(options.Inverse), options.Inverse ?? InverseMethod.Exact) is var method
        && Enum.IsDefined(method)
        ? method
        : throw new GeodesyException($"There is no inverse method {method}.");

    /// <summary>The model of a version. A version that is asked for twice, by name or as the default, is the same object.</summary>
    public DeformationModel Model(string? version)
    {
        if (options.Model is { } given && (version is null || version == (given as GridDeformationModel)?.Version))
        {
            return Use(nameof(options.Model), given);
        }

        if (!_models.TryGetValue(version ?? "", out DeformationModel? model))
        {
            model = Source(version is null ? "a deformation model" : $"version {version} of the deformation model").OpenModel(version);
            if ((model as GridDeformationModel)?.Version is { } found)
            {
                model = found == (version ?? found)
                    ? _models[found] = _models.GetValueOrDefault(found, model)
                    : throw new GeodesyException($"Version {version} of NZGD2000 was asked for, and the model at hand is {model}.");
            }

            _models[version ?? ""] = model;
        }

        return model;
    }

    public OffsetGrid ShiftGrid(string name) => Open(name) is { Kind: OffsetKind.Horizontal } grid
        ? grid
        : throw new GeodesyException($"{Open(name)} holds heights; expected shifts of latitude and longitude.");

    public OffsetGrid HeightGrid(HeightDatum datum)
    {
        bool isGeoid = datum.Parent is null;
        if (isGeoid && options.Geoid is { TargetCode: null } unnamed && NeedsTwoGeoids)
        {
            throw new GeodesyException($"The conversion needs two geoids, and {unnamed} does not say which of them it is.");
        }

        OffsetGrid grid = isGeoid && options.Geoid is { } given && (!NeedsTwoGeoids || given.TargetCode == datum.EpsgCode)
            ? Use(nameof(options.Geoid), given)
            : Open(datum.GridName!);
        if (grid.Kind != OffsetKind.Vertical && grid.Kind != (isGeoid ? OffsetKind.Geoid : OffsetKind.HeightOffset))
        {
            throw new GeodesyException($"{grid} is not {(isGeoid ? "a geoid" : "a grid of height offsets")}, which {datum} needs.");
        }

        if (grid.TargetCode is { } code && code != datum.EpsgCode)
        {
            string other = HeightDatum.All.FirstOrDefault(known => known.EpsgCode == code)?.Name ?? Invariant($"EPSG:{code}");
            Remarks.Warn(
                RemarkCodes.GeoidMismatch,
                $"{grid} says that it is for {other}, but it serves here for {datum}. The heights are not true {datum} heights.");
        }

        return grid;
    }

    private OffsetGrid Open(string name) => Source($"the grid {name}").OpenGrid(name);

    private ResolvedModels Source(string need) =>
        source ?? throw new GeodesyException($"The conversion needs {need}. Give it a source of models, such as ModelStore.Default.");

    private T Use<T>(string option, T value)
    {
        _used.Add(option);
        return value;
    }
}
