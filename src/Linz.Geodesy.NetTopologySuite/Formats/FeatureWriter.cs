namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes the features of one layer, one at a time.</summary>
internal abstract class FeatureWriter(FeatureLayer layer) : IDisposable
{
    /// <summary>Whether coordinates become text, and so are rounded as a table's are.</summary>
    public virtual bool WritesText => false;

    protected FeatureLayer Layer => layer;

    /// <summary>The attribute that says why a feature failed. A file may have a status of its own, as LINZ's parcels do.</summary>
    protected string StatusName { get; } = Enumerable.Range(0, int.MaxValue)
        .Select(n => n switch { 0 => "status", 1 => "failure", _ => Invariant($"failure_{n}") })
        .First(name => !layer.Fields.Any(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    public abstract void Write(Feature feature);

    public abstract void End();

    public virtual void Dispose()
    {
    }

    protected void NoteStatus(string name)
    {
        if (!layer.AlwaysHasStatus)
        {
            layer.Remarks.Note(
                RemarkCodes.StatusAdded, $"A feature that failed has no geometry, and its '{name}' attribute says why.", column: name);
        }
    }

    protected void NoteRenamed(string[] names, string why)
    {
        string[] changes =
        [
            .. layer.Fields.Zip(names).Where(pair => pair.First.Name != pair.Second)
                .Select(pair => $"'{pair.First.Name}' is '{pair.Second}'"),
        ];
        if (changes.Length > 0)
        {
            layer.Remarks.Note(RemarkCodes.Renamed, $"{why}: {string.Join(", ", changes)}.");
        }
    }
}
