namespace Linz.Geodesy.Frames;

/// <summary>Half of a <see cref="HelmertFit"/>: the seven parameters, or their rates, for which every unit here is per year.</summary>
public sealed class HelmertSolution
{
    private const double SquareMillimetresPerSquareMetre = 1e6;

    private static readonly string[] Names =
    [
        "the translation Tx", "the translation Ty", "the translation Tz",
        "the scale", "the rotation Rx", "the rotation Ry", "the rotation Rz",
    ];

    private readonly Shift[] _shifts;
    private readonly LinearFit _fit;

    internal HelmertSolution(Shift[] shifts, HelmertTerms terms)
    {
        int[] fitted = IndicesOf(terms);
        (_shifts, Terms) = (shifts, terms);
        _fit = new LinearFit([.. shifts.Select(shift => Observe(shift, fitted))], [.. fitted.Select(index => Names[index])]);

        int[] place = [.. Enumerable.Range(0, HelmertParameters.Count).Select(index => Array.IndexOf(fitted, index))];
        Parameters = HelmertParameters.From([.. place.Select(at => at < 0 ? 0 : _fit.Values[at])]);
        Covariance =
            CovarianceMatrix.Create(place.Length, (i, j) => place[i] < 0 || place[j] < 0 ? 0 : _fit.Covariance[place[i], place[j]]);
        StandardErrors = HelmertParameters.From([.. place.Select((_, index) => Covariance.StandardError(index))]);
    }

    /// <summary>Which parameters were fitted.</summary>
    public HelmertTerms Terms { get; }

    /// <summary>The values, with position-vector rotations. Those not fitted are zero.</summary>
    public HelmertParameters Parameters { get; }

    /// <summary>Their standard errors, scaled by <see cref="StandardErrorOfUnitWeight"/>.</summary>
    public HelmertParameters StandardErrors { get; }

    /// <summary>Their 7 × 7 covariance, scaled likewise, in the order and units of <see cref="HelmertParameters"/>.</summary>
    public CovarianceMatrix Covariance { get; }

    /// <summary>The report's "RMS of fit": the root of the sum of squared residuals over the degrees of freedom.</summary>
    public double RmsMillimetres => _fit.Rms;

    /// <summary>The scatter relative to the weights. In an unweighted fit every coordinate has a standard error of 1 mm.</summary>
    public double StandardErrorOfUnitWeight => _fit.StandardErrorOfUnitWeight;

    /// <summary>Three for each mark, less the number of parameters.</summary>
    public int DegreesOfFreedom => _fit.DegreesOfFreedom;

    /// <summary>Tests whether fitting more parameters to the same marks would help.</summary>
    /// <remarks>
    /// F = ((S - S′) / m) / (S′ / ν), where m more parameters take the weighted squares from S to S′, and leave ν degrees of freedom.
    /// </remarks>
    /// <returns>Null if they are fitted already, or the marks cannot fix them.</returns>
    public FTest? TestAdding(HelmertTerms more)
    {
        try
        {
            LinearFit larger = new HelmertSolution(_shifts, Terms | more)._fit;
            int added = DegreesOfFreedom - larger.DegreesOfFreedom;
            double gain = _fit.WeightedSquares - larger.WeightedSquares;
            double statistic = gain > 0 ? gain / added / (larger.WeightedSquares / larger.DegreesOfFreedom) : 0;
            return added > 0 ? new FTest(more, statistic, added, larger.DegreesOfFreedom) : null;
        }
        catch (EstimationException)
        {
            return null;
        }
    }

    /// <summary>Tests translation, scale and rotation in turn, where they are not fitted already and the marks can fix them.</summary>
    public IReadOnlyList<FTest> TestAddingEach() =>
        [.. ((HelmertTerms[])[HelmertTerms.Translation, HelmertTerms.Scale, HelmertTerms.Rotation]).Select(TestAdding).OfType<FTest>()];

    internal static int[] IndicesOf(HelmertTerms terms) =>
        [.. Enumerable.Range(0, HelmertParameters.Count).Where(index => terms.HasFlag((HelmertTerms)(1 << index)))];

    /// <summary>The residual along the mark's east, north and up, in metres.</summary>
    internal Vector3D Residual(Shift shift) =>
        LocalAxes.At(shift.Position.ToGeodetic()).ToLocal(shift.Metres - Parameters.Shift(shift.Position.Vector));

    private static LinearFit.Group Observe(Shift shift, int[] fitted)
    {
        Vector3D[] columns = [.. fitted.Select(index => HelmertParameters.Unit(index).Shift(shift.Position.Vector) * 1000)];
        Vector3D millimetres = shift.Metres * 1000;
        return new LinearFit.Group(
            shift.Code,
            [millimetres.X, millimetres.Y, millimetres.Z],
            fitted.Length,
            (axis, parameter) => columns[parameter][axis],
            shift.Covariance?.Scale(SquareMillimetresPerSquareMetre));
    }

    /// <summary>How far a mark's position, or its velocity, changes from the source set to the target.</summary>
    internal sealed record Shift(string Code, GeocentricPosition Position, Vector3D Metres, CovarianceMatrix? Covariance);
}
