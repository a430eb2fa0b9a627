using System.Text;

namespace Linz.Geodesy.Frames;

/// <summary>A Helmert transform fitted between two sets of marks.</summary>
public sealed class HelmertFit
{
    internal HelmertFit(
        HelmertSolution positions, HelmertSolution? rates, MarkPairs marks, HelmertResidual[] residuals, HelmertResidual[] rejected)
    {
        (Positions, Rates, Residuals, Rejected) = (positions, rates, residuals, rejected);
        (Epoch, Notes, Warnings) = (marks.Epoch, marks.Notes, marks.Warnings);
    }

    /// <summary>The parameters fitted to the positions.</summary>
    public HelmertSolution Positions { get; }

    /// <summary>The rates fitted to the velocities, or null if there were none.</summary>
    public HelmertSolution? Rates { get; }

    /// <summary>When the parameters apply, or null if neither the marks nor the options state it.</summary>
    public Epoch? Epoch { get; }

    /// <summary>The residuals of the marks in the fit.</summary>
    public IReadOnlyList<HelmertResidual> Residuals { get; }

    /// <summary>The marks rejected, in that order, with their residuals from the final fit.</summary>
    public IReadOnlyList<HelmertResidual> Rejected { get; }

    /// <summary>Sentences on anything to check, such as marks found in one set only.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the <see cref="Notes"/> that cast doubt on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The transform from the source set to the target.</summary>
    /// <exception cref="GeodesyException">There are rates but no epoch.</exception>
    public HelmertTransform ToTransform() => Rates is not null && Epoch is null
        ? throw new GeodesyException(
            $"The rates need the epoch of the marks. Set {nameof(HelmertFitOptions)}.{nameof(HelmertFitOptions.Epoch)}.")
        : new(Positions.Parameters, Rates?.Parameters ?? default, Epoch ?? Geodesy.Epoch.Year2000, RotationConvention.PositionVector);

    /// <summary>The parameters, the tests for more of them, and the residuals, as tables.</summary>
    public override string ToString()
    {
        var parameters = new TextTable("", "Tx mm", "Ty mm", "Tz mm", "S ppb", "Rx mas", "Ry mas", "Rz mas", "RMS mm");
        var tests = new StringBuilder();
        Describe(Positions, Epoch is { } epoch ? Invariant($"at {epoch.DecimalYear:0.0###}") : "value", "");
        if (Rates is not null)
        {
            Describe(Rates, "per year", " rate");
        }

        string[] velocityHeadings = Rates is null ? [] : ["East mm/yr", "North mm/yr", "Up mm/yr"];
        var residuals = new TextTable(["Residual", "East mm", "North mm", "Up mm", .. velocityHeadings]);
        foreach ((int index, HelmertResidual mark) in Residuals.Concat(Rejected).Index())
        {
            Vector3D[] vectors = mark.Velocity is { } velocity ? [mark.Position.Vector, velocity.Vector] : [mark.Position.Vector];
            string label = index >= Residuals.Count ? $"{mark.Code} (rejected)" : mark.Code;
            residuals.Add(label, 1, vectors.SelectMany(vector => (double[])[vector.X * 1000, vector.Y * 1000, vector.Z * 1000]));
        }

        return Invariant(
            $"{Residuals.Count} marks; position-vector rotations\n{parameters}\n{tests}{(tests.Length > 0 ? "\n" : "")}{residuals}");

        void Describe(HelmertSolution solution, string label, string suffix)
        {
            parameters.Add(label, 2, [.. solution.Parameters.ToArray(), solution.RmsMillimetres])
                .Add("  ±", 2, solution.StandardErrors.ToArray());
            tests.AppendJoin(
                "", solution.TestAddingEach().Select(test => $"Adding {test.Added.ToString().ToLowerInvariant()}{suffix}: {test}\n"));
        }
    }
}
