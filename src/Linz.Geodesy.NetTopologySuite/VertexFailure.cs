namespace Linz.Geodesy.NetTopologySuite;

/// <summary>The first vertex of a geometry that failed, counted from 1, as it was given. The default is no failure.</summary>
internal readonly record struct VertexFailure(PointStatus Status, int Number, double X, double Y, double Z)
{
    public string Explain(Conversion conversion, Epoch epoch)
    {
        bool wantsDegrees = Conversion.FormOf(conversion.Source) == CoordinateForm.Geodetic;
        string reason = double.IsNaN(Z) && !conversion.TakesHorizontal ? "it has no Z, and geocentric coordinates depend on it"
            : wantsDegrees && ProjectionCatalogue.NationalGridOf(new(X, Y, 0)) is { } grid
                ? $"the coordinates look like {grid}, not degrees"
            : !wantsDegrees && Math.Abs(X) <= 360 && Math.Abs(Y) <= 360 ? $"the coordinates look like degrees, not {conversion.Source.Name}"
            : conversion.ExplainNumbers(X, Y, Z, epoch);
        return Invariant($"vertex {Number} ({X} {Y}): {reason}");
    }
}
