using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// The velocity model of gns_velocity: a rotation vector W, interpolated by bicubic splines, with velocity W × r on a sphere.
/// </summary>
/// <remarks>
/// <para>
/// The grid is curved. Over each cell, longitude, latitude and the three components of W are each a polynomial, cubic in both of the
/// cell's coordinates u and v, which run from 0 to 1. The coefficients come from the values and slopes at the four corners
/// (Hermite's form), so neighbouring cells join smoothly. Newton's method finds a point's u and v, and W there gives the velocity.
/// </para>
/// <para>
/// Interpolating W and not the velocity makes a rigid plate exact, since its W is constant. The result is the Fortran program's within
/// 0.001 mm/yr, with the same points inside.
/// </para>
/// </remarks>
public sealed class SplineVelocityField : VelocityField
{
    private const string FrameTag = "frame=";

    private readonly double[][]? _covarianceFactor;

    /// <summary>Creates a field.</summary>
    /// <param name="grid">The grid.</param>
    /// <param name="rotations">The rotations that the grid's knots refer to.</param>
    /// <param name="description">
    /// One line of text. The words <c>v3.0</c> or <c>frame=ITRF2014</c> in it set the version or the frame.
    /// </param>
    /// <param name="covarianceFactor">
    /// The columns of a square matrix S such that S Sᵀ is the covariance of the rotations' X, Y and Z components, in (rad/10 Myr)².
    /// </param>
    public SplineVelocityField(
        SplineGrid grid,
        IReadOnlyList<EulerPole> rotations,
        string description,
        IReadOnlyList<IReadOnlyList<double>>? covarianceFactor = null)
        : this(grid, [.. rotations], description, covarianceFactor?.Select(column => column.ToArray()).ToArray())
    {
    }

    internal SplineVelocityField(SplineGrid grid, EulerPole[] rotations, string description, double[][]? covarianceFactor)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rotations.Length, grid.RotationCount);
        if (description.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new ArgumentException("The description must be one line.", nameof(description));
        }

        int size = 3 * rotations.Length;
        if (covarianceFactor is not null
            && (covarianceFactor.Length != size || !covarianceFactor.All(column => column.Length == size && column.All(double.IsFinite))))
        {
            throw new ArgumentException(
                Invariant($"The covariance factor must be {size} columns of {size} numbers."), nameof(covarianceFactor));
        }

        (Grid, Rotations, Description, _covarianceFactor) = (grid, rotations.AsReadOnly(), description.Trim(), covarianceFactor);
        Version = Words.FirstOrDefault(IsVersion);
        Frame = ReferenceFrame.TryParse(Words.FirstOrDefault(IsFrameTag)?[FrameTag.Length..], out ReferenceFrame? frame)
            ? frame.AsItrf()
            : null;

        double[][] components = [.. Enumerable.Range(0, 3).Select(axis => Array.ConvertAll(rotations, rotation => rotation.Vector[axis]))];
        CellRotations = new (Bicubic, Bicubic, Bicubic)[grid.CellsX * grid.CellsY];
        foreach (int cell in grid.Cells)
        {
            CellRotations[cell] =
                (grid.Interpolate(cell, components[0]), grid.Interpolate(cell, components[1]), grid.Interpolate(cell, components[2]));
        }
    }

    /// <summary>The grid.</summary>
    public SplineGrid Grid { get; }

    /// <summary>The rotations that the grid's knots refer to.</summary>
    public IReadOnlyList<EulerPole> Rotations { get; }

    /// <summary>The free text on the first line of the file.</summary>
    public string Description { get; }

    /// <summary>The version in the description, such as v3.0, or null.</summary>
    public string? Version { get; }

    /// <inheritdoc/>
    public override ReferenceFrame? Frame { get; }

    /// <inheritdoc/>
    public override GeographicBounds Bounds => Grid.Bounds;

    /// <inheritdoc/>
    public override bool HasUncertainty => _covarianceFactor is not null;

    internal IReadOnlyList<double[]> CovarianceFactor => _covarianceFactor ?? [];

    /// <summary>The components of W over each cell, in radians per 10 Myr.</summary>
    internal (Bicubic X, Bicubic Y, Bicubic Z)[] CellRotations { get; }

    private string[] Words => Description.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);

    /// <inheritdoc/>
    public override VelocityUncertainty? UncertaintyAt(GeodeticPosition position)
    {
        if (_covarianceFactor is null || !Grid.TryLocate(position, out CellPoint point))
        {
            return null;
        }

        // Each column of S is an independent error in the rotations, and velocity is linear in them.
        var axes = LocalAxes.At(position);
        (int Index, double Weight)[] weights =
            Array.ConvertAll(Grid.WeightsOf(point.Cell), term => (3 * term.RotationIndex, term.Weight.At(point.U, point.V).Value));
        (double east, double north, double cross) = (0, 0, 0);
        foreach (double[] column in _covarianceFactor)
        {
            Vector3D rotation = default;
            foreach ((int index, double weight) in weights)
            {
                rotation += new Vector3D(column[index], column[index + 1], column[index + 2]) * weight;
            }

            (double e, double n, _) = new EulerPole(rotation).VelocityAt(axes).Vector * 1000;
            (east, north, cross) = (east + (e * e), north + (n * n), cross + (e * n));
        }

        return new VelocityUncertainty(Math.Sqrt(east), Math.Sqrt(north), east * north > 0 ? cross / Math.Sqrt(east * north) : 0);
    }

    /// <inheritdoc/>
    public override SplineVelocityField RelativeTo(EulerPole pole) => pole == default ? this : Subtract(pole, null);

    /// <summary>The field in an ITRF. Models v2.2 and v3.0 use <see cref="ReportPoles"/>, and reach later frames from ITRF2005.</summary>
    /// <exception cref="GeodesyException">The description gives neither a frame nor one of those versions.</exception>
    public override VelocityField InFrame(ReferenceFrame frame)
    {
        if (Frame is not null || ReportPoles.Find(Version, ReferenceFrame.Itrf2005) is not { } toItrf2005)
        {
            return base.InFrame(frame);
        }

        return ReportPoles.Find(Version, frame.AsItrf()) is { } pole
            ? Subtract(pole, frame.AsItrf())
            : Subtract(toItrf2005, ReferenceFrame.Itrf2005).InFrame(frame);
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Description} ({Grid.Cells.Length} cells; {Bounds})");

    internal override void EvaluateQuickly(ReadOnlySpan<GeodeticPosition> positions, Span<LocalVelocity> velocities)
    {
        if (Grid.LocatorFor(positions.Length) is { } locator)
        {
            SplineBatch.Evaluate(this, locator, positions, velocities);
        }
        else
        {
            base.EvaluateQuickly(positions, velocities);
        }
    }

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        velocity = default;
        if (!Grid.TryLocate(position, out CellPoint point))
        {
            return PointStatus.OutsideModel;
        }

        ref readonly (Bicubic X, Bicubic Y, Bicubic Z) w = ref CellRotations[point.Cell];
        var rotation = new Vector3D(w.X.At(point.U, point.V).Value, w.Y.At(point.U, point.V).Value, w.Z.At(point.U, point.V).Value);
        velocity = new EulerPole(rotation).VelocityAt(position);
        return PointStatus.Ok;
    }

    private static bool IsVersion(string word) => word is ['v' or 'V', >= '0' and <= '9', ..];

    private static bool IsFrameTag(string word) => word.StartsWith(FrameTag, StringComparison.OrdinalIgnoreCase);

    // The result must not keep the version or the frame: saved and read again, it would be rotated a second time.
    private SplineVelocityField Subtract(EulerPole pole, ReferenceFrame? frame)
    {
        IEnumerable<string> words = Words.Where(word => !IsFrameTag(word)).Select(word => IsVersion(word) ? $"rotated-{word}" : word);
        string description = string.Join(' ', frame is null ? words : words.Append(FrameTag + frame));
        return new SplineVelocityField(Grid, Rotations.Select(rotation => rotation - pole).ToArray(), description, _covarianceFactor);
    }
}
