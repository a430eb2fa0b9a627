namespace Linz.Geodesy.Stations;

/// <summary>A constant displacement from the model's origin.</summary>
public sealed record OffsetTerm : StationTerm
{
    /// <inheritdoc/>
    public override string Kind => "offset";

    internal override double Basis(int index, double day) => 1;
}
