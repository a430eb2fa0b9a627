using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.Formats;

/// <summary>Says how a file's positions are to be put in another system: the two systems, the models, the epoch and the options.</summary>
/// <remarks>
/// Give it to a <c>FileConversion</c>, from the Linz.Geodesy.Files package, to convert a file of any format. By itself it runs on text.
/// Where the file states its system or its kind of height, that is used, and a source that contradicts it is refused.
/// </remarks>
/// <param name="source">The system of the table, or null if the file states it.</param>
/// <param name="target">The system wanted. If its form is unstated, the results have that of the input.</param>
public sealed class ConversionOperation(CoordinateSystem? source, CoordinateSystem target) : TableOperation
{
    private IModelSource? _models;

    /// <summary>The system of the table, or null if the file states it.</summary>
    public CoordinateSystem? Source { get; } = source;

    /// <summary>The system wanted.</summary>
    public CoordinateSystem Target { get; } = target ?? throw new ArgumentNullException(nameof(target));

    /// <summary>Where to get models and grids, such as <see cref="ModelStore.Default"/>.</summary>
    /// <remarks>A <see cref="ModelChoice"/> gives a model by its path or version, and says in the remarks which one is used.</remarks>
    public IModelSource? Models { get => _models; init => _models = value; }

    /// <summary>The choices in planning the conversion. One that has no effect draws a warning.</summary>
    public ConversionOptions Options { get; init; } = new();

    /// <summary>Whether each row's own NZGD2000 velocity, in <c>ve,vn,vu</c> or <c>ve_mm_yr</c> and so on, serves as its model.</summary>
    public bool UsesRowVelocities { get; init; }

    /// <summary>The epoch of rows that have none in an <c>epoch</c> column. If null, a column such as <c>date</c> serves too.</summary>
    /// <remarks>
    /// An epoch in <see cref="Source"/> holds for every row instead, whatever its cells say. The marks of a SINEX or SSC file with
    /// velocities are carried to whichever is given.
    /// </remarks>
    public Epoch? Epoch { get; init => field = value is { IsDefined: false } ? null : value; }

    /// <summary>The post-seismic terms to add to the marks of a solution that are carried to an epoch.</summary>
    public PostSeismicModel? PostSeismic { get; init; }

    /// <summary>The form of the results, for a target that does not state one.</summary>
    public PositionForm? OutputForm { get; init; }

    /// <summary>Whether to add <c>convergence_deg</c> and <c>scale_factor</c> for the projection of the results.</summary>
    public bool IncludesFactors { get; init; }

    internal override bool AllowsOutside => Options.AllowsOutside;

    internal override CoordinateSystem? GivenSystem => Source;

    /// <summary>The same operation with other models.</summary>
    internal ConversionOperation With(IModelSource models)
    {
        var copy = (ConversionOperation)MemberwiseClone();
        copy._models = models;
        return copy;
    }

    internal override SolutionRows RowsOf(CoordinateSolution solution)
    {
        var rows = new SolutionRows(solution, Source?.Epoch ?? Epoch, PostSeismic, Source?.Datum.Name);
        if (CoordinateSystem.TryParse(solution.FrameName, out CoordinateSystem? named) && Source is not null && named.Datum != Source.Datum)
        {
            rows.Remarks.Warn(
                RemarkCodes.FrameDoubted,
                $"The file's name or description mentions {solution.FrameName}, but it is read as {Source.Datum}.",
                OptionName.Source);
        }

        return rows;
    }

    internal override RowWork Plan(PointColumns points, TableLayout layout) => new TableConversion(this, points, layout).Work;
}
