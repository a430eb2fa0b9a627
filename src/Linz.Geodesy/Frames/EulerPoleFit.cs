namespace Linz.Geodesy.Frames;

/// <summary>A rigid rotation fitted to horizontal velocities.</summary>
public sealed class EulerPoleFit
{
    private readonly LinearFit _fit;
    private readonly double _sign;

    internal EulerPoleFit(LinearFit fit, double sign, SiteVelocity[] residuals, string[] notes)
    {
        (_fit, _sign, Residuals, Notes) = (fit, sign, residuals, notes);
        Pole = new EulerPole(new Vector3D(fit.Values[0], fit.Values[1], fit.Values[2]));
        CovarianceMatrix local = LocalAxes.At(new GeodeticPosition(Pole.LatitudeDegrees, Pole.LongitudeDegrees, 0)).ToLocal(Covariance);
        double degreesPerUnit = Angle.DegreesPerRadian / Pole.RadiansPer10Myr;
        LongitudeSigmaDegrees = local.StandardError(0) * degreesPerUnit / Angle.SinCos(Pole.LatitudeDegrees).Cos;
        LatitudeSigmaDegrees = local.StandardError(1) * degreesPerUnit;
        RateSigmaRadiansPer10Myr = local.StandardError(2);
    }

    /// <summary>The rotation.</summary>
    public EulerPole Pole { get; }

    /// <summary>The covariance of the rotation vector's X, Y and Z in (rad/10 Myr)², scaled by the variance of unit weight.</summary>
    public CovarianceMatrix Covariance => _fit.Covariance;

    /// <summary>The standard error of the pole's latitude.</summary>
    public double LatitudeSigmaDegrees { get; }

    /// <summary>The standard error of the pole's longitude.</summary>
    public double LongitudeSigmaDegrees { get; }

    /// <summary>The standard error of the rate.</summary>
    public double RateSigmaRadiansPer10Myr { get; }

    /// <summary>The root of the sum of squared residuals over the degrees of freedom.</summary>
    public double RmsMillimetresPerYear => _fit.Rms;

    /// <summary>The scatter relative to the weights. In an unweighted fit every component has a standard error of 1 mm/yr.</summary>
    public double StandardErrorOfUnitWeight => _fit.StandardErrorOfUnitWeight;

    /// <summary>Two for each site, less three.</summary>
    public int DegreesOfFreedom => _fit.DegreesOfFreedom;

    /// <summary>The sites in the fit, each with its measured velocity minus the fitted one.</summary>
    public IReadOnlyList<SiteVelocity> Residuals { get; }

    /// <summary>Sentences on anything to check, such as sites outside the model.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>A site's velocity with the plate held fixed, or in the model's own frame if the fit was to a model.</summary>
    public SiteVelocity ToPlateFixed(SiteVelocity site) =>
        site with { Velocity = site.Velocity - (Pole.VelocityAt(site.Position) * _sign) };

    /// <summary>The pole and the residuals as tables.</summary>
    public override string ToString()
    {
        TextTable pole = new TextTable("", "Value", "±")
            .Add("Latitude, degrees", 3, Pole.LatitudeDegrees, LatitudeSigmaDegrees)
            .Add("Longitude, degrees", 3, Pole.LongitudeDegrees, LongitudeSigmaDegrees)
            .Add("Rate, rad/10 Myr", 5, Pole.RadiansPer10Myr, RateSigmaRadiansPer10Myr)
            .Add("Rate, degrees/Myr", 4, Pole.DegreesPerMyr, RateSigmaRadiansPer10Myr * Angle.DegreesPerRadian / 10)
            .Add(Invariant($"RMS of {Residuals.Count} sites, mm/yr"), 2, RmsMillimetresPerYear);
        var residuals = new TextTable("Residual", "East mm/yr", "North mm/yr");
        foreach (SiteVelocity site in Residuals)
        {
            residuals.Add(site.Code, 1, site.Velocity.EastMillimetresPerYear, site.Velocity.NorthMillimetresPerYear);
        }

        return $"{pole}\n{residuals}";
    }
}
