using System.Text.Json.Nodes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Sources;

/// <summary>Puts a model that was read from LINZ's CSV form into PROJ's.</summary>
/// <remarks>
/// The CSV form's grids overlap without nesting, and the first that holds a point serves it. PROJ treats the unrelated images of one file
/// in the same way, so each component's grids are written in their own order and with no parents.
/// </remarks>
internal static class GridModelExport
{
    // A time function is followed to this, which is 0.01 mm in the largest displacement of 10 m.
    private const double FactorTolerance = 1e-6;

    private const double InstantDays = 1e-6;

    /// <summary>Returns the master file, and adds the grid files.</summary>
    public static JsonObject Master(GridDeformationModel model, Func<byte[], string> addGrid)
    {
        JsonObject master = MasterFileWriter.Model(
            model.Name,
            "Converted from LINZ's CSV form by Linz.Geodesy.",
            ReferenceFrame.Nzgd2000,
            ReferenceFrame.Itrf96,
            model.Bounds,
            [.. model.Components.Select(Component)]);
        (master["version"], master["vertical_offset_unit"]) = (model.Version, "metre");
        return master;

        JsonObject Component(GridComponent component)
        {
            byte[] tiff = GeoTiffWriter.Write([.. component.Grids.Select(Image)], hasVertical: true, ReferenceFrame.Nzgd2000);
            JsonObject time = component.IsSecular
                ? MasterFileWriter.Velocity(Epoch.FromDecimalYear(2000 - component.Time.At(Epoch.Year2000)))
                : Piecewise(component.Time, model);
            return MasterFileWriter.Component(hasVertical: true, Unwidened(component.Bounds), addGrid(tiff), tiff, time);
        }
    }

    private static GeographicBounds Unwidened(GeographicBounds box) => new(
        Math.Round(box.WestDegrees, 9), Math.Round(box.SouthDegrees, 9), Math.Round(box.EastDegrees, 9), Math.Round(box.NorthDegrees, 9));

    private static GridImage Image(DisplacementGrid grid)
    {
        GeographicBounds box = Unwidened(grid.Bounds);
        return new GridImage(box, grid.Columns, grid.Rows, (column, row) => grid.At(
            double.Lerp(box.SouthDegrees, box.NorthDegrees, row / (grid.Rows - 1.0)),
            double.Lerp(box.WestDegrees, box.EastDegrees, column / (grid.Columns - 1.0))));
    }

    // The CSV form's functions jump and bend only at midnight. A point is kept on each side of a jump, and wherever the line from the
    // last point kept would no longer do.
    private static JsonObject Piecewise(TimeFunction function, GridDeformationModel model)
    {
        List<(Epoch At, double Factor)> points = [];
        (Epoch At, double Factor) last = (MasterFileWriter.FirstEpoch, function.At(MasterFileWriter.FirstEpoch));
        for (double slope = 0; last.At < MasterFileWriter.LastEpoch;)
        {
            Epoch next = last.At.AddDays(1);
            (double noon, double before, double after) =
                (function.At(next.AddDays(-0.5)), function.At(next.AddDays(-InstantDays)), function.At(next));
            if (!(Math.Abs(noon - ((last.Factor + before) / 2)) < 0.01 && double.IsFinite(after)))
            {
                throw new GeodesyException($"{model} has a function of time that cannot be put in PROJ's form, at {last.At}.");
            }

            (Epoch At, double Factor) from = points.Count > 0 ? points[^1] : last;
            if (Math.Abs(from.Factor + (slope * next.YearsSince(from.At)) - before) > FactorTolerance)
            {
                points.AddRange(points.Count > 0 && from == last ? [] : [last]);
                slope = (before - last.Factor) / next.AddDays(-InstantDays).YearsSince(last.At);
            }

            if (Math.Abs(after - before) > FactorTolerance)
            {
                points.AddRange((next, before), (next, after));
                slope = 0;
            }

            last = (next, after);
        }

        points.Add(last);
        JsonNode[] list =
            [.. points.Select(point => new JsonObject { ["epoch"] = MasterFileWriter.Date(point.At), ["scale_factor"] = point.Factor })];
        return MasterFileWriter.Typed(
            "piecewise", new JsonObject { ["before_first"] = "constant", ["after_last"] = "constant", ["model"] = new JsonArray(list) });
    }
}
