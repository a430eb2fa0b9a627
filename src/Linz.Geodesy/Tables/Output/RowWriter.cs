namespace Linz.Geodesy.Formats.Tables;

/// <summary>Formats rows in memory, so that several blocks can be formatted at once and written in order.</summary>
/// <remarks>Each block has a writer of its own. Only <see cref="Add"/> is called on more than one thread.</remarks>
internal abstract class RowWriter
{
    /// <summary>Writes what comes before the rows.</summary>
    public virtual void Begin()
    {
    }

    public abstract void Add(RowBatch batch);

    /// <summary>Moves the rows added so far to the output.</summary>
    public abstract void Deliver(bool areFirstRows);

    /// <summary>Lets whoever reads the output see it all, because the input has paused.</summary>
    public virtual void Flush()
    {
    }

    /// <summary>Writes what comes after the rows.</summary>
    public virtual void End()
    {
    }
}
