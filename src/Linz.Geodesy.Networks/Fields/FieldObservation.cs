using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>A site as the inversion sees it: its velocity in mm/yr, less the rigid rotation of all the sites, and its covariance.</summary>
internal sealed record FieldObservation(SiteVelocity Site, VelocityRows Rows, double East, double North, Symmetric2 Covariance)
{
    /// <summary>Observes a site that is inside the mesh and has errors.</summary>
    public static FieldObservation Of(SiteVelocity site, FieldMesh mesh, EulerPole rigid)
    {
        (double east, double north, _) = (site.Velocity - rigid.VelocityAt(site.Position)).Vector * 1000;
        return new FieldObservation(site, mesh.RowsAt(site.Position)!, east, north, Symmetric2.CovarianceOf(site.Uncertainty!.Value));
    }
}
