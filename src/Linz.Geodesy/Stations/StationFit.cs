namespace Linz.Geodesy.Stations;

/// <summary>A fitted model, with its residuals and an account of what the fit rejected, added and doubted.</summary>
public sealed class StationFit
{
    internal StationFit(StationModel model, StationSeries series, SeriesValues residuals, NoiseModel?[] noise)
    {
        (Model, Series, Residuals) = (model, series, new StationSeries(series.Code, residuals));
        StationParameter[] velocity =
            [.. model.Parameters.Where(known => model.Terms[known.TermIndex] is VelocityTerm && known.Mode != FitMode.Off)];
        Axes =
        [
            .. from axis in model.Axes
               select new AxisFit(axis, residuals, noise[(int)axis]!, Array.Find(velocity, known => known.Slot == (int)axis)),
        ];
    }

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

    /// <summary>The days rejected as outliers.</summary>
    public IReadOnlyList<RejectedDay> Rejected { get; internal init; } = [];

    /// <summary>The terms that the fit added or dropped, and why.</summary>
    public IReadOnlyList<TermDecision> Decisions { get; internal init; } = [];

    /// <summary>What the user should know, such as an event outside the data or a time scale that they do not determine.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The results on an axis, or null if it has no data.</summary>
    public AxisFit? OnAxis(StationAxis axis) => Axes.FirstOrDefault(fit => fit.Axis == axis);

    /// <summary>The results on each axis, the terms, and the lists of decisions, rejected days and warnings.</summary>
    public override string ToString()
    {
        var table = new TextTable("axis", "rms mm", "velocity mm/yr", "+/-", "noise");
        foreach (AxisFit axis in Axes)
        {
            string sigma = axis.VelocitySigmaMillimetresPerYear is { } known ? TextTable.Number(known, 3) : "";
            table.Add(
                axis.Axis.Word(),
                TextTable.Number(axis.RmsMillimetres, 2),
                TextTable.Number(axis.VelocityMillimetresPerYear, 3),
                sigma,
                $"{axis.Noise}");
        }

        IEnumerable<string> rejected =
            Rejected.Select(day => Invariant($"{day.Epoch.ToDateTime():yyyy-MM-dd} ({day.Axis.Word()} {day.DepartureMillimetres:F1} mm)"));
        string[] remarks =
        [
            .. Decisions.Select(decision => decision.ToString()),
            .. rejected.Chunk(4).Select(days => $"rejected {string.Join(", ", days)}"),
            .. Warnings.Select(warning => $"warning: {warning}"),
        ];
        return Invariant($"{Series}, {Rejected.Count} rejected, {DegreesOfFreedom} degrees of freedom\n\n{table}\n{Model}")
            + (remarks.Length > 0 ? $"\n{string.Join('\n', remarks)}\n" : "");
    }
}
