using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Nzgd2000;

/// <summary>The way between NZGD2000 and ITRF96, one point at a time. It is the reference that the batch path is held to.</summary>
internal static class Deforming
{
    /// <summary>
    /// The iteration stops at a change this small. Even on a fault the model's gradient is under 0.1, so the error left is under 5 µm.
    /// </summary>
    public const double SettledMetres = 5e-5;

    public const int MostPasses = 12;

    // A hop across a seam is as long as the seam's jump, so this finds even one of 65 mm to 1 µm.
    private const int SeamHalvings = 16;

    /// <summary>ITRF96 = NZGD2000 + d, with d looked up at the NZGD2000 position. This is the defining direction.</summary>
    public static PointStatus Add(DeformationModel model, GeodeticPosition mark, Epoch epoch, out GeodeticPosition moved)
    {
        model.TryDisplacementAt(mark, epoch, out LocalDisplacement displacement, out PointStatus status);
        moved = Move(mark, displacement.Vector, mark.LatitudeDegrees);
        return status;
    }

    /// <summary>Solves mark + d(mark) = observed, by repeating mark ← observed − d(mark) from the observed position.</summary>
    /// <remarks>Each pass multiplies the error by the gradient of d. The one-step method stops after the first.</remarks>
    public static PointStatus Remove(
        DeformationModel model, InverseMethod method, GeodeticPosition observed, Epoch epoch, out GeodeticPosition mark)
    {
        mark = observed;
        (GeodeticPosition previous, LocalDisplacement last) = (observed, default);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            if (!model.TryDisplacementAt(mark, epoch, out LocalDisplacement displacement, out PointStatus status))
            {
                return status;
            }

            (previous, mark) = (mark, Move(observed, -displacement.Vector, mark.LatitudeDegrees));
            Vector3D change = (displacement - last).Vector;
            if (method == InverseMethod.OneStep || Math.Abs(change.X) + Math.Abs(change.Y) <= SettledMetres)
            {
                return PointStatus.Ok;
            }

            last = displacement;
        }

        return BestBesideSeam(model, observed, epoch, previous, ref mark);
    }

    // Where two grids meet with a jump, a strip of observed positions comes from no mark at all, and the iteration hops from one
    // side of the seam to the other. Bisection finds the seam between the hops, and the side that misses by less is the answer.
    private static PointStatus BestBesideSeam(
        DeformationModel model, GeodeticPosition observed, Epoch epoch, GeodeticPosition other, ref GeodeticPosition mark)
    {
        Vector3D direction = mark.DisplacementTo(other).Vector with { Z = 0 };
        for (int halving = 0; halving < SeamHalvings; halving++)
        {
            var middle = new GeodeticPosition(
                (mark.LatitudeDegrees + other.LatitudeDegrees) / 2,
                (mark.LongitudeDegrees + other.LongitudeDegrees) / 2,
                mark.HeightMetres);
            (mark, other) = Miss(middle).Dot(direction) > 0 ? (middle, other) : (mark, middle);
        }

        mark = (Miss(mark) with { Z = 0 }).Length <= (Miss(other) with { Z = 0 }).Length ? mark : other;
        mark = Move(mark, new Vector3D(0, 0, Miss(mark).Z), mark.LatitudeDegrees);
        return mark.IsDefined ? PointStatus.Ok : PointStatus.NoModelValue;

        Vector3D Miss(GeodeticPosition candidate)
        {
            Add(model, candidate, epoch, out GeodeticPosition moved);
            return moved.DisplacementTo(observed).Vector;
        }
    }

    // LINZ turns metres into degrees on the ellipsoid's surface, at the latitude where the model was looked up.
    private static GeodeticPosition Move(GeodeticPosition from, Vector3D metres, double lookUpLatitude)
    {
        (double latitude, double longitude) = Ellipsoid.Grs80.DegreesPerMetre(lookUpLatitude);
        return new(
            from.LatitudeDegrees + (metres.Y * latitude), from.LongitudeDegrees + (metres.X * longitude), from.HeightMetres + metres.Z);
    }
}
