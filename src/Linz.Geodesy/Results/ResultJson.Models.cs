using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Formats;

// Models, and the checks on them.
public static partial class ResultJson
{
    /// <summary>The models and the grids that a store finds.</summary>
    public static string ToJson(this ModelStore store) => JsonOutput.Object(json =>
    {
        json.Objects("models", store.List(), model =>
        {
            json.WriteString("version", model.Version);
            json.WriteString("path", model.Path);
        });
        json.Objects("grids", store.ListGrids(), grid =>
        {
            json.WriteString("name", grid.Name);
            json.WriteString("serves", grid.Serves);
            json.WriteString("path", grid.Path);
        });
    });

    /// <summary>The grid's size, and how closely it follows its model.</summary>
    public static string ToJson(this VelocityGrid grid) => JsonOutput.Object(json => Write(json, grid));

    /// <summary>The patch's size, and where it cannot follow the slip model that it was made from.</summary>
    public static string ToJson(this EarthquakePatch patch, SlipModel source) => JsonOutput.Object(json => Write(json, source, patch));

    /// <summary>Whether the port agrees with the Fortran, and the largest differences.</summary>
    public static string ToJson(this GnsComparison comparison) => JsonOutput.Object(json => Write(json, comparison));

    private static void Write(Utf8JsonWriter json, VelocityGrid grid)
    {
        json.WriteNumber("columns", grid.Columns);
        json.WriteNumber("rows", grid.Rows);
        json.WriteNumber("empty_nodes", grid.EmptyNodes);
        json.Numbers("bounds", Edges(grid.Bounds));
        json.Number("rms_error_mm_yr", grid.RmsErrorMillimetresPerYear);
        json.Number("max_error_mm_yr", grid.GreatestErrorMillimetresPerYear);
        json.Number("max_error_lat", grid.GreatestErrorPosition.LatitudeDegrees);
        json.Number("max_error_lon", grid.GreatestErrorPosition.LongitudeDegrees);
    }

    private static void Write(Utf8JsonWriter json, SlipModel source, EarthquakePatch patch)
    {
        json.WriteString("name", patch.Name);
        json.Number("mw", source.Magnitude());
        json.Numbers("bounds", Edges(patch.Bounds));
        json.WriteNumber("grids", patch.GridCount);
        json.WriteNumber("nodes", patch.NodeCount);
        json.Number("finest_spacing_m", patch.FinestSpacingMetres);
        json.Number("tolerance_mm", patch.ToleranceMillimetres);
        json.Objects("unresolved", patch.Unresolved, area =>
        {
            json.Numbers("bounds", Edges(area.Bounds));
            json.Number("area_km2", area.SquareKilometres);
            json.Number("max_error_mm", area.GreatestErrorMillimetres);
            json.Number("lat", area.Worst.LatitudeDegrees);
            json.Number("lon", area.Worst.LongitudeDegrees);
        });
    }

    private static void Write(Utf8JsonWriter json, GnsComparison result)
    {
        json.WriteBoolean("agrees", result.Agrees);
        json.WriteNumber("compared", result.Compared);
        json.Number("largest_mm_yr", result.LargestDifferenceMillimetresPerYear);
        json.WriteNumber("largest_at", result.LargestDifferenceIndex);
        json.Number("largest_corr", result.LargestCorrelationDifference);
        json.Numbers("only_fortran", result.FoundOnlyByFortran.Select(index => (double)index));
        json.Numbers("only_port", result.FoundOnlyByPort.Select(index => (double)index));
    }
}
