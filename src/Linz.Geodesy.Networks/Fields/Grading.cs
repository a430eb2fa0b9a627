namespace Linz.Geodesy.Networks.Fields;

/// <summary>Spaces the lines of a grid along one axis more closely where the sites are dense.</summary>
internal sealed class Grading
{
    private const int Bins = 400;

    // The sites' density is blurred over this share of the axis, so that neighbouring cells differ little in size.
    private const double Blur = 0.04;

    // An empty stretch counts as this share of the mean density. Lines go as the root of the density.
    private const double LeastDensity = 0.03;

    private readonly double[] _shares = new double[Bins + 1];

    /// <param name="sites">How far along the axis each site is, from 0 to 1.</param>
    public Grading(double[] sites)
    {
        for (int bin = 0; bin < Bins; bin++)
        {
            double density =
                sites.Average(site => Math.Exp(-Math.Pow((((bin + 0.5) / Bins) - site) / Blur, 2) / 2)) / (Blur * Math.Sqrt(Math.Tau));
            _shares[bin + 1] = _shares[bin] + Math.Sqrt(density + LeastDensity);
        }
    }

    /// <summary>How far along the axis it is that a share of the lines have been passed. Beyond 0 and 1 it runs on straight.</summary>
    public double At(double share)
    {
        int found = Array.BinarySearch(_shares, share * _shares[^1]), bin = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Bins - 1);
        return (bin + (((share * _shares[^1]) - _shares[bin]) / (_shares[bin + 1] - _shares[bin]))) / Bins;
    }
}
