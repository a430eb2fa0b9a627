namespace Linz.Geodesy.Networks;

/// <summary>The outcome of an <see cref="AccuracyTest"/>.</summary>
public sealed class AccuracyResult
{
    internal AccuracyResult(AccuracyClass accuracyClass, AccuracyCheck[] checks) => (Class, Checks) = (accuracyClass, checks.AsReadOnly());

    /// <summary>The class that was tested.</summary>
    public AccuracyClass Class { get; }

    /// <summary>Whether the errors were scaled by the standard error of unit weight.</summary>
    public bool APosteriori { get; internal init; }

    /// <summary>The number of stations tested, fixed ones included.</summary>
    public int Stations { get; internal init; }

    /// <summary>The confidence ellipse over the standard one, without the standard error of unit weight.</summary>
    public double HorizontalMultiplier { get; internal init; }

    /// <summary>The confidence interval over the standard error, without the standard error of unit weight.</summary>
    public double VerticalMultiplier { get; internal init; }

    /// <summary>The test of each station's horizontal position.</summary>
    public AccuracyCheck AbsoluteHorizontal => Checks[0];

    /// <summary>The test of each station's height.</summary>
    public AccuracyCheck AbsoluteVertical => Checks[1];

    /// <summary>The horizontal test of every pair.</summary>
    public AccuracyCheck RelativeHorizontal => Checks[2];

    /// <summary>The vertical test of every pair.</summary>
    public AccuracyCheck RelativeVertical => Checks[3];

    /// <summary>All four parts.</summary>
    public IReadOnlyList<AccuracyCheck> Checks { get; }

    /// <summary>Whether no test failed.</summary>
    public bool Passed => Checks.All(check => check.Failures == 0);

    /// <summary>A summary with the content of the report's Appendix A.</summary>
    public override string ToString()
    {
        var table = new TextTable("test", "tolerance", "tested", "failed", "largest error/tolerance", "at");
        foreach (AccuracyCheck check in Checks)
        {
            table.Add(check.Largest is not { } worst ? [check.Name, "not tested"] :
            [
                check.Name,
                check.Tolerance,
                Invariant($"{check.Ratios.Count}"),
                Invariant($"{check.Failures}"),
                TextTable.Number(worst.Ratio, 2),
                worst.To is null ? worst.From : $"{worst.From} to {worst.To}",
            ]);
        }

        return Invariant($"Accuracy class {Class.Name}, {Stations} stations: {(Passed ? "passed" : "FAILED")}\n")
            + Invariant($"{Class.Confidence * 100:0.####}% {(APosteriori ? "a posteriori" : "a priori")} confidence; ")
            + Invariant($"error multipliers {HorizontalMultiplier:F2} horizontal, {VerticalMultiplier:F2} vertical\n{table}");
    }
}
