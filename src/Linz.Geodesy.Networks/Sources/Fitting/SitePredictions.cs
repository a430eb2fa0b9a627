namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The solution of a <see cref="SiteProblem"/>, with what it and the folds' solutions say that each site did, in metres.</summary>
internal sealed record SitePredictions(Posterior Posterior, Vector3D[] Modelled, Vector3D[] LeftOut)
{
    public double StandardErrorOfUnitWeight => Posterior.StandardErrorOfUnitWeight;

    public SourceResidual Residual(int site, string code, GeodeticPosition position, Vector3D observed, bool hasVertical)
    {
        return new SourceResidual(code, position, Known(observed), Known(Modelled[site]), Known(observed - LeftOut[site]));

        LocalDisplacement Known(Vector3D metres) => new(hasVertical ? metres : metres with { Z = double.NaN });
    }
}
