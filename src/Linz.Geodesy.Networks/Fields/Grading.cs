namespace Linz.Geodesy.Networks.Fields;

/// <summary>Spaces the lines of a grid along one axis more closely where the sites are dense.</summary>
internal sealed class Grading
{
    private const int Bins = 400;

    // The sites' density is blurred over this share of the axis, or over 1.5 cells if that is more. A spline through cells that
    // differed much from their neighbours would fold.
    private const double LeastBlur = 0.04;

    // An empty stretch counts as this share of the mean density. Lines go as the root of the density.
    private const double LeastDensity = 0.03;

    private readonly double[] _lines;

    /// <param name="sites">How far along the axis each site is, from 0 to 1.</param>
    /// <param name="cells">The number of cells along it.</param>
    public Grading(double[] sites, int cells)
    {
        double blur = Math.Max(LeastBlur, 1.5 / cells);
        double[] passed = new double[Bins + 1];
        for (int bin = 0; bin < Bins; bin++)
        {
            double near = sites.Average(site => Math.Exp(-Math.Pow((((bin + 0.5) / Bins) - site) / blur, 2) / 2));
            passed[bin + 1] = passed[bin] + Math.Sqrt((near / (blur * Math.Sqrt(Math.Tau))) + LeastDensity);
        }

        _lines = [.. Enumerable.Range(0, cells + 1).Select(line => Reach(passed[^1] * line / cells))];

        double Reach(double amount)
        {
            int found = Array.BinarySearch(passed, amount), bin = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Bins - 1);
            return (bin + ((amount - passed[bin]) / (passed[bin + 1] - passed[bin]))) / Bins;
        }
    }

    /// <summary>How far along the axis a number of cells reach. It is straight between the lines, and beyond the first and last.</summary>
    public double At(double cells)
    {
        int line = Math.Clamp((int)cells, 0, _lines.Length - 2);
        return double.Lerp(_lines[line], _lines[line + 1], cells - line);
    }
}
