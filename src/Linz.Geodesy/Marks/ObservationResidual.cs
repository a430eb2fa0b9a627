namespace Linz.Geodesy;

/// <summary>An observed position or baseline, minus the value that a solution gives for it.</summary>
/// <param name="Source">The day or file that holds the observation.</param>
/// <param name="Code">The station, or the far end of the baseline.</param>
/// <param name="Epoch">When it was observed, if that is known.</param>
/// <param name="Residual">Observed minus computed, along the station's east, north and up.</param>
/// <param name="StandardError">That of each component of the residual. It is zero where nothing else checks the observation.</param>
public sealed record ObservationResidual(
    string Source, string Code, Epoch? Epoch, LocalDisplacement Residual, LocalDisplacement StandardError)
{
    /// <summary>The near end of a baseline, or null for a position.</summary>
    public string? From { get; init; }

    /// <summary>The east residual over its standard error, or NaN if that is zero.</summary>
    public double StandardisedEast => Standardised(0);

    /// <summary>The north residual over its standard error, or NaN if that is zero.</summary>
    public double StandardisedNorth => Standardised(1);

    /// <summary>The up residual over its standard error, or NaN if that is zero.</summary>
    public double StandardisedUp => Standardised(2);

    /// <summary>The largest size of the three standardised residuals, or zero if there are none.</summary>
    public double LargestStandardised =>
        double.MaxNumber(
            double.MaxNumber(0, Math.Abs(StandardisedEast)), double.MaxNumber(Math.Abs(StandardisedNorth), Math.Abs(StandardisedUp)));

    private double Standardised(int axis) =>
        StandardError.Vector[axis] > 0 ? Residual.Vector[axis] / StandardError.Vector[axis] : double.NaN;
}
