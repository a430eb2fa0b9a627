using System.ComponentModel;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Formats;

/// <summary>Converts a table between two frames. Its successor is <see cref="ConversionOperation"/>.</summary>
/// <param name="from">The frame of the table.</param>
/// <param name="to">The frame wanted.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TransformOperation(ReferenceFrame from, ReferenceFrame to) : TableOperation
{
    /// <summary>The deformation model, which is needed if exactly one of the frames is NZGD2000.</summary>
    public DeformationModel? Model { get; init; }

    /// <inheritdoc cref="ConversionOperation.UsesRowVelocities"/>
    public bool UsesRowVelocities { get; init; }

    /// <summary>The epoch of rows that have none in an <c>epoch</c> column. If null, a column such as <c>date</c> serves too.</summary>
    /// <remarks>The marks of a SINEX or SSC file with velocities are carried to this epoch.</remarks>
    public Epoch? Epoch { get; init; }

    /// <summary>The Helmert parameters.</summary>
    public FrameParameters Parameters { get; init; } = FrameParameters.Linz;

    /// <summary>How to take the deformation out on the way to NZGD2000.</summary>
    public InverseMethod Inverse { get; init; }

    /// <summary>The form of the results, or null for that of the input.</summary>
    public PositionForm? OutputForm { get; init; }

    internal override CoordinateSystem GivenSystem => CoordinateSystem.Of(from);

    private ConversionOperation AsConversion => new(GivenSystem, CoordinateSystem.Of(to))
    {
        Options = new()
        {
            Model = Model,
            Parameters = Parameters == FrameParameters.Linz ? null : Parameters,
            Inverse = Inverse == InverseMethod.Exact ? null : Inverse,
        },
        UsesRowVelocities = UsesRowVelocities,
        Epoch = Epoch,
        OutputForm = OutputForm,
    };

    internal override SolutionRows RowsOf(CoordinateSolution solution) => AsConversion.RowsOf(solution);

    internal override RowWork Plan(PointColumns points, TableLayout layout) =>
        CoordinateTransform.NeedsModel(from, to) && UsesRowVelocities == Model is not null
            ? throw new GeodesyException($"From {from} to {to}, give one of a deformation model and the rows' own velocities.")
            : new TableConversion(AsConversion, points, layout).Work;
}
