namespace Linz.Geodesy.NetTopologySuite;

/// <summary>What a writer is told of a layer before its first feature.</summary>
/// <param name="Fields">The attributes.</param>
/// <param name="System">The system of the geometries, in a stated form, with their epoch if they share one.</param>
/// <param name="HasHeights">Whether they have Z, as far as can be told before they are read.</param>
/// <param name="Remarks">Takes a remark on anything that the format cannot hold as it is.</param>
internal sealed record FeatureLayer(IReadOnlyList<Field> Fields, CoordinateSystem System, bool HasHeights, RemarkList Remarks)
{
    /// <summary>Where the features come from, so that a writer of the same format can keep more. It is null for a table's rows.</summary>
    public FeatureReader? Origin { get; init; }

    /// <summary>Whether the status is written even if nothing fails, as it is for every table.</summary>
    public bool AlwaysHasStatus => Origin is null;
}
