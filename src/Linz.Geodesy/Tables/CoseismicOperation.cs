using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Adds the displacement from some faults or other sources to each row of a table, as <c>de_mm</c>, <c>dn_mm</c> and <c>du_mm</c>.
/// </summary>
/// <param name="faults">The faults, whose displacements are summed.</param>
public sealed class CoseismicOperation(params IEnumerable<RectangularFault> faults) : TableOperation
{
    private readonly RectangularFault[] _faults = [.. faults];

    /// <summary>Finite faults and Mogi sources, whose displacements are added to those of the faults.</summary>
    public IReadOnlyList<DeformationSource> Sources { get; init => field = [.. value]; } = [];

    internal override RowWork Plan(PointColumns points, TableLayout layout)
    {
        DeformationSource[] sources = [.. _faults.Select(fault => new SlipModel("", [fault])), .. Sources];
        Epoch after = Epoch.FromDecimalYear(2001);
        var model = new SourceModel(null, sources.Select(source => new SourceEvent("", source, SourceHistory.Step(after))));
        layout.Add(4, "de_mm", "dn_mm", "du_mm");
        return batch =>
        {
            Span<LocalDisplacement> displacements = stackalloc LocalDisplacement[batch.Count];
            points.Read(batch);
            model.DisplacementAt(batch.Positions, after, displacements, batch.Statuses);
            for (int i = 0; i < batch.Count; i++)
            {
                Span<double> results = batch.Results(i);
                (results[0], results[1], results[2]) = displacements[i].Vector * 1000;
                batch.FailUnlessOk(i);
            }
        };
    }
}
