using Linz.Geodesy.Deformation;

namespace Linz.Geodesy;

/// <summary>Keeps what a source has given, so that every plan made from one conversion has the same models, each opened once.</summary>
internal sealed class ResolvedModels : IModelSource
{
    private readonly IModelSource _source;
    private readonly Lock _lock = new();
    private readonly Dictionary<string, DeformationModel> _models = [];
    private readonly Dictionary<string, OffsetGrid> _grids = [];

    private ResolvedModels(IModelSource source) => _source = source;

    /// <summary>The versions that have been asked for. Null is the default one.</summary>
    public string?[] Versions
    {
        get
        {
            lock (_lock)
            {
                return [.. _models.Keys.Select(version => version is "" ? null : version)];
            }
        }
    }

    public OffsetGrid[] Grids
    {
        get
        {
            lock (_lock)
            {
                return [.. _grids.Values];
            }
        }
    }

    public static ResolvedModels? Of(IModelSource? source) => source is null ? null : source as ResolvedModels ?? new(source);

    public DeformationModel OpenModel(string? version) => Once(_models, version ?? "", () => _source.OpenModel(version));

    public OffsetGrid OpenGrid(string name) => Once(_grids, name, () => _source.OpenGrid(name));

    private T Once<T>(Dictionary<string, T> opened, string key, Func<T> open)
    {
        lock (_lock)
        {
            if (!opened.TryGetValue(key, out T? value))
            {
                opened[key] = value = open();
            }

            return value;
        }
    }
}
