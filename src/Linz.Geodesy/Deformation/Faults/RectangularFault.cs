namespace Linz.Geodesy.Deformation;

/// <summary>Uniform slip on a buried rectangle, described as in Table 16 of the 2008 GNS report.</summary>
/// <remarks>
/// The Earth is an elastic half-space with Poisson's ratio 0.25, mapped flat about the fault's centre on a sphere of 6,371 km.
/// Those conventions reproduce the report's Table 5 best. The flat map ignores the convergence of the meridians, which at 41°S turns a
/// displacement by up to 0.8° for each 100 km east or west of the centre.
/// </remarks>
public sealed class RectangularFault
{
    // Beyond this many of its longer sides, four point sources stand for the rectangle to a few parts in 100,000.
    private const double DistantSides = 6;

    private readonly OkadaHalfSpace _halfSpace;
    private readonly Vector3D _slip;
    private readonly double _sinStrike, _cosStrike, _cosLatitude, _distantSquared;

    /// <summary>Creates a fault.</summary>
    /// <param name="centre">The point above the middle of the rectangle.</param>
    /// <param name="depthKilometres">The depth of the middle of the rectangle.</param>
    /// <param name="strikeDegrees">Clockwise from north. The fault dips to the right of this direction.</param>
    /// <param name="dipDegrees">Down from the horizontal, 0 to 90.</param>
    /// <param name="rakeDegrees">The direction of slip: 0 is left-lateral and 90 is a thrust.</param>
    /// <param name="slipMetres">The amount of slip.</param>
    /// <param name="lengthKilometres">The size along strike.</param>
    /// <param name="widthKilometres">The size down dip.</param>
    /// <exception cref="ArgumentException">A value is out of range, or the fault's top edge is above ground.</exception>
    public RectangularFault(
        GeodeticPosition centre,
        double depthKilometres,
        double strikeDegrees,
        double dipDegrees,
        double rakeDegrees,
        double slipMetres,
        double lengthKilometres,
        double widthKilometres)
    {
        Centre = centre.IsDefined ? centre : throw new ArgumentException("The fault's centre is undefined.", nameof(centre));
        (StrikeDegrees, DipDegrees, RakeDegrees) =
            (Guard.Finite(strikeDegrees), Guard.InRange(dipDegrees, 0, 90), Guard.Finite(rakeDegrees));
        (SlipMetres, LengthKilometres, WidthKilometres) =
            (Guard.Finite(slipMetres), Guard.Positive(lengthKilometres), Guard.Positive(widthKilometres));
        DepthKilometres = Guard.InRange(depthKilometres, -1000, 1000);
        double halfHeight = widthKilometres / 2 * Angle.SinCos(dipDegrees).Sin;
        if (depthKilometres <= 0 || depthKilometres < halfHeight - 1e-9)
        {
            throw new ArgumentException(
                Invariant(
                    $"The fault reaches above ground: with this dip and width its centre must be at least {halfHeight:0.###} km deep."),
                nameof(depthKilometres));
        }

        _halfSpace =
            new OkadaHalfSpace(depthKilometres + halfHeight, dipDegrees, lengthKilometres, widthKilometres, DeformationSource.PoissonRatio);
        ((_sinStrike, _cosStrike), _cosLatitude) = (Angle.SinCos(strikeDegrees), Angle.SinCos(centre.LatitudeDegrees).Cos);
        (TopDepthKilometres, BreadthKilometres) =
            (Math.Max(depthKilometres - halfHeight, 0), widthKilometres * Angle.SinCos(dipDegrees).Cos);
        _slip = new Vector3D(Angle.SinCos(rakeDegrees).Cos, Angle.SinCos(rakeDegrees).Sin, 0) * slipMetres;
        _distantSquared = Math.Pow(DistantSides * Math.Max(lengthKilometres, widthKilometres), 2) - (depthKilometres * depthKilometres);
    }

    /// <summary>The point above the middle of the rectangle.</summary>
    public GeodeticPosition Centre { get; }

    /// <summary>The depth of the middle of the rectangle.</summary>
    public double DepthKilometres { get; }

    /// <summary>The direction of the fault, clockwise from north.</summary>
    public double StrikeDegrees { get; }

    /// <summary>The slope of the fault, down to the right of its strike.</summary>
    public double DipDegrees { get; }

    /// <summary>The direction of slip within the fault.</summary>
    public double RakeDegrees { get; }

    /// <summary>The amount of slip.</summary>
    public double SlipMetres { get; }

    /// <summary>The size along strike.</summary>
    public double LengthKilometres { get; }

    /// <summary>The size down dip.</summary>
    public double WidthKilometres { get; }

    internal double TopDepthKilometres { get; }

    /// <summary>The width as seen from above.</summary>
    internal double BreadthKilometres { get; }

    /// <summary>The point above the middle of the top edge.</summary>
    internal GeodeticPosition TopCentre => Above(0, -BreadthKilometres / 2);

    /// <summary>The same rectangle with another slip.</summary>
    public RectangularFault WithSlip(double slipMetres, double rakeDegrees) =>
        new(Centre, DepthKilometres, StrikeDegrees, DipDegrees, rakeDegrees, slipMetres, LengthKilometres, WidthKilometres);

    /// <summary>How far the slip moves the ground at a position.</summary>
    /// <exception cref="PointException">The position is undefined, or is at a corner of a fault that breaks the surface.</exception>
    public LocalDisplacement DisplacementAt(GeodeticPosition position) =>
        TryDisplacementAt(position, out LocalDisplacement displacement, out PointStatus status)
            ? displacement
            : throw PointException.For(status, position);

    /// <summary>As <see cref="DisplacementAt"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryDisplacementAt(GeodeticPosition position, out LocalDisplacement displacement, out PointStatus status)
    {
        Vector3D move = MetresAt(position, quick: false);
        status = !position.IsDefined ? PointStatus.UndefinedPosition : move.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
        displacement = status == PointStatus.Ok ? new LocalDisplacement(move) : LocalDisplacement.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>The seismic moment of one metre of slip, in newton metres.</summary>
    internal double MomentPerMetre(double rigidityGigapascals) => rigidityGigapascals * 1e9 * LengthKilometres * WidthKilometres * 1e6;

    /// <summary>The point on the surface some kilometres from the centre, along the strike and towards the dip.</summary>
    internal GeodeticPosition Above(double along, double right) =>
        DeformationSource.Move(Centre, (along * _sinStrike) + (right * _cosStrike), (along * _cosStrike) - (right * _sinStrike));

    /// <summary>East, north and up. The quick form replaces a distant rectangle by point sources.</summary>
    internal Vector3D MetresAt(GeodeticPosition position, bool quick)
    {
        (double sin, double cos) = (_sinStrike, _cosStrike);
        (double east, double north) = DeformationSource.Offset(Centre, _cosLatitude, position);
        (double x, double y) =
            ((east * sin) + (north * cos) + (LengthKilometres / 2), (north * sin) - (east * cos) + (BreadthKilometres / 2));
        (double along, double left, double up) = quick && (east * east) + (north * north) > _distantSquared
            ? _halfSpace.DistantDisplacement(x, y, _slip.X, _slip.Y)
            : _halfSpace.Displacement(x, y, _slip);
        return new Vector3D((along * sin) - (left * cos), (along * cos) + (left * sin), up);
    }
}
