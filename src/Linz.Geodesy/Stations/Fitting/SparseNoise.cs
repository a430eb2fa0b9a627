namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The noise of a campaign or a short series, whose few days cannot fix it: the mean of all that they allow.</summary>
/// <remarks>
/// <para>
/// The most likely noise of six visits often has no correlated part at all, and the velocity's error is then several times too small.
/// So this takes the posterior mean of three variances: white noise w, the driving variance f of flicker noise, and an error v that the
/// days of one visit share, as from centring a tripod. The ratios f/w and v/w lie on a grid. Each has a broad log-normal prior about
/// the value at a continuous station, with v about w or, one time in five, zero.
/// </para>
/// <para>
/// With a prior of 1/σ² on the scale, a point of the grid has the weight prior × exp(-deviance / 2), and there the mean of σ² is its
/// most likely value times ν / (ν - 2), for ν degrees of freedom. That factor does the work of Student's t.
/// </para>
/// </remarks>
internal static class SparseNoise
{
    // The grid's steps and the prior's standard deviation, in ln(ratio). The grid reaches ratios of e^±6 about the usual one.
    private const double Spacing = 1, PriorSigma = 2;
    private const int Reach = 6;

    // The errors of a visit last for its days and are gone by the next.
    private const double VisitMemoryDays = 20, OddsOfNoVisitError = 0.25;

    public static NoiseModel Estimate(NoiseLikelihood likelihood)
    {
        (double Ratio, double Prior)[] grid =
        [
            .. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(step => step * Spacing)
                .Select(log => (Math.Exp(log), Math.Exp(-log * log / (2 * PriorSigma * PriorSigma)))),
        ];
        double usualFlicker = NoiseLikelihood.Flicker.DrivingVariance / Math.Pow(NoiseLikelihood.Flicker.WhiteMillimetres, 2);
        (Vector3D Variances, double Deviance)[] points =
        [
            .. from flicker in grid
               from visit in grid.Append((Ratio: 0, Prior: grid.Sum(point => point.Prior) * OddsOfNoVisitError))
               let ratios = new Vector3D(1, flicker.Ratio * usualFlicker, visit.Ratio)
               let fit = likelihood.Evaluate(NoiseSpectrum.Of(Noise(ratios)))
               select (ratios * fit.Factor, fit.Deviance - (2 * Math.Log(flicker.Prior * visit.Prior))),
        ];

        double least = points.Min(point => point.Deviance), total = 0;
        Vector3D sum = default;
        foreach ((Vector3D variances, double deviance) in points)
        {
            double weight = Math.Exp((least - deviance) / 2);
            (sum, total) = (sum + (variances * weight), total + weight);
        }

        return Noise(sum / total * likelihood.DegreesOfFreedom / Math.Max(likelihood.DegreesOfFreedom - 2, 0.5));
    }

    private static NoiseModel Noise(Vector3D variances) =>
        NoiseModel.FromVariances(variances.X, variances.Y, -1).WithShortMemory(variances.Z, VisitMemoryDays);
}
