namespace Linz.Geodesy;

/// <summary>What a file says that its coordinates are in.</summary>
/// <param name="Where">What says so, such as "the .prj".</param>
/// <param name="Name">Its name for the system.</param>
/// <param name="System">The system, if it is one that we know.</param>
internal sealed record StatedSystem(string Where, string Name, CoordinateSystem? System)
{
    /// <summary>Where no datum is really named: the system that a user's then stands for, or null if it cannot be the file's.</summary>
    public Func<CoordinateSystem, CoordinateSystem?>? Yield { get; init; }

    /// <summary>Whether it names WGS84 without a realisation, as programs do when they know no better.</summary>
    public bool IsBareWgs84 { get; init; }

    /// <summary>Whether it describes columns, which show their own form, and not geometries.</summary>
    public bool IsOfColumns { get; private init; }

    /// <summary>A name or EPSG code.</summary>
    public static StatedSystem OfCode(string code, string where) =>
        NameKey.Of(OgcNames.ToEpsg(code)) is "4326" or "4979" || code.Contains("CRS84", StringComparison.OrdinalIgnoreCase)
            ? new(where, "WGS84", null) { IsBareWgs84 = true, Yield = given => given }
            : new(where, OgcNames.ToEpsg(code), CoordinateSystem.TryParse(code, out CoordinateSystem? system) ? system : null);

    /// <summary>The same statement, with the epoch that the file gives its coordinates.</summary>
    public StatedSystem At(Epoch epoch) => this with
    {
        Name = $"{Name} at {SystemText.Shortest(epoch)}",
        System = System?.At(epoch),
        Yield = Yield is null ? null : given => (given.Epoch ?? epoch) == epoch ? Yield(given)?.At(epoch) : null,
    };

    /// <summary>What a table's headings or a text format state, or null if that is nothing.</summary>
    public static StatedSystem? OfColumns(string where, CoordinateSystem? system) =>
        system is null ? null : new(where, system.ToString(), system) { IsOfColumns = true };
}
