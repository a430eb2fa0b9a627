using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Stations;

/// <summary>
/// Where a station is at any time: a sum of terms along the east, north and up of a fixed origin (the report's equation 4).
/// </summary>
public sealed record StationModel
{
    /// <summary>The most terms in one model, which bounds the size of its covariance.</summary>
    internal const int MostTerms = 500;

    /// <summary>Creates a model from its terms.</summary>
    /// <exception cref="ArgumentException">There are more than 500 terms, or a ramp does not end after it starts.</exception>
    public StationModel(string code, IEnumerable<StationTerm> terms)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(code);
        (Code, Terms) = (code, [.. terms]);
        if (Problem(Terms) is { } problem)
        {
            throw new ArgumentException($"{code}: {problem}.", nameof(terms));
        }
    }

    /// <summary>The station's name.</summary>
    public string Code { get; init; }

    /// <summary>The terms.</summary>
    public IReadOnlyList<StationTerm> Terms { get; }

    /// <summary>The position to which the terms are added. Without it the model gives displacements only.</summary>
    public GeocentricPosition? Origin { get; init; }

    /// <summary>The frame of the positions, if it is known.</summary>
    public ReferenceFrame? Frame
    {
        get;
        init => (field, IsFrameAssumed) = (value, false);
    }

    /// <summary>
    /// Whether <see cref="Frame"/> is only the custom of the file's format: LINZ's XML names no frame, and its models are ITRF2008.
    /// </summary>
    public bool IsFrameAssumed { get; internal init; }

    /// <summary>The axes that the model describes: all three, unless it was fitted to fewer.</summary>
    public IReadOnlyList<StationAxis> Axes { get; internal init; } = [StationAxis.East, StationAxis.North, StationAxis.Up];

    /// <summary>The days that fits starting from this model leave out.</summary>
    public IReadOnlyList<ExcludedDay> ExcludedDays { get; init => field = [.. value]; } = [];

    /// <summary>The runs of days that fits starting from this model leave out.</summary>
    public IReadOnlyList<ExcludedPeriod> ExcludedPeriods { get; init => field = [.. value]; } = [];

    /// <summary>The covariance of <see cref="Parameters"/>, in their units, with zeros for those that were not estimated.</summary>
    public CovarianceMatrix? Covariance { get; internal init; }

    /// <summary>Every parameter, term by term.</summary>
    public IReadOnlyList<StationParameter> Parameters =>
    [
        .. Slots(Terms).Select((at, index) =>
        {
            StationTerm term = Terms[at.Term];
            double value = term.Slot(at.Slot).Value;
            return new StationParameter(at.Term, term.SlotName(at.Slot), value, term.ModeOf(at.Slot))
            {
                Slot = at.Slot,
                Date = term.IsDate(at.Slot) ? Epoch.FromDaysSince2000(value) : null,
                StandardError = Covariance?.StandardError(index) is > 0 and var error ? error : null,
            };
        }),
    ];

    /// <summary>The RMS of the fit's residuals on each axis, in millimetres, if it is known.</summary>
    internal Vector3D? Scatter { get; init; }

    internal LinzModelDetails? LinzDetails { get; init; }

    /// <summary>The model at an epoch, in its own frame (the report's equation 5).</summary>
    /// <remarks>
    /// The uncertainty is that of the parameters plus, if the model records it, the scatter of the daily solutions about it.
    /// </remarks>
    public StationPrediction Predict(Epoch epoch)
    {
        double day = Guard.Defined(epoch).DaysSince2000;
        Vector3D scatter = Scatter ?? default;
        CovarianceMatrix? covariance = Covariance is null && Scatter is null
            ? null
            : Propagate((term, slot, axis) => term.Gradient(slot, axis, day), axis => scatter[axis] * scatter[axis]);
        return new StationPrediction(this, epoch, Millimetres(day), covariance);
    }

    /// <summary>The terms as a table.</summary>
    public override string ToString()
    {
        var table = new TextTable("term", "date", "days", "east", "+/-", "north", "+/-", "up", "+/-", "unit", "name");
        ILookup<int, StationParameter> parameters = Parameters.ToLookup(parameter => parameter.TermIndex);
        foreach ((int index, StationTerm term) in Terms.Index().Where(entry => entry.Item.Mode != FitMode.Off))
        {
            double? days = term switch { TransientTerm transient => transient.TimeScaleDays, RampTerm ramp => ramp.LengthDays, _ => null };
            for (int basis = 0; basis < term.BasisCount; basis++)
            {
                table.Add(
                [
                    term.Kind + (term is SeasonalTerm ? (basis == 0 ? " cos" : " sin") : ""),
                    term is EventTerm dated ? Invariant($"{dated.Date.ToDateTime():yyyy-MM-dd HH:mm}") : "",
                    Cell(days, 1),
                    .. parameters[index].Skip(3 * basis).Take(3).SelectMany(Cells),
                    term.IsRate ? "mm/yr" : "mm",
                    term.Name ?? "",
                ]);
            }
        }

        return table.ToString();

        static string Cell(double? value, int decimals) => value is { } known ? TextTable.Number(known, decimals) : "";

        static string[] Cells(StationParameter size) =>
            [Cell(size.Mode == FitMode.Off ? null : size.Value, 2), Cell(size.StandardError, 2)];
    }

    /// <summary>What is wrong with a list of terms, or null.</summary>
    internal static string? Problem(IReadOnlyList<StationTerm> terms) =>
        terms.Count > MostTerms ? Invariant($"the model has more terms than the limit of {MostTerms}")
        : terms.FirstOrDefault(term => term is RampTerm { LengthDays: <= 0 }) is { } ramp ? $"the {ramp} does not end after it starts"
        : null;

    /// <summary>The term and slot of each parameter, in the order of the covariance.</summary>
    internal static (int Term, int Slot)[] Slots(IEnumerable<StationTerm> terms) =>
        [.. terms.SelectMany((term, index) => Enumerable.Range(0, term.SlotCount).Select(slot => (index, slot)))];

    /// <summary>The covariance of all parameters, given each one's place in a lower triangle, or -1 if it was not estimated.</summary>
    internal static CovarianceMatrix Spread(int[] places, Func<int, int, double> element) => CovarianceMatrix.Create(
        places.Length,
        (row, column) =>
            Math.Min(places[row], places[column]) is >= 0 and var low ? element(Math.Max(places[row], places[column]), low) : 0);

    internal Vector3D Millimetres(double day)
    {
        Vector3D sum = default;
        foreach (StationTerm term in Terms)
        {
            sum += new Vector3D(term.Millimetres(0, day), term.Millimetres(1, day), term.Millimetres(2, day));
        }

        return sum;
    }

    /// <summary>The velocity plus its changes before a day, in millimetres a year.</summary>
    internal double SteadyVelocity(int axis, double day) =>
        Terms.Where(term => IsRateOn(term, day)).Sum(term => term.ActiveAmplitude(axis));

    /// <summary>The standard error of <see cref="SteadyVelocity"/>, or null if no part of it was estimated.</summary>
    internal double? SteadyVelocitySigma(int axis, double day)
    {
        int[] parts = [.. from at in Slots(Terms).Index() where at.Item.Slot == axis && IsRateOn(Terms[at.Item.Term], day) select at.Index];
        return parts.Sum(row => parts.Sum(column => Covariance?[row, column] ?? 0)) is > 0 and var variance ? Math.Sqrt(variance) : null;
    }

    /// <summary>The covariance in m² of three functions of the parameters, given their gradients and any further variance in mm².</summary>
    internal CovarianceMatrix Propagate(Func<StationTerm, int, int, double> gradient, Func<int, double> variance)
    {
        (int Term, int Slot)[] slots = Covariance is null ? [] : Slots(Terms);
        (int Index, double Item)[][] rows = SeriesValues.PerAxis(
            axis => slots.Select(at => gradient(Terms[at.Term], at.Slot, axis)).Index().Where(entry => entry.Item != 0).ToArray());
        return CovarianceMatrix.Create(3, (i, j) => (Product(i, j) + (i == j ? variance(i) : 0)) / 1e6);

        double Product(int i, int j) =>
            rows[i].Sum(left => rows[j].Sum(right => left.Item * Covariance![left.Index, right.Index] * right.Item));
    }

    private static bool IsRateOn(StationTerm term, double day) => term.IsRate && (term is not EventTerm change || change.Day < day);
}
