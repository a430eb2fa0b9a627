using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>Lays a spline grid around a set of sites, anywhere on Earth.</summary>
/// <remarks>
/// The grid is the smallest rectangle about a great circle, with x along its length. Unless the side of a cell is given, its lines are
/// closer where the sites are dense. Latitude and longitude cannot be splined across a pole, so sites that surround one, or that span
/// much of the globe, get a band of evenly spaced meridians and parallels instead.
/// </remarks>
internal static class SplineGridGenerator
{
    private const int FortranMostAlongSide = 200, FortranMostCells = 4400;
    private const int DefaultMostAlongSide = 190, DefaultMostCells = 4200, DefaultLeastCells = 600, LeastAlongSide = 3;
    private const int DefaultCellsPerSite = 5;

    // The vertical part of W acts only through the Earth's curvature across a cell, which in a smaller one is lost in rounding.
    private const double DefaultLeastSide = 0.3 / Sphere.RadiusKilometres;

    /// <summary>Generates a grid that holds every position.</summary>
    /// <exception cref="EstimationException">The positions cover no distance, or the cells asked for are too many.</exception>
    public static SplineGrid Around(IEnumerable<GeodeticPosition> positions, SplineGridOptions? options = null)
    {
        options ??= new SplineGridOptions();
        if (options is { CellKilometres: not null, CellCount: not null })
        {
            throw new ArgumentException("Give the side of a cell or the number of cells, not both.", nameof(options));
        }

        Vector3D[] sites = [.. positions.Select(Sphere.DirectionOf)];
        if (!Array.TrueForAll(sites, site => site.IsFinite) || !Array.Exists(sites, site => Sphere.Kilometres(site, sites[0]) > 0.01))
        {
            throw new EstimationException("A grid needs defined positions, at least two of which are more than 10 m apart.");
        }

        // The direction is searched in whole degrees. The extra width decides it for sites that lie in a line.
        var middle = LocalAxes.At(Sphere.PositionOf(sites.Aggregate((sum, site) => sum + site)));
        Strip strip = Enumerable.Range(0, 180).Select(degrees => Strip.Around(sites, middle, degrees))
            .Where(candidate => candidate.Length >= candidate.Width).DefaultIfEmpty(Strip.Around(sites, middle, 0))
            .MinBy(candidate => candidate.Length * (candidate.Width + (candidate.Length / 100)));
        double margin = options.MarginKilometres is { } kilometres
            ? Guard.InRange(kilometres, 0, 5000, nameof(options.MarginKilometres)) / Sphere.RadiusKilometres
            : strip.Length / 20;

        // A little more than was asked keeps the outermost sites inside once the knots are rounded and the edges splined.
        strip = strip.Widen(Math.Max(margin + (strip.Length / 1000), DefaultLeastSide));
        return strip.IsClearOfPoles ? Oblique(strip, sites, options) : Band(sites, margin, options);
    }

    public static string[] NoteIfLarge(SplineGrid grid) =>
        Math.Max(grid.CellsX, grid.CellsY) > FortranMostAlongSide || grid.Cells.Length > FortranMostCells
            ? [Invariant($"The original gns_velocity holds only {FortranMostAlongSide} cells a side and {FortranMostCells:N0} in all.")]
            : [];

    private static SplineGrid Oblique(Strip strip, Vector3D[] sites, SplineGridOptions options)
    {
        (int cellsX, int cellsY) = CountCells(strip.Length, strip.Width, sites.Length, options);
        Func<double, double> along = Grade(cellsX, site => strip.FractionsOf(site).Along);
        Func<double, double> across = Grade(cellsY, site => strip.FractionsOf(site).Across);
        double centre = strip.PositionAt(0.5, 0.5).LongitudeDegrees;
        return Build(cellsX, cellsY, (options.RigidEdges, options.RigidEdges), closed: false, (x, y) =>
        {
            GeodeticPosition position = strip.PositionAt(along(x), across(y));
            return (Angle.Wrap(position.LongitudeDegrees, centre), position.LatitudeDegrees);
        });

        Func<double, double> Grade(int cells, Converter<Vector3D, double> fraction) =>
            options.CellKilometres is null ? new Grading(Array.ConvertAll(sites, fraction), cells).At : count => count / cells;
    }

    private static SplineGrid Band(Vector3D[] sites, double margin, SplineGridOptions options)
    {
        double[] latitudes = Array.ConvertAll(sites, site => Sphere.PositionOf(site).LatitudeDegrees);
        double reach = (margin * Angle.DegreesPerRadian) + 1e-4;
        (double south, double north) = (latitudes.Min() - reach, latitudes.Max() + reach);

        // A hole at the pole that is smaller than the band is wide gets filled.
        (south, north) = (south + 90 < Math.Min(north - south, 30) ? -90 : south, 90 - north < Math.Min(north - south, 30) ? 90 : north);
        double longestParallel = 2 * Math.PI * Angle.SinCos(Math.Clamp(0, south, north)).Cos;
        (int cellsX, int cellsY) = CountCells(longestParallel, (north - south) * Angle.RadiansPerDegree, sites.Length, options);
        (bool, bool) rigid = (options.RigidEdges || south == -90, options.RigidEdges || north == 90);
        return Build(cellsX, cellsY, rigid, closed: true, (x, y) => ((360 * x / cellsX) - 180, south + ((north - south) * y / cellsY)));
    }

    private static (int X, int Y) CountCells(double length, double width, int sites, SplineGridOptions options)
    {
        int usual = Math.Clamp(DefaultCellsPerSite * sites, DefaultLeastCells, DefaultMostCells);
        double cells = Guard.Positive(options.CellCount ?? usual, nameof(options.CellCount));
        double least = Math.Max(DefaultLeastSide, cells > FortranMostCells ? 0 : length / DefaultMostAlongSide);
        double side = options.CellKilometres is { } kilometres
            ? Guard.Positive(kilometres, nameof(options.CellKilometres)) / Sphere.RadiusKilometres
            : Math.Max(Math.Sqrt(length * width / cells), least);
        (double x, double y) = (Math.Max(Math.Round(length / side), LeastAlongSide), Math.Max(Math.Round(width / side), LeastAlongSide));
        return x * y <= FieldMesh.MostCells
            ? ((int)x, (int)y)
            : throw new EstimationException(
                Invariant($"The grid would have {x * y:N0} cells; the limit is {FieldMesh.MostCells:N0}. Use larger cells."));
    }

    // The knots of a rigid edge share one rotation, as do the two ends of a row that closes round the Earth.
    private static SplineGrid Build(
        int cellsX, int cellsY, (bool First, bool Last) rigidRows, bool closed, Func<double, double, (double Lon, double Lat)> place)
    {
        const double Step = 1e-3;
        var rotations = new Dictionary<(int, int), int>();
        var knots = new List<SplineKnot?>();
        for (int y = 0; y <= cellsY; y++)
        {
            bool rigid = (y == 0 && rigidRows.First) || (y == cellsY && rigidRows.Last);
            for (int x = 0; x <= cellsX; x++)
            {
                (int, int) owner = (rigid || (closed && x == cellsX) ? 0 : x, y);
                rotations.TryAdd(owner, rotations.Count);
                (var here, var right, var left) = (place(x, y), place(x + Step, y), place(x - Step, y));
                (var above, var below) = (place(x, y + Step), place(x, y - Step));
                knots.Add(new SplineKnot(
                    Round(here.Lon), Slope(right.Lon, left.Lon), Slope(above.Lon, below.Lon),
                    Round(here.Lat), Slope(right.Lat, left.Lat), Slope(above.Lat, below.Lat),
                    rotations[owner], rigid ? RotationSlopes.None : RotationSlopes.Both));
            }
        }

        return new SplineGrid(cellsX, cellsY, knots);

        static double Slope(double ahead, double behind) => Round((ahead - behind) / (2 * Step));

        // A centimetre, which keeps the file short and the same on every machine.
        static double Round(double degrees) => Math.Round(degrees, 7);
    }
}
