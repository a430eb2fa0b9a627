using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Fields;
using Linz.Geodesy.Plots.Maps;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Fields;

/// <summary>Sites and measures that the tests of velocity fields share.</summary>
internal static class FieldSamples
{
    public static string ReportSites { get; } = TestData.Own("docs/samples/report-velocities.csv");

    /// <summary>Every tenth of a degree that is on land in and around the main islands.</summary>
    public static GeodeticPosition[] Land { get; } =
    [
        .. Enumerable.Range(0, 130 * 135).Select(i => GeodeticPosition.FromDegrees(-47.5 + (i / 130 / 10.0), 166 + (i % 130 / 10.0)))
            .Where(Coastline.IsLand),
    ];

    /// <summary>A simulated fault along 41°S that slips 30 mm/yr and is locked to 22 km.</summary>
    public static VelocityField Fault { get; } =
        new FormulaField(at => LocalVelocity.FromMillimetresPerYear(30 / Math.PI * Math.Atan((at.LatitudeDegrees + 41) / 0.2), 0));

    /// <summary>A grid of about 400 cells over <see cref="Simulate"/>'s area, which is quick to fit.</summary>
    public static VelocityFieldOptions Coarse { get; } = new() { GeneratedGrid = new SplineGridOptions { CellKilometres = 22 } };

    /// <summary>Sites at random from 39.5°S to 42.5°S and from 171°E to 177°E, with errors of 0.5 mm/yr unless they are exact.</summary>
    public static SiteVelocity[] Simulate(VelocityField truth, int count, bool exact = false, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(Site)];

        SiteVelocity Site(int index)
        {
            var at = GeodeticPosition.FromDegrees(-42.5 + (3 * random.NextDouble()), 171 + (6 * random.NextDouble()));
            var noise = LocalVelocity.FromMillimetresPerYear(Normal.Sample(random, 0, 0.5), Normal.Sample(random, 0, 0.5));
            return new SiteVelocity(Invariant($"S{index}"), at, truth.VelocityAt(at) + (exact ? default : noise), new(0.5, 0.5));
        }
    }

    /// <summary>The root mean square per component, in mm/yr.</summary>
    public static double Rms(IEnumerable<LocalVelocity> differences) =>
        Math.Sqrt(differences.Average(difference => Math.Pow(difference.HorizontalMillimetresPerYear, 2)) / 2);

    public static LocalVelocity[] Differences(VelocityField field, VelocityField other, IEnumerable<GeodeticPosition> positions) =>
        [.. positions.Select(at => field.VelocityAt(at) - other.VelocityAt(at))];
}
