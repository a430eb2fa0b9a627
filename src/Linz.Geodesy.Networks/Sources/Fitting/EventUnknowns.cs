using Linz.Geodesy.Deformation;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>One event of a joint fit: its linear unknowns, and the shape that it has so far.</summary>
/// <remarks>
/// The shape is the date, the time scale and a chamber's position. A change in each is measured in a natural unit: the time scale for the
/// date, the depth for the position, and the logarithm for the time scale and the depth. One step then changes none by more than a unit.
/// </remarks>
internal sealed class EventUnknowns
{
    // The unknown of a chamber is in millions of cubic metres, which is of the size of the other unknowns.
    private const double VolumeUnit = 1e6;

    private const double Difference = 1e-4, LeastDays = 0.1, MostDays = 36_525, LeastDepthKilometres = 0.1, MostDepthKilometres = 200;

    private readonly UnknownEvent _given;
    private readonly Places _places;
    private readonly double[][]? _faultColumns;

    public EventUnknowns(UnknownEvent given, int start, Places places, Work work)
    {
        (_given, Start, _places, Shape) = (given, start, places, (given.History, given.Chamber));
        if (given.Fault is { } fault)
        {
            Fault = new FaultUnknowns(fault with { Geometry = new SlipModel(given.Name, fault.Geometry.Patches) }, start, isLocked: false);
            _faultColumns = Fault.Columns(places, work);
        }

        Parts =
        [
            .. given.SolvesDate && !SearchesDate ? [Part.Date] : Array.Empty<Part>(),
            .. given.SolvesTimeScale ? [Part.TimeScale] : Array.Empty<Part>(),
            .. given.SolvesPosition ? [Part.East, Part.North, Part.Depth] : Array.Empty<Part>(),
        ];
    }

    public enum Part
    {
        Date,
        TimeScale,
        East,
        North,
        Depth,
    }

    public string Name => _given.Name;

    public int Start { get; }

    public int Count => Fault?.Count ?? 1;

    public FaultUnknowns? Fault { get; }

    /// <summary>The parts of the shape that are solved by their derivatives.</summary>
    public Part[] Parts { get; }

    /// <summary>Whether the date is to be solved and has no derivative.</summary>
    public bool SearchesDate => _given.SolvesDate && _given.History.Kind == SourceHistoryKind.Step;

    /// <summary>The standard error of a date that was searched for.</summary>
    public double? SearchedDateError { get; set; }

    public (SourceHistory History, MogiSource? Chamber) Shape { get; set; }

    /// <summary>The history as a station's term, or null if it is steady.</summary>
    public EventTerm? Term => Shape.History switch
    {
        { Kind: SourceHistoryKind.Step, Date: { } date } => new StepTerm(date),
        { Kind: SourceHistoryKind.SlowSlip, Date: { } date, TimeScaleDays: { } days } => new SlowSlipTerm(date, days),
        { Kind: SourceHistoryKind.ExponentialDecay, Date: { } date, TimeScaleDays: { } days } => new ExponentialDecayTerm(date, days),
        { Kind: SourceHistoryKind.LogarithmicDecay, Date: { } date, TimeScaleDays: { } days } => new LogarithmicDecayTerm(date, days),
        _ => null,
    };

    public Func<double, double>? History => Term is { } term ? day => term.Basis(0, day) : null;

    public double[][] Columns => _faultColumns ?? [ChamberColumn(Shape.Chamber!)];

    /// <summary>The change in the history for a unit of the date or the time scale; null for a part that changes only the place.</summary>
    public Func<double, double>? HistoryChange(Part part)
    {
        (EventTerm? term, double days) = (Term, Shape.History.TimeScaleDays ?? 0);
        int slot = part == Part.Date ? EventTerm.DateSlot : EventTerm.LengthSlot;
        return part <= Part.TimeScale ? day => term!.Derivative(slot, day) * days : null;
    }

    /// <summary>The change in a chamber's column for a unit of its position, by central differences.</summary>
    public double[] ColumnChange(Part part, double volume) =>
    [
        .. ChamberColumn(Moved(Shape.Chamber!, part, Difference))
            .Zip(ChamberColumn(Moved(Shape.Chamber!, part, -Difference)), (after, before) => volume * (after - before) / (2 * Difference)),
    ];

    public void Change(Part part, double units)
    {
        (SourceHistory history, MogiSource? chamber) = Shape;
        (Epoch? date, double? days) = (history.Date, history.TimeScaleDays);
        date = part == Part.Date ? date!.Value.AddDays(units * days!.Value) : date;
        days = part == Part.TimeScale ? Math.Clamp(days!.Value * Math.Exp(units), LeastDays, MostDays) : days;
        Shape = (new SourceHistory(history.Kind, date, days), part > Part.TimeScale ? Moved(chamber!, part, units) : chamber);
    }

    public string NameOf(Part part) =>
        $"the {part switch { Part.Date => "date", Part.TimeScale => "time scale", _ => "position" }} of '{Name}'";

    /// <param name="posterior">The solution.</param>
    /// <param name="firstPart">The place among the unknowns of the first of <see cref="Parts"/>.</param>
    /// <param name="rigidity">In gigapascals.</param>
    /// <param name="residuals">What the stations saw.</param>
    public EventEstimate Estimate(Posterior posterior, int firstPart, double rigidity, SourceResidual[] residuals)
    {
        (SourceHistory history, MogiSource? chamber) = Shape;
        SlipEstimate? slip = Fault?.Estimate(posterior, rigidity);
        DeformationSource source =
            slip is null ? new MogiSource(chamber!.Centre, chamber.DepthKilometres, posterior.Values[Start] * VolumeUnit) : slip.Model;
        return new EventEstimate(new SourceEvent(Name, source, history))
        {
            Slip = slip,
            DateSigmaDays = SearchedDateError ?? (Error(Part.Date) * history.TimeScaleDays),
            TimeScaleSigmaDays = Error(Part.TimeScale) * history.TimeScaleDays,
            VolumeSigmaCubicMetres = slip is null ? posterior.Error(Start) * VolumeUnit : null,
            EastSigmaKilometres = Error(Part.East) * chamber?.DepthKilometres,
            NorthSigmaKilometres = Error(Part.North) * chamber?.DepthKilometres,
            DepthSigmaKilometres = Error(Part.Depth) * chamber?.DepthKilometres,
            Residuals = residuals.AsReadOnly(),
        };

        double? Error(Part part) => Array.IndexOf(Parts, part) is >= 0 and var index ? posterior.Error(firstPart + index) : null;
    }

    private static MogiSource Moved(MogiSource chamber, Part part, double units)
    {
        (double depth, double shift) = (chamber.DepthKilometres, units * chamber.DepthKilometres);
        return new MogiSource(
            DeformationSource.Move(chamber.Centre, part == Part.East ? shift : 0, part == Part.North ? shift : 0),
            part == Part.Depth ? Math.Clamp(depth * Math.Exp(units), LeastDepthKilometres, MostDepthKilometres) : depth,
            VolumeUnit);
    }

    private double[] ChamberColumn(MogiSource chamber)
    {
        var unit = new MogiSource(chamber.Centre, chamber.DepthKilometres, VolumeUnit);
        return _places.Column((_, position) => unit.MetresAt(position));
    }
}
