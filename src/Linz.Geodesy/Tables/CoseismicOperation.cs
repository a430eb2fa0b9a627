using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Adds the displacement from slip on some faults to each row of a table, as <c>de_mm</c>, <c>dn_mm</c> and <c>du_mm</c>.
/// </summary>
/// <param name="faults">The faults, whose displacements are summed.</param>
public sealed class CoseismicOperation(params IEnumerable<RectangularFault> faults) : TableOperation
{
    private readonly CoseismicModel _model = new(faults.Select(fault => new Earthquake("", Epoch.Year2000, fault)));

    private protected override RowWork Plan(PointColumns points, TableLayout layout)
    {
        layout.Add(4, "de_mm", "dn_mm", "du_mm");
        return batch =>
        {
            Span<LocalDisplacement> displacements = stackalloc LocalDisplacement[batch.Count];
            points.Read(batch);
            _model.DisplacementAt(batch.Positions, Epoch.Year2000, displacements, batch.Statuses);
            for (int i = 0; i < batch.Count; i++)
            {
                Span<double> results = batch.Results(i);
                (results[0], results[1], results[2]) = displacements[i].Vector * 1000;
                batch.FailUnlessOk(i);
            }
        };
    }
}
