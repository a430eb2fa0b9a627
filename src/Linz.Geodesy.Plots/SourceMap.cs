using Linz.Geodesy.Deformation;
using Linz.Geodesy.Plots.Maps;
using OxyPlot;

namespace Linz.Geodesy.Plots;

/// <summary>Maps of slip or slip deficit as seen from above, with observed and modelled arrows.</summary>
/// <remarks>
/// With no sites, the model's arrows are drawn on a lattice. By default the map shows the source and the sites that it moves.
/// </remarks>
public static class SourceMap
{
    // The map reaches to the sites that move by this share of the greatest movement.
    private const double LeastShare = 0.05;

    private static readonly OxyColor Observed = OxyColor.Parse("#202020"), Modelled = OxyColor.Parse("#3D9BFF");
    private static readonly OxyColor Boundary = OxyColor.Parse("#1B8A4B"), Chamber = OxyColor.Parse("#C8322B");

    /// <summary>A fault's slip in colour, or the place of a volcanic source, with horizontal displacements.</summary>
    /// <param name="source">The slip or the swelling.</param>
    /// <param name="observed">The displacements that were measured, if any.</param>
    /// <param name="options">The title and the area.</param>
    /// <exception cref="GeodesyException">The area holds nothing to draw.</exception>
    public static SvgPlot Displacements(
        DeformationSource source, IReadOnlyList<SiteDisplacement>? observed = null, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        (observed, options) = (observed ?? [], options ?? new MapOptions());
        double[] sizes = [.. observed.Select(site => (source.MetresAt(site.Position) with { Z = 0 }).Length)];
        double least = LeastShare * sizes.Where(double.IsFinite).DefaultIfEmpty().Max();
        IEnumerable<GeodeticPosition> moved = observed.Where((_, i) => sizes[i] > least).Select(site => site.Position);
        MapSheet sheet = source is SlipModel slip ? SlipSheet(slip, moved, options) : ChamberSheet((MogiSource)source, moved, options);
        AddArrows(sheet, [.. observed.Select(site => (site.Position, site.Displacement.Vector))], source.MetresAt, "mm");
        return sheet.Finish(source switch
        {
            SlipModel { GreatestSlipMetres: > 0 } slipped => Invariant($"{slipped.Name}, Mw {slipped.Magnitude():F2}"),
            SlipModel still => $"{still.Name}, with no slip",
            _ => $"{source}",
        });
    }

    /// <summary>The slip deficit in colour and the blocks' outlines, with velocities relative to the model's last block.</summary>
    /// <param name="model">The blocks and the deficits.</param>
    /// <param name="options">The title and the area. Its sites are the observed velocities, in the model's frame.</param>
    /// <exception cref="GeodesyException">The area holds nothing to draw.</exception>
    public static SvgPlot Locking(BlockModel model, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new MapOptions();
        (CrustalBlock still, RectangularFault[] patches) = (model.Blocks[^1], [.. model.Deficits.SelectMany(deficit => deficit.Patches)]);
        GeographicBounds box = model.Bounds;
        IEnumerable<GeodeticPosition> covered = options.Sites.Select(site => site.Position).Where(box.Contains);
        covered = covered.Any() ? covered : [new(box.SouthDegrees, box.WestDegrees, 0), new(box.NorthDegrees, box.EastDegrees, 0)];
        MapSheet sheet = Sheet(covered.Concat(patches.SelectMany(Corners)), options, patches.Length > 0);
        if (patches.Length > 0)
        {
            sheet.AddPolygons("slip deficit, mm/yr", [.. patches.Select(patch => (Corners(patch), Math.Abs(patch.SlipMetres) * 1000))]);
        }

        foreach (IReadOnlyList<GeodeticPosition> ring in model.Blocks.SelectMany(block => block.Outline?.Rings ?? []))
        {
            sheet.AddRing(Boundary, ring);
        }

        VelocityField relative = model.RelativeTo(still.Pole);
        AddArrows(
            sheet,
            [.. options.Sites.Select(site => (site.Position, (site.Velocity - still.Pole.VelocityAt(site.Position)).Vector))],
            position => relative.TryVelocityAt(position, out LocalVelocity velocity, out _) ? velocity.Vector : Vector3D.NaN,
            "mm/yr");
        sheet.AddNote($"Held still: the block {(still.Outline is null ? still.Name : $"'{still.Name}'")}", Observed);
        return sheet.Finish(patches.Length > 0 ? "Slip deficit" : "Block rotations");
    }

    private static MapSheet SlipSheet(SlipModel slip, IEnumerable<GeodeticPosition> sites, MapOptions options)
    {
        MapSheet sheet = Sheet(slip.Patches.SelectMany(Corners).Concat(sites), options, hasColourScale: true);
        sheet.AddPolygons("slip, m", [.. slip.Patches.Select(patch => (Corners(patch), Math.Abs(patch.SlipMetres)))]);
        return sheet;
    }

    // Three depths away, the ground moves a quarter as far outward as where it moves most.
    private static MapSheet ChamberSheet(MogiSource chamber, IEnumerable<GeodeticPosition> sites, MapOptions options)
    {
        double reach = 3 * chamber.DepthKilometres;
        GeodeticPosition[] corners =
            [DeformationSource.Move(chamber.Centre, -reach, -reach), DeformationSource.Move(chamber.Centre, reach, reach)];
        MapSheet sheet = Sheet(corners.Concat(sites), options, hasColourScale: false);
        sheet.AddMarker(Chamber, chamber.Centre);
        return sheet;
    }

    private static MapSheet Sheet(IEnumerable<GeodeticPosition> shown, MapOptions options, bool hasColourScale)
    {
        GeographicBounds box = SourceArea.Around(shown, 0);
        double margin = Math.Max(box.EastDegrees - box.WestDegrees, box.NorthDegrees - box.SouthDegrees) / 10;
        return new MapSheet(null, options with { Bounds = options.Bounds ?? box.Widen(margin) }, hasColourScale);
    }

    private static GeodeticPosition[] Corners(RectangularFault patch) =>
    [
        .. from corner in ((int Along, int Right)[])[(-1, -1), (1, -1), (1, 1), (-1, 1)]
           select patch.Above(corner.Along * patch.LengthKilometres / 2, corner.Right * patch.BreadthKilometres / 2),
    ];

    // An arrow is drawn as a velocity, so a displacement is passed as if it took a year.
    private static void AddArrows(
        MapSheet sheet, (GeodeticPosition At, Vector3D Metres)[] observed, Func<GeodeticPosition, Vector3D> model, string unit)
    {
        IEnumerable<GeodeticPosition> places = observed.Length > 0 ? observed.Select(site => site.At) : sheet.Lattice;
        var modelled = new ArrowLayer("Modelled", Modelled, [.. places.Select(at => (at, new LocalVelocity(model(at) with { Z = 0 })))]);
        (GeodeticPosition, LocalVelocity)[] measured =
            [.. observed.Select(site => (site.At, new LocalVelocity(site.Metres with { Z = 0 })))];
        sheet.AddArrows(
            observed.Length == 0 ? [modelled] : [new ArrowLayer("Observed", Observed, measured) { IsBold = true }, modelled], unit);
    }
}
