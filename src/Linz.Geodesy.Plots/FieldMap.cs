using Linz.Geodesy.Deformation;
using Linz.Geodesy.Plots.Maps;
using OxyPlot;

namespace Linz.Geodesy.Plots;

/// <summary>
/// Maps of velocity fields, after Figures 5, 9 and 10 of the 2008 GNS report. The coast is New Zealand's, from Natural Earth.
/// </summary>
/// <remarks>Each throws a <see cref="GeodesyException"/> if the field covers none of the map.</remarks>
public static class FieldMap
{
    private static readonly OxyColor[] ModelColours = [.. new[] { "#C8322B", "#1F63B4", "#1B8A4B", "#8A4FB0" }.Select(OxyColor.Parse)];
    private static readonly OxyColor Ink = OxyColor.Parse("#202020");

    /// <summary>A field's velocities as arrows, with a scale.</summary>
    public static SvgPlot Velocities(VelocityField field, MapOptions? options = null) => Velocities([("Model", field)], options);

    /// <summary>
    /// Several fields' arrows, each in its own colour. If any of the fields states its frame, all are put in the first such.
    /// </summary>
    /// <exception cref="GeodesyException">One field states its frame, and another cannot be put in it.</exception>
    public static SvgPlot Velocities(IReadOnlyList<(string Name, VelocityField Field)> fields, MapOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(fields.Count);
        VelocityField[] alike = InOneFrame([.. fields.Select(named => named.Field)]);
        var sheet = new MapSheet(alike[0], options ??= new MapOptions(), hasColourScale: false);
        List<ArrowLayer> layers =
        [
            .. alike.Select((field, i) => new ArrowLayer(fields[i].Name, ModelColours[i % ModelColours.Length], Sample(sheet, field))),
        ];
        if (options.Sites.Count > 0)
        {
            layers.Add(new ArrowLayer("Sites", Ink, [.. options.Sites.Select(site => (site.Position, site.Velocity))]));
        }

        sheet.AddArrows(layers);
        return sheet.Finish(alike[0].Frame is { } frame ? $"Velocity in {frame}" : "Velocity");
    }

    /// <summary>One field less another, as arrows over its size in colour. If either states its frame, both are put in it.</summary>
    /// <exception cref="GeodesyException">One field states its frame, and the other cannot be put in it.</exception>
    public static SvgPlot Difference(VelocityField field, VelocityField subtracted, MapOptions? options = null)
    {
        VelocityField[] alike = InOneFrame([field, subtracted]);
        var difference = new ShiftedVelocityField(alike[0], null, (velocity, position) => velocity - VelocityOrNaN(alike[1], position));
        var sheet = new MapSheet(difference, options ?? new MapOptions(), hasColourScale: true);
        sheet.AddColours("mm/yr", logarithmic: false, position => VelocityOrNaN(difference, position).HorizontalMillimetresPerYear);
        (GeodeticPosition, LocalVelocity Velocity)[] arrows = Sample(sheet, difference);
        sheet.AddArrows([new ArrowLayer("Difference", Ink, arrows)]);
        double rms =
            Math.Sqrt(arrows.Select(arrow => Math.Pow(arrow.Velocity.HorizontalMillimetresPerYear, 2) / 2).DefaultIfEmpty().Average());
        sheet.AddNote(Invariant($"RMS per component at the arrows: {rms:F2} mm/yr"), Ink);
        return sheet.Finish("Difference in velocity");
    }

    /// <summary>The magnitude of strain rate in colour, with bars along the axis of most contraction.</summary>
    public static SvgPlot Strain(VelocityField field, MapOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(field);
        var sheet = new MapSheet(field, options ?? new MapOptions(), hasColourScale: true);
        sheet.AddColours("nanostrain/yr", logarithmic: true, position => Rate(position).MagnitudeNanostrainPerYear);

        // Where nothing deforms, the axes are those of rounding errors.
        sheet.AddBars(Ink, sheet.Lattice.Select(position => (position, Rate: Rate(position)))
            .Where(point => point.Rate.MaximumShearNanostrainPerYear > 0.01)
            .Select(point => (point.position, point.Rate.GreatestAzimuthDegrees + 90)));
        sheet.AddNote("Bars: the axis of most contraction", Ink);
        return sheet.Finish("Strain rate");

        StrainRate Rate(GeodeticPosition position) =>
            StrainRate.TryAt(field, position, out StrainRate rate, out _) ? rate : StrainRate.Undefined;
    }

    private static VelocityField[] InOneFrame(VelocityField[] fields) =>
        fields.Select(field => field.Frame).FirstOrDefault(frame => frame is not null) is { } common
            ? Array.ConvertAll(fields, field => field.InFrame(common))
            : fields;

    private static LocalVelocity VelocityOrNaN(VelocityField field, GeodeticPosition position) =>
        field.TryVelocityAt(position, out LocalVelocity velocity, out _) ? velocity : LocalVelocity.Undefined;

    private static (GeodeticPosition, LocalVelocity)[] Sample(MapSheet sheet, VelocityField field) =>
        [.. sheet.Lattice.Select(at => (at, Velocity: VelocityOrNaN(field, at))).Where(arrow => arrow.Velocity.Vector.IsFinite)];
}
