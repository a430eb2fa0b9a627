namespace Linz.Geodesy.Stations.Fitting;

/// <summary>A term with its columns in one design, each made when it is first needed.</summary>
internal sealed class TermColumns(Design design, StationTerm term)
{
    private readonly DesignColumn?[] _columns = new DesignColumn?[term.SlotCount];

    public StationTerm Term { get; } = term;

    /// <summary>For an amplitude, the function that it multiplies. For a date or time scale, the derivative of that function.</summary>
    public DesignColumn this[int slot] => slot < Term.AmplitudeCount
        ? _columns[slot / 3] ??= design.Sample(Term, slot / 3, derivative: false)
        : _columns[slot] ??= design.Sample(Term, slot, derivative: true);
}
