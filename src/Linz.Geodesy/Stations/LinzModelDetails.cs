namespace Linz.Geodesy.Stations;

/// <summary>What LINZ's XML holds that neither fit nor prediction uses. It is kept so that a model can be written back whole.</summary>
internal sealed record LinzModelDetails
{
    /// <summary>The root's attributes other than the code: site, priority and dates.</summary>
    public IReadOnlyList<(string Name, string Value)> Station { get; init; } = [];

    public IReadOnlyList<(string Start, string End)> Outages { get; init; } = [];

    /// <summary>Each parameter's error and date of calculation, which may come from an earlier fit than the covariance.</summary>
    public IReadOnlyDictionary<(int Term, int Slot), (string? Error, string? Date)> Calculations { get; init; } =
        new Dictionary<(int, int), (string?, string?)>();
}
