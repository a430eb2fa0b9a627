using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.NetTopologySuite;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Networks.Sources.Fitting;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests;

public class ManualLimitTests
{
    private const double MiB = 1 << 20, GiB = 1 << 30, Million = 1e6;

    public static TheoryData<string, string> Limits => new()
    {
        { "A line of text", Invariant($"{InputLimits.LineLength / MiB} MiB") },
        { "A gzip file", Invariant($"{InputLimits.UnpackedBytes / GiB} GiB") },
        { "A model's zip", Invariant($"{ModelFolder.GreatestFileBytes / MiB} MiB") },
        { "A JSON or XML", Invariant($"{InputLimits.DocumentLength / Million:F0} million characters, {InputLimits.Nesting} levels") },
        { "The nodes", Invariant($"{InputLimits.GridNodes / Million} million") },
        { "The knots", Invariant($"{InputLimits.SplineKnots / Million} million") },
        { "The rows", Invariant($"{InputLimits.StationRows / Million} million") },
        { "The terms of a station", Invariant($"{StationModel.MostTerms} |") },
        { "The terms in a file", Invariant($"{InputLimits.PostSeismicTerms:N0} |") },
        { "The patches", Invariant($"{FspReader.MostPatches:N0} and {FaultUnknowns.MostPatches:N0} |") },
        { "The blocks", Invariant($"{OutlineJson.MostBlocks}, and {OutlineJson.MostCorners:N0} in all") },
        { "The locked faults", Invariant($"{SourceJobFile.MostSources} |") },
        { "One GeoJSON feature", Invariant($"{FeatureReader.FeatureBytes / MiB} MiB, {InputLimits.Nesting} levels") },
        { "Different properties", Invariant($"{FeatureReader.MostFields:N0} |") },
        { "A workbook", Invariant($"{InputLimits.UnpackedBytes / GiB} GiB unpacked; {Workbook.MostRows:N0} rows") },
        { "A workbook", Invariant($"of {Workbook.MostColumns:N0} columns") },
        { "A zip of shapefiles", Invariant($"{InputLimits.UnpackedBytes / GiB} GiB unpacked, and {CheckedZip.MostFiles:N0} files") },
        { "A covariance matrix", Invariant($"{InputLimits.MatrixSize:N0} rows: {InputLimits.MatrixSize / 3:N0} stations") },
    };

    [Theory]
    [MemberData(nameof(Limits))]
    public void The_manual_gives_the_limit_that_the_reader_applies(string row, string limit) => Assert.Contains(
        $" {limit}",
        File.ReadLines(TestData.Own("docs/bad-input.md")).Single(line => line.StartsWith($"| {row}", StringComparison.Ordinal)),
        StringComparison.Ordinal);
}
