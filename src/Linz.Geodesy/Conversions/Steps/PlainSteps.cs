using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>Adds a constant to the height.</summary>
internal sealed class HeightOffsetStep(string from, string to, double metres)
    : ConversionStep(Invariant($"{from} to {to} heights by adding {metres} m"), "LINZ's offset")
{
    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch)
    {
        position = new GeodeticPosition(position.LatitudeDegrees, position.LongitudeDegrees, position.HeightMetres + metres);
        return PointStatus.Ok;
    }

    internal override void Apply(ref TransformBlock block) => block.AddToHeights(metres);
}

/// <summary>Fails a position that cannot be on a datum, where no model or grid on the way would.</summary>
internal sealed class AreaStep : ConversionStep
{
    private readonly GeodeticDatum _datum;

    public AreaStep(GeodeticDatum datum)
        : base($"A check that the position is in the area of {datum}", "The datum's definition") =>
        (_datum, Area, AccuracyMetres) = (datum, datum.Area, 0);

    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch) =>
        Area!.Value.Contains(position) ? PointStatus.Ok : PointStatus.OutsideDatum;

    internal override void Apply(ref TransformBlock block) => block.Keep(Area!.Value);

    internal override string Explain(PointStatus status, GeodeticPosition position) =>
        $"outside the area of {_datum} ({Area}){Area!.Value.HintFor(position)}";
}

/// <summary>The change of form at either end of a conversion. It is listed as a step, and done by a <see cref="PositionCodec"/>.</summary>
internal sealed class FormStep : ConversionStep
{
    public FormStep(CoordinateSystem system, bool isSource)
        : base(Describe(system, isSource), system.EpsgCode is { } code ? Invariant($"EPSG:{code}") : "LINZ's definition") =>
        (Area, AccuracyMetres) = (system.Projection?.Bounds, 0);

    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch) => PointStatus.Ok;

    private static string Describe(CoordinateSystem system, bool isSource)
    {
        string form = system.Projection is { } grid ? $"{grid} easting and northing, in {grid.Unit.Name}s," : "X, Y and Z";
        return isSource ? $"From {form} to latitude and longitude" : $"From latitude and longitude to {form.TrimEnd(',')}";
    }
}
