namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes features one at a time.</summary>
internal abstract class FeatureWriter : IDisposable
{
    /// <summary>Sentences on what the format could not hold as it was.</summary>
    public List<(string Sentence, bool IsWarning)> Remarks { get; } = [];

    public abstract void Write(Feature feature);

    public abstract void End();

    public virtual void Dispose()
    {
    }

    /// <summary>The attribute that says why a feature failed. A file may have a status of its own, as LINZ's parcels do.</summary>
    protected static string StatusName(IReadOnlyList<Field> fields) =>
        Enumerable.Range(0, int.MaxValue).Select(n => n switch { 0 => "status", 1 => "failure", _ => Invariant($"failure_{n}") })
            .First(name => !fields.Any(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    protected void NoteStatus(string name) =>
        Remarks.Add(($"A feature that failed has no geometry, and its '{name}' attribute says why.", false));

    protected void NoteRenamed(IReadOnlyList<Field> fields, string[] names, string why)
    {
        string[] changes =
            [.. fields.Zip(names).Where(pair => pair.First.Name != pair.Second).Select(pair => $"'{pair.First.Name}' is '{pair.Second}'")];
        Remarks.AddRange(changes is [] ? [] : [($"{why}: {string.Join(", ", changes)}.", false)]);
    }
}
