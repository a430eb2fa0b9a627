namespace Linz.Geodesy.Stations;

/// <summary>A constant displacement from the model's origin.</summary>
public sealed record OffsetTerm : StationTerm
{
    /// <inheritdoc/>
    public override string Kind => "offset";

    /// <summary>The place among some terms of the first offset that is free on an axis, or -1.</summary>
    internal static int FreeIndex(StationTerm[] terms, int axis) =>
        Array.FindIndex(terms, term => term is OffsetTerm && term.ModeOf(axis) == FitMode.Free);

    internal override double Basis(int index, double day) => 1;
}
