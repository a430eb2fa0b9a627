using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Where each row's or feature's own epoch comes from: its cell, or else the one given for the file.</summary>
internal sealed class RowEpochs
{
    private static readonly Column ExactlyEpoch = new(Column.Epoch.Name) { Units = Column.Epoch.Units };

    private readonly bool _mayLack;

    /// <param name="header">The headings.</param>
    /// <param name="given">The epoch of rows that have none.</param>
    /// <param name="mayLack">Whether a row can do without. A column such as <c>date</c> then does not serve, nor if an epoch is
    /// given.</param>
    public RowEpochs(TableHeader header, Epoch? given, bool mayLack)
    {
        (Given, _mayLack) = (given, mayLack);
        Index = header.Find((given is null && !mayLack) || header.Stated(Column.Epoch) is not null ? Column.Epoch : ExactlyEpoch);
        Heading = Index < 0 ? null : header.Headings[Index].Trim();
        IsNamedEpoch = Index >= 0 && ExactlyEpoch.RankOf(header.KeyOf(Index)) >= 0;
    }

    /// <summary>The column, or -1.</summary>
    public int Index { get; }

    public string? Heading { get; }

    /// <summary>Whether there is neither a column nor a given epoch.</summary>
    public bool AreLacking => Index < 0 && Given is null;

    public bool IsNamedEpoch { get; }

    public Epoch? Given { get; }

    /// <summary>Whether any row so far has taken the given epoch.</summary>
    public bool WasGivenUsed { get; private set; }

    /// <summary>A row's epoch. It is undefined if the row has none, which fails the row unless it can do without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Epoch Of(TableRow row) => TakesGiven(row.IsEmpty(Index)) ? Given.GetValueOrDefault() : row.Epoch(Index);

    /// <summary>As for a row, given a feature's attribute. Returns null, or why the feature fails.</summary>
    public string? Of(string? attribute, DateOrder order, out Epoch epoch)
    {
        if (TakesGiven(string.IsNullOrWhiteSpace(attribute)))
        {
            epoch = Given.GetValueOrDefault();
            return null;
        }

        return EpochCell.Read(attribute, order, out epoch) is { } problem ? TableRow.Describe(Heading!, attribute, problem) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TakesGiven(bool isEmpty)
    {
        if (!isEmpty || (Given is null && !_mayLack))
        {
            return false;
        }

        // Several threads come here, and only a write would make them contend.
        if (!WasGivenUsed)
        {
            WasGivenUsed = true;
        }

        return true;
    }
}
