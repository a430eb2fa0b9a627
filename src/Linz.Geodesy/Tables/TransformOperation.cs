using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Replaces the positions in a table with the same positions in another frame, as <see cref="CoordinateTransform"/> gives them.
/// </summary>
/// <param name="from">The frame of the table.</param>
/// <param name="to">The frame wanted.</param>
public sealed class TransformOperation(ReferenceFrame from, ReferenceFrame to) : TableOperation
{
    private static readonly Column ExactlyEpoch = new(Column.Epoch.Name);

    /// <summary>The deformation model, which is needed if exactly one of the frames is NZGD2000.</summary>
    public DeformationModel? Model { get; init; }

    /// <summary>Whether each row's own NZGD2000 velocity, in <c>ve,vn,vu</c> or <c>ve_mm_yr</c> and so on, serves as its model.</summary>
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

    /// <summary>The post-seismic terms to add to the marks of a solution that are carried to <see cref="Epoch"/>.</summary>
    public PostSeismicModel? PostSeismic { get; init; }

    private protected override SolutionRows RowsOf(CoordinateSolution solution) => new(solution, Epoch, PostSeismic, from.Name);

    private protected override IEnumerable<string> Unused(SolutionRows? rows) => PostSeismic is null || rows is { UsesPostSeismic: true }
        ? []
        : [$"{nameof(TransformOperation)}.{nameof(PostSeismic)} had no effect: no mark that it has terms for was carried to an epoch."];

    private protected override RowWork Plan(PointColumns points, TableLayout layout)
    {
        HelmertTransform helmert = Parameters.Between(from.AsItrf(), to.AsItrf());
        bool needsModel = CoordinateTransform.NeedsModel(from, to);
        if (needsModel && UsesRowVelocities == Model is not null)
        {
            throw new GeodesyException($"From {from} to {to}, give one of a deformation model and the rows' own velocities.");
        }

        VectorColumns? velocities = needsModel && UsesRowVelocities ? VectorColumns.RequireVelocity(layout.Header) : null;
        CoordinateTransform? shared = velocities is null ? Through(Model) : null;
        Func<TableRow, Epoch> epochOf = PlanEpochs(layout);
        var results = new PositionResults(points, OutputForm, layout);
        layout.Frame = to;
        Explain(points, layout);
        return batch =>
        {
            Span<Epoch> epochs = stackalloc Epoch[batch.Count];
            for (int i = 0; i < batch.Count; i++)
            {
                (batch.Positions[i], epochs[i]) = (points.Read(batch.Rows[i]), epochOf(batch.Rows[i]));
            }

            shared?.Apply(batch.Positions, epochs, batch.Positions, batch.Statuses);
            for (int i = 0; i < batch.Count; i++)
            {
                CoordinateTransform transform = shared ?? Through(new SecularDeformationModel(ReadVelocity(velocities!, batch.Rows[i])));
                if (shared is null)
                {
                    transform.TryApply(batch.Positions[i], epochs[i], out batch.Positions[i], out batch.Statuses[i]);
                }

                if (batch.Statuses[i] == PointStatus.Ok)
                {
                    results.Fill(batch.Positions[i], batch.Rows[i], batch.Results(i));
                }
                else
                {
                    batch.Rows[i].Fail(transform.Explain(batch.Statuses[i]));
                }
            }
        };

        CoordinateTransform Through(DeformationModel? model) => new(from, to, helmert, model, Inverse);
    }

    private static LocalVelocity ReadVelocity(VectorColumns columns, TableRow row)
    {
        Vector3D velocity = columns.Read(row);
        if (velocity.Length > 0.5)
        {
            row.Fail("the velocity is over 0.5 m/yr; columns in mm/yr are headed ve_mm_yr and vn_mm_yr");
        }

        return new LocalVelocity(velocity);
    }

    private Func<TableRow, Epoch> PlanEpochs(TableLayout layout)
    {
        if (from == to)
        {
            return _ => Geodesy.Epoch.Year2000;
        }

        int column = layout.Header.Find(Epoch is null ? Column.Epoch : ExactlyEpoch);
        if (column < 0 && Epoch is null)
        {
            throw layout.Header.Error("the epoch is missing; expected --epoch or an epoch column, saying when the ITRF positions apply");
        }

        if (column >= 0 && (Epoch is not null || !layout.Header.Has(ExactlyEpoch)))
        {
            layout.Notes.Add($"Each row's epoch comes from its '{layout.Header.Headings[column].Trim()}' cell, where that is not empty.");
        }

        return row => Epoch is { } given && row.IsEmpty(column) ? given : row.Epoch(column);
    }

    private void Explain(PointColumns points, TableLayout layout)
    {
        if (from != to && !points.HasHeight)
        {
            layout.Notes.Add("There is no column of ellipsoidal height, so only the horizontal position is converted.");
        }

        if (to != ReferenceFrame.Nzgd2000 && (OutputForm ?? points.Form).Projection is { } projection)
        {
            layout.Notes.Add($"The results are {to} positions on the grid of {projection}. They are not {projection} coordinates.");
        }

        if (from != to && !UsesRowVelocities && VectorColumns.FindRates(layout.Header, "ve", "vn", "vu") is not null)
        {
            layout.Notes.Add("The velocity columns pass through unchanged.");
        }
    }
}
