namespace Linz.Geodesy.Stations;

/// <summary>A fitted model, with its residuals and an account of what the fit rejected, added and doubted.</summary>
public sealed class StationFit
{
    internal StationFit(StationModel model, StationSeries series, SeriesValues residuals, SeriesValues quietResiduals, AxisFit[] axes) =>
        (Model, Series, Residuals, QuietResiduals, Axes) =
            (model, series, new StationSeries(series.Code, residuals), quietResiduals, axes.AsReadOnly());

    /// <summary>The model, with its parameters and their covariance.</summary>
    public StationModel Model { get; }

    /// <summary>The observations that were offered to the fit, outliers included, as displacements from the model's origin.</summary>
    public StationSeries Series { get; }

    /// <summary>Observed minus modelled, on the days that were used.</summary>
    public StationSeries Residuals { get; }

    /// <summary>The results on each axis that has data.</summary>
    public IReadOnlyList<AxisFit> Axes { get; }

    /// <summary>The values used on all axes, less the parameters estimated.</summary>
    public int DegreesOfFreedom { get; internal init; }

    /// <summary>The days left out as outliers, or because the station stepped during them.</summary>
    public IReadOnlyList<RejectedDay> Rejected { get; internal init; } = [];

    /// <summary>The times of unusual scatter, whose days had less weight.</summary>
    public IReadOnlyList<NoisySpell> NoisySpells { get; internal init; } = [];

    /// <summary>What the fit did that is no cause for doubt, such as how many days an excluded period held.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The terms that the fit added or dropped, and why.</summary>
    public IReadOnlyList<TermDecision> Decisions { get; internal init; } = [];

    /// <summary>What the user should know, such as an event outside the data or a time scale that they do not determine.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The residuals outside the noisy spells.</summary>
    internal SeriesValues QuietResiduals { get; }

    /// <summary>The results on an axis, or null if it has no data.</summary>
    public AxisFit? OnAxis(StationAxis axis) => Axes.FirstOrDefault(fit => fit.Axis == axis);

    /// <summary>The results on each axis, the terms, and the lists of decisions, rejected days and warnings.</summary>
    public override string ToString()
    {
        IEnumerable<string> outliers = Rejected.Where(day => !day.IsDayOfStep)
            .Select(day => Invariant($"{day.Epoch.ToDateTime():yyyy-MM-dd} ({day.Axis.Word()} {day.DepartureMillimetres:F1} mm)"));
        string[] remarks =
        [
            .. Decisions.Select(decision => decision.ToString()),
            .. NoisySpells.Select(spell => spell.ToString()),
            .. Rejected.Where(day => day.IsDayOfStep)
                .Select(day => Invariant($"left out {day.Epoch.ToDateTime():yyyy-MM-dd}: the day of a step mixes before and after")),
            .. outliers.Chunk(4).Select(days => $"rejected {string.Join(", ", days)}"),
            .. Notes.Select(note => $"note: {note}"),
            .. Warnings.Select(warning => $"warning: {warning}"),
        ];
        return Invariant($"{Series}, {Rejected.Count} rejected, {DegreesOfFreedom} degrees of freedom\n\n")
            + $"{AxisTable()}\n{VelocityTable()}\n{Model}"
            + (remarks.Length > 0 ? $"\n{string.Join('\n', remarks)}\n" : "");
    }

    private static string Rate(double? value) => value is { } known ? TextTable.Number(known, 3) : "";

    private TextTable AxisTable()
    {
        var table = new TextTable("axis", "rms mm", "velocity mm/yr", "+/-", "noise");
        foreach (AxisFit axis in Axes)
        {
            table.Add(
                axis.Axis.Word(),
                TextTable.Number(axis.RmsMillimetres, 2),
                Rate(axis.HasVelocity ? axis.VelocityMillimetresPerYear : null),
                Rate(axis.VelocitySigmaMillimetresPerYear),
                $"{axis.Noise}");
        }

        return table;
    }

    private TextTable VelocityTable()
    {
        var table = new TextTable("axis", "present mm/yr", "+/-", "MIDAS mm/yr", "+/-");
        foreach (AxisFit axis in Axes)
        {
            table.Add(
                axis.Axis.Word(),
                Rate(axis.HasVelocity ? axis.PresentVelocityMillimetresPerYear : null),
                Rate(axis.PresentVelocitySigmaMillimetresPerYear),
                Rate(axis.Midas?.MillimetresPerYear),
                Rate(axis.Midas?.SigmaMillimetresPerYear));
        }

        return table;
    }
}
