using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy.Nzgd2000;

/// <summary>The fast path of a <see cref="Route"/>: a block of points, moved in place by each step in turn.</summary>
/// <remarks>
/// Every step is a few metres at most, so it is applied in the local frame with one sine and cosine for each angle and no trip
/// through X, Y and Z. A point for which that would err by 1 µm, or that fails, becomes NaN and is left to the plain path.
/// </remarks>
internal struct TransformBlock
{
    // In degrees and metres. Within these, the series in ApplyHelmert and InDegrees hold.
    private const double GreatestLatitude = 60, GreatestHeight = 100_000;

    // In metres. A straight shift s taken as an arc errs by about s² tan φ / R, and a displacement's scale is carried to first order only.
    private const double GreatestHelmertShift = 0.75, GreatestDisplacement = 25;

    private DisplacementBlock _lookUp;
    private Lanes _latitude, _longitude, _height;

    // At each point's first latitude: its sine and cosine, and the length of the normal. The look-up's degrees per metre are too.
    private Lanes _firstLatitude, _sin, _cos, _normal;
    private bool _isAnchored;

    /// <summary>Takes up to <see cref="Lanes.Points"/> positions.</summary>
    public void Load(ReadOnlySpan<GeodeticPosition> positions)
    {
        Lanes.Load(positions, ref _latitude, ref _longitude, ref _height);
        _isAnchored = false;
    }

    /// <summary>Sets the epochs of the steps that follow: one for all, or one each.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Date(ReadOnlySpan<Epoch> epochs)
    {
        ReadOnlySpan<double> years = MemoryMarshal.Cast<Epoch, double>(epochs);
        _lookUp.SharesEpoch = epochs[0].IsDefined && !years.ContainsAnyExcept(years[0]);
        _lookUp.DecimalYear.Values.Fill(years[0]);
        years.CopyTo(_lookUp.DecimalYear.Values);
        for (int k = 0; !_lookUp.SharesEpoch && k < Lanes.Vectors; k++)
        {
            _latitude[k] = OnlyWhere(Exceeds(_lookUp.DecimalYear[k], Wide.Zero), _latitude[k]);
        }
    }

    /// <summary>Applies a step's definition to each point in turn, for a step that has no vector form.</summary>
    public void ApplyPlainly(ConversionStep step)
    {
        for (int i = 0; i < Lanes.Points; i++)
        {
            var position = new GeodeticPosition(_latitude.Values[i], _longitude.Values[i], _height.Values[i]);
            position = position.IsDefined && step.Apply(ref position, _lookUp.EpochOf(i)) == PointStatus.Ok
                ? position
                : GeodeticPosition.Undefined;
            (_latitude.Values[i], _longitude.Values[i], _height.Values[i]) =
                (position.LatitudeDegrees, position.LongitudeDegrees, position.HeightMetres);
        }

        _isAnchored = false;
    }

    /// <summary>Gives the results, and returns whether every lane has one.</summary>
    [MethodImpl(Lanes.Kernel)]
    public bool Store(Span<GeodeticPosition> results)
    {
        Wide total = Wide.Zero;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _longitude[k] = Wrap(_longitude[k]);
            total += _latitude[k] + _longitude[k] + _height[k];
        }

        Lanes.Store(ref _latitude, ref _longitude, ref _height, results);
        return double.IsFinite(Vector.Sum(total));
    }

    /// <summary>Fails the points that are outside an area.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Keep(GeographicBounds area)
    {
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _latitude[k] = OnlyWhere(Holds(area, _latitude[k], Wrap(_longitude[k], area.CentreLongitude)), _latitude[k]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void AddToHeights(double metres)
    {
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _height[k] += All(metres);
        }
    }

    /// <summary>Adds a grid's values to the heights, or subtracts them if the sign is −1.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddToHeights(GridLayer grid, int sign)
    {
        Lanes offsets = default;
        grid.At(ref _latitude, ref _longitude, 0, ref offsets);
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _height[k] += offsets[k] * sign;
        }
    }

    /// <summary>
    /// Adds a grid's shifts, or finds where they lead from by a fixed number of passes, after which a point must have settled.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Shift(GridLayer grid, bool isReversed, double settledDegrees)
    {
        const int ReversePasses = 4;
        Lanes latitude = _latitude, longitude = _longitude, north = default, east = default, change = default;
        double sign = isReversed ? -1 : 1;
        for (int pass = 0; pass < (isReversed ? ReversePasses : 1); pass++)
        {
            grid.At(ref latitude, ref longitude, 0, ref north);
            grid.At(ref latitude, ref longitude, 1, ref east);
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                Wide nextLatitude = _latitude[k] + (north[k] * sign), nextLongitude = _longitude[k] + (east[k] * sign);
                change[k] = Vector.Abs(nextLatitude - latitude[k]) + Vector.Abs(nextLongitude - longitude[k]);
                (latitude[k], longitude[k]) = (nextLatitude, nextLongitude);
            }
        }

        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _latitude[k] = OnlyWhere(IsWithin(change[k], isReversed ? settledDegrees : double.MaxValue), latitude[k]);
        }

        (_longitude, _isAnchored) = (longitude, false);
    }

    /// <summary>Moves each point X by t + s X + r × X, for the translation t, scale s and rotation r at its epoch.</summary>
    /// <remarks>
    /// The shift is resolved into east, north and up. It becomes angles through the radii of the parallel, (N + h) cos φ, and of the
    /// meridian, M + h, where N and M are the ellipsoid's two radii of curvature at latitude φ, and h is the height.
    /// </remarks>
    [MethodImpl(Lanes.Kernel)]
    public void ApplyHelmert(HelmertTransform helmert, bool movesHeight)
    {
        Anchor();
        (Vector3D t, double s, Vector3D r) =
            (helmert.Parameters.TranslationMetres, helmert.Parameters.Scale, helmert.Parameters.RotationRadians);
        (Vector3D tRate, double sRate, Vector3D rRate) =
            (helmert.RatesPerYear.TranslationMetres, helmert.RatesPerYear.Scale, helmert.RatesPerYear.RotationRadians);
        double e2 = Ellipsoid.Grs80.EccentricitySquared;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide years = _lookUp.DecimalYear[k] - All(helmert.ReferenceEpoch.DecimalYear), scale = All(s) + (years * sRate);
            Wide tx = All(t.X) + (years * tRate.X), ty = All(t.Y) + (years * tRate.Y), tz = All(t.Z) + (years * tRate.Z);
            Wide rx = All(r.X) + (years * rRate.X), ry = All(r.Y) + (years * rRate.Y), rz = All(r.Z) + (years * rRate.Z);

            // Work in the meridian's plane, where the point is `fromAxis` outwards and `z` north of the equator.
            SinCos(_longitude[k], out Wide sinLon, out Wide cosLon);
            Wide moved = (_latitude[k] - _firstLatitude[k]) * Angle.RadiansPerDegree;
            Wide sin = _sin[k] + (_cos[k] * moved), cos = _cos[k] - (_sin[k] * moved);
            Wide fromAxis = (_normal[k] + _height[k]) * cos, z = ((_normal[k] * (1 - e2)) + _height[k]) * sin;
            Wide spinOutward = (rx * cosLon) + (ry * sinLon), spinEast = (ry * cosLon) - (rx * sinLon);
            Wide outward = (tx * cosLon) + (ty * sinLon) + (scale * fromAxis) + (spinEast * z);
            Wide east = (ty * cosLon) - (tx * sinLon) + (rz * fromAxis) - (spinOutward * z);
            Wide polar = tz + (scale * z) - (spinEast * fromAxis);
            Wide north = (polar * cos) - (outward * sin);

            // The height is under a sixtieth of the radius, so four terms of 1 / (1 + x) are good to 0.05 µm.
            Wide x = _lookUp.PerNorth[k] * _height[k] * Angle.RadiansPerDegree;
            Wide perNorth = _lookUp.PerNorth[k] * (Wide.One - x) * Step(x, x, 1);
            _latitude[k] += OnlyWhere(IsWithin(Vector.Abs(east) + Vector.Abs(north), GreatestHelmertShift), north * perNorth);
            _longitude[k] += east * Angle.DegreesPerRadian / fromAxis;
            _height[k] += movesHeight ? (outward * cos) + (polar * sin) : Wide.Zero;
        }
    }

    /// <inheritdoc cref="Deforming.Add"/>
    [MethodImpl(Lanes.Kernel)]
    public void AddDeformation(DeformationModel model, bool movesHeight)
    {
        Anchor();
        (_lookUp.Latitude, _lookUp.Longitude) = (_latitude, _longitude);
        model.EvaluateBlock(ref _lookUp);
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            InDegrees(k, out Wide north, out Wide east);
            _latitude[k] += north;
            _longitude[k] += east;
            _height[k] += movesHeight ? _lookUp.Up[k] : Wide.Zero;
        }
    }

    /// <summary>The iteration of <see cref="Deforming.Remove"/>. A point drops out of the look-ups once it has settled.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void RemoveDeformation(DeformationModel model, InverseMethod method, bool movesHeight)
    {
        Anchor();
        double settled = method == InverseMethod.OneStep ? double.MaxValue : Deforming.SettledMetres;
        Lanes finished = default;
        (_lookUp.LastEast, _lookUp.LastNorth) = (default, default);
        (_lookUp.Latitude, _lookUp.Longitude) = (_latitude, _longitude);
        bool anyMoving = true;

        // The first look-up may do two passes.
        for (int pass = 1; anyMoving && pass < Deforming.MostPasses; pass++)
        {
            _lookUp.Iterates = pass == 1 && method == InverseMethod.Exact;
            model.EvaluateBlock(ref _lookUp);
            _lookUp.Iterates = false;
            anyMoving = false;
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                InDegrees(k, out Wide north, out Wide east);
                Wide latitude = _latitude[k] - north, longitude = _longitude[k] - east;
                Wide change = Vector.Abs(_lookUp.East[k] - _lookUp.LastEast[k]) + Vector.Abs(_lookUp.North[k] - _lookUp.LastNorth[k]);
                Wide done = IsWithin(change, settled) & ~finished[k], moving = Exceeds(change, All(settled)) & ~finished[k];
                _latitude[k] = Select(done, latitude, _latitude[k]);
                _longitude[k] = Select(done, longitude, _longitude[k]);
                _height[k] -= movesHeight ? done & _lookUp.Up[k] : Wide.Zero;
                finished[k] |= done;
                (_lookUp.LastEast[k], _lookUp.LastNorth[k]) = (_lookUp.East[k], _lookUp.North[k]);
                (_lookUp.Latitude[k], _lookUp.Longitude[k]) = (OnlyWhere(moving, latitude), longitude);
                anyMoving |= Lanes.PointsOf(moving, 0) != 0;
            }
        }

        for (int k = 0; k < Lanes.Vectors; k++)
        {
            _latitude[k] = OnlyWhere(finished[k], _latitude[k]);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Anchor()
    {
        (double a, double e2) = (Ellipsoid.Grs80.SemiMajorAxisMetres, Ellipsoid.Grs80.EccentricitySquared);
        for (int k = 0; !_isAnchored && k < Lanes.Vectors; k++)
        {
            Wide suits = IsWithin(_latitude[k], GreatestLatitude) & IsWithin(_height[k], GreatestHeight);
            _firstLatitude[k] = _latitude[k] = OnlyWhere(suits, _latitude[k]);
            SinCos(_latitude[k], out _sin[k], out _cos[k]);
            Wide w2 = All(1) - (_sin[k] * _sin[k] * e2), perMetre = Vector.SquareRoot(w2) * (Angle.DegreesPerRadian / a);
            _lookUp.PerNorth[k] = perMetre * w2 * (1 / (1 - e2));

            // One division gives both 1 / cos and 1 / perMetre.
            Wide reciprocal = Wide.One / (perMetre * _cos[k]);
            _lookUp.PerEast[k] = perMetre * perMetre * reciprocal;
            _normal[k] = _cos[k] * reciprocal * Angle.DegreesPerRadian;
        }

        _isAnchored = true;
    }

    // The displacement in degrees, with the scales carried to the look-up latitude by their first derivatives.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void InDegrees(int k, out Wide north, out Wide east)
    {
        Wide moved = (_lookUp.Latitude[k] - _firstLatitude[k]) * Angle.RadiansPerDegree * _sin[k];
        Wide flattening = _cos[k] * Ellipsoid.Grs80.EccentricitySquared;
        Wide secant = _lookUp.PerEast[k] * (Ellipsoid.Grs80.SemiMajorAxisMetres * Angle.RadiansPerDegree);
        Wide small = IsWithin(Vector.Abs(_lookUp.East[k]) + Vector.Abs(_lookUp.North[k]), GreatestDisplacement);
        north = OnlyWhere(small, _lookUp.North[k] * _lookUp.PerNorth[k] * (All(1) - (moved * flattening * 3)));
        east = _lookUp.East[k] * _lookUp.PerEast[k] * (All(1) + (moved * (secant - flattening)));
    }
}
