using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// The model of whichever row this thread last gave it: that row's own steady velocity. It lets one plan serve every row.
/// </summary>
internal sealed class RowVelocityModel : DeformationModel
{
    private const double FastestMetresPerYear = 0.5;

    [ThreadStatic]
    private static Vector3D _velocity;

    public static void Take(VectorColumns columns, TableRow row)
    {
        _velocity = columns.Read(row);
        if (_velocity.Length > FastestMetresPerYear)
        {
            row.Fail("the velocity is over 0.5 m/yr; columns in mm/yr are headed ve_mm_yr and vn_mm_yr");
        }
    }

    public override string ToString() => "Each row's own velocity";

    protected override PointStatus Evaluate(GeodeticPosition position, Epoch epoch, out LocalDisplacement displacement)
    {
        displacement = new LocalDisplacement(_velocity * epoch.YearsSince(Epoch.Year2000));
        return _velocity.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }
}
