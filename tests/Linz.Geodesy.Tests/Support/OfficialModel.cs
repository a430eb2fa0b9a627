using System.Collections.Concurrent;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Support;

/// <summary>LINZ's model, which is third-party data, opened once for all the tests.</summary>
internal static class OfficialModel
{
    public const string Latest = "20180701";

    private static readonly ConcurrentDictionary<(string Path, string Version), GridDeformationModel> Opened = new();

    public static string ZipPath => TestData.External("nzgd2000/nzgd2000_deformation_20180701.zip");

    public static string JsonPath(string version = Latest) => TestData.External($"nzgd2000/proj/nz_linz_nzgd2000-{version}.json");

    public static GridDeformationModel Json(string version = Latest) => Open(JsonPath(version), version);

    public static GridDeformationModel Csv(string version = Latest) => Open(ZipPath, version);

    private static GridDeformationModel Open(string path, string version) =>
        Opened.GetOrAdd((path, version), key => DeformationModelFile.Open(key.Path, key.Version));
}
