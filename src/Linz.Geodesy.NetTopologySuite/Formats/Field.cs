namespace Linz.Geodesy.NetTopologySuite;

/// <summary>One of the attributes that a file's features have.</summary>
internal sealed record Field(string Name)
{
    /// <summary>Whether it is a member of a GeoJSON feature, such as its id, and not one of its properties.</summary>
    public bool IsMember { get; init; }

    /// <summary>How a shapefile declared it, if it came from one.</summary>
    public DbfField? Declared { get; init; }

    /// <summary>The kind of its values, if the file declares one. It gives a type to an attribute that is null throughout.</summary>
    public ValueKind? Kind { get; init; }

    /// <summary>Whether a GeoPackage declared it to hold only whole numbers.</summary>
    public bool IsInteger { get; init; }

    /// <summary>
    /// Gives each field a name of its own, by numbering any that repeats an earlier one or a reserved one in any letter case.
    /// </summary>
    /// <param name="fields">The fields. Properties have the first claim to a name.</param>
    /// <param name="fit">Joins a name and a suffix, within whatever the format allows.</param>
    /// <param name="reserved">Names that are taken.</param>
    public static string[] UniqueNames(IReadOnlyList<Field> fields, Func<string, string, string> fit, params string[] reserved)
    {
        var taken = new HashSet<string>(reserved, StringComparer.OrdinalIgnoreCase);
        string[] names = new string[fields.Count];
        foreach ((int index, Field field) in fields.Index()
            .OrderBy(pair => pair.Item.IsMember || fit(pair.Item.Name, "") != pair.Item.Name))
        {
            names[index] =
                Enumerable.Range(0, int.MaxValue).Select(n => fit(field.Name, n == 0 ? "" : Invariant($"_{n}"))).First(taken.Add);
        }

        return names;
    }
}
