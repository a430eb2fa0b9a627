using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.Formats;

/// <summary>Adds a field's velocity to each row of a table, as <c>ve_mm_yr</c> and <c>vn_mm_yr</c>.</summary>
/// <remarks>A field that has uncertainties adds <c>se_mm_yr</c>, <c>sn_mm_yr</c> and <c>corr</c> as well.</remarks>
/// <param name="field">The velocities.</param>
public sealed class VelocityOperation(VelocityField field) : TableOperation
{
    private static readonly (string Heading, Func<StrainRate, double> Value)[] StrainColumns =
    [
        ("e1_nstrain_yr", rate => rate.GreatestNanostrainPerYear),
        ("e2_nstrain_yr", rate => rate.LeastNanostrainPerYear),
        ("e1_azimuth_deg", rate => rate.GreatestAzimuthDegrees),
        ("shear_nstrain_yr", rate => rate.MaximumShearNanostrainPerYear),
        ("dilatation_nstrain_yr", rate => rate.DilatationNanostrainPerYear),
        ("spin_nrad_yr", rate => rate.SpinNanoradiansPerYear),
    ];

    /// <summary>Whether to add the principal strain rates, the azimuth of the greater, the shear, the dilatation and the spin.</summary>
    public bool IncludesStrain { get; init; }

    internal override RowWork Plan(PointColumns points, TableLayout layout)
    {
        int velocityAt = layout.Add(5, "ve_mm_yr", "vn_mm_yr");
        int errorsAt = field.HasUncertainty ? layout.Add(5, "se_mm_yr", "sn_mm_yr", "corr") : -1;
        int strainAt = IncludesStrain ? layout.Add(3, [.. StrainColumns.Select(column => column.Heading)]) : -1;
        return batch =>
        {
            Span<LocalVelocity> velocities = stackalloc LocalVelocity[batch.Count];
            points.Read(batch);
            field.VelocityAt(batch.Positions, velocities, batch.Statuses);
            for (int i = 0; i < batch.Count; i++)
            {
                Span<double> results = batch.Results(i);
                (results[velocityAt], results[velocityAt + 1], _) = velocities[i].Vector * 1000;
                if (errorsAt >= 0 && field.UncertaintyAt(batch.Positions[i]) is { } errors)
                {
                    (results[errorsAt], results[errorsAt + 1], results[errorsAt + 2]) = errors;
                }

                if (strainAt >= 0 && StrainRate.TryAt(field, batch.Positions[i], out StrainRate rate, out batch.Statuses[i]))
                {
                    for (int column = 0; column < StrainColumns.Length; column++)
                    {
                        results[strainAt + column] = StrainColumns[column].Value(rate);
                    }
                }

                batch.FailUnlessOk(i);
            }
        };
    }
}
