namespace Linz.Geodesy.Files;

/// <summary>A layer of a GeoPackage, as its own tables describe it.</summary>
/// <param name="Name">The table or view.</param>
/// <param name="GeometryColumn">The column of its geometries.</param>
/// <param name="SystemId">Its row among the file's systems.</param>
/// <param name="Z">Whether its geometries have Z.</param>
/// <param name="M">Whether they have M.</param>
/// <param name="IsView">Whether it is a view, which has no rows of its own.</param>
internal sealed record FeatureTable(string Name, string GeometryColumn, long SystemId, Presence Z, Presence M, bool IsView)
{
    /// <summary>The table that its spatial index is in, if it has one.</summary>
    public string Index => $"rtree_{Name}_{GeometryColumn}";
}

/// <summary>Whether a layer's geometries have a Z or an M, with the standard's numbers.</summary>
internal enum Presence
{
    None = 0,
    All = 1,
    Some = 2,
}
