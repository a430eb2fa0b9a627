using System.Collections.Concurrent;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Support;

/// <summary>The official model and the grids, from the third-party data.</summary>
internal sealed class SharedModels : IModelSource
{
    private static readonly ConcurrentDictionary<string, OffsetGrid> Opened = new();

    public static SharedModels Instance { get; } = new();

    /// <summary>For the tool: a store that holds nothing, and PROJ's folders pointing at the data.</summary>
    public static Dictionary<string, string> Variables => new()
    {
        ["LINZ_GEODESY_MODELS"] = TestData.Own("artifacts/no-models"),
        ["PROJ_DATA"] = TestData.External("nzgd2000/proj") + Path.PathSeparator + TestData.External("grids"),
    };

    /// <summary>Runs the tool on some text, with these models.</summary>
    public static ToolRun Run(string input, params string[] args) =>
        ToolRun.Start(args, System.Text.Encoding.UTF8.GetBytes(input), variables: Variables);

    public DeformationModel OpenModel(string? version) => OfficialModel.Json(version ?? OfficialModel.Latest);

    public OffsetGrid OpenGrid(string name) =>
        Opened.GetOrAdd(TestData.External($"grids/{name}"), OffsetGridFile.Open);
}
