namespace Linz.Geodesy;

/// <summary>The steps from one height datum to another, and where on the route each belongs.</summary>
/// <remarks>
/// Heights go from the source's datum towards the ellipsoid only as far as the target's shares the way, so between NZVD2016 and a local
/// datum no geoid is needed. New Zealand's datums are looked up at the NZGD2000 position, and refer to its ellipsoidal height. EGM96 is
/// global, and is applied in the frame of its own side.
/// </remarks>
internal sealed class HeightPlanner
{
    private const string Ellipsoidal = "ellipsoidal";

    private readonly HeightDatum? _from, _to;
    private readonly PlanningInputs _inputs;

    public HeightPlanner(CoordinateSystem from, CoordinateSystem to, PlanningInputs inputs)
    {
        (_from, _to, _inputs) = (from.HeightDatum, to.HeightDatum, inputs);
        if (!from.Datum.HasHeights && _from is null && (_to is not null || to.Form == CoordinateForm.Geocentric))
        {
            throw new GeodesyException(
                $"{from.Datum} has no ellipsoidal heights, and {to} depends on the height. "
                + $"Name the datum that the heights are in, as in {from.Name}+MOTUHT1953.");
        }

        inputs.NeedsTwoGeoids = _from is not null && _to is not null && _from.Root != _to.Root;
    }

    public bool AreAlike => _from == _to;

    /// <summary>Whether the height is above sea level all the way, and is never an ellipsoidal one.</summary>
    public bool IsKept => _from is not null && _from.Root == _to?.Root;

    /// <summary>Whether a grid must be looked up at the NZGD2000 position.</summary>
    public bool NeedsNzgd2000 => !AreAlike && (IsNational(_from) || IsNational(_to));

    public bool SourceIsEllipsoidal => _from is null;

    public bool TargetIsEllipsoidal => _to is null;

    /// <summary>Whether the height is ellipsoidal between the source's frame and NZGD2000.</summary>
    public bool ArrivesEllipsoidal => !IsKept && !IsNational(_from);

    public bool LeavesEllipsoidal => !IsKept && !IsNational(_to);

    public ConversionStep[] AtSource() => IsNational(_from) ? [] : Steps(_from, isSource: true);

    public ConversionStep[] OnArrival() => IsNational(_from) ? Steps(_from, isSource: true) : [];

    public ConversionStep[] OnLeaving() => IsNational(_to) ? Steps(_to, isSource: false) : [];

    public ConversionStep[] AtTarget() => IsNational(_to) ? [] : Steps(_to, isSource: false);

    private static bool IsNational(HeightDatum? datum) => datum is not null && datum != HeightDatum.Egm96;

    private ConversionStep[] Steps(HeightDatum? datum, bool isSource)
    {
        if (datum is null || AreAlike)
        {
            return [];
        }

        HeightDatum[] way = [.. datum.Parent is null ? [] : (HeightDatum[])[datum], .. IsKept ? [] : (HeightDatum[])[datum.Root]];
        return [.. (isSource ? way : way.Reverse()).Select(step => Step(step, isSource))];
    }

    // H = h − N; and a local height is its parent's plus the offset.
    private ConversionStep Step(HeightDatum datum, bool leavesDatum)
    {
        string parent = datum.Parent?.Name ?? Ellipsoidal;
        (string first, string last, int sign) = leavesDatum ? (datum.Name, parent, -1) : (parent, datum.Name, 1);
        return datum.GridName is null
            ? new HeightOffsetStep(first, last, sign * datum.OffsetMetres) { AccuracyMetres = datum.AccuracyMetres }
            : new HeightGridStep(first, last, _inputs.HeightGrid(datum), datum.Parent is null ? -sign : sign)
            {
                AccuracyMetres = datum.AccuracyMetres,
            };
    }
}
