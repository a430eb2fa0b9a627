namespace Linz.Geodesy.Formats.Tables;

/// <summary>Formats rows in memory, so that several blocks can be formatted at once and written in order.</summary>
internal abstract class RowWriter
{
    /// <summary>Writes what comes before the rows.</summary>
    public abstract void Begin(Stream output);

    public abstract void Add(RowBatch batch);

    /// <summary>Moves the rows added so far to a stream.</summary>
    public abstract void FlushTo(Stream output, bool areFirstRows);

    /// <summary>Writes what comes after the rows.</summary>
    public virtual void End(Stream output)
    {
    }
}
