using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Settles the two systems of a file of features, each in a stated form.</summary>
internal static class FeatureSystems
{
    public static CoordinateSystem Source(ConversionOperation operation, FeatureReader reader, TableLayout layout)
    {
        CoordinateSystem? given = operation.Source;
        if (operation.InputProjection is { } grid)
        {
            given = given is null ? CoordinateSystem.Of(grid)
                : given.Form == CoordinateForm.Unstated || given.Projection == grid
                    ? PointColumns.OnGrid(given, CoordinateForm.Projected, grid, layout.Header)
                : throw layout.Header.Error($"the system and TableOperation.InputProjection disagree: {given} and {grid}");
        }

        CoordinateSystem source = reader.Stated?.Merge(given, layout) ?? given ?? throw layout.Header.Error(reader is GeoJsonReader
            ? $"the file has no crs, which in GeoJSON means WGS84; expected ConversionOperation.Source. "
                + ReferenceFrame.WhyNotWgs84("WGS84")!.TrimEnd('.')
            : $"the file {(reader is ShapefileReader ? "has no .prj to say" : "does not say")} what system it is in; "
                + "expected ConversionOperation.Source");
        return source.InForm(Conversion.FormOf(source), source.Projection);
    }

    /// <summary>The target in the form asked for. One that states none has the source's, if it can, as in a table.</summary>
    public static CoordinateSystem Target(ConversionOperation operation, CoordinateSystem source, TableLayout layout)
    {
        CoordinateSystem target = operation.Target;
        if (operation.OutputForm is { } wanted)
        {
            CoordinateForm form = wanted == PositionForm.Geodetic ? CoordinateForm.Geodetic
                : wanted == PositionForm.Geocentric ? CoordinateForm.Geocentric
                : CoordinateForm.Projected;
            bool fits = (target.Form == CoordinateForm.Unstated || (target.Form, target.Projection) == (form, wanted.Projection))
                && (form != CoordinateForm.Geocentric || target is { HeightDatum: null, Datum.HasHeights: true });
            target = fits
                ? PointColumns.OnGrid(target, form, wanted.Projection, layout.Header)
                : throw new GeodesyException(
                    $"ConversionOperation.Target and ConversionOperation.OutputForm disagree: {target} and {wanted}.");
        }
        else if (target.Form == CoordinateForm.Unstated)
        {
            GeodeticDatum? own = source.Projection is null ? null : CoordinateSystem.Of(source.Projection).Datum;
            bool keeps = own is null
                ? target is { HeightDatum: null, Datum.HasHeights: true }
                : own == target.Datum || (own.Frame is not null && target.Datum.Frame is not null);
            target = keeps ? target.InForm(source.Form, source.Projection) : target.InForm(CoordinateForm.Geodetic);
            if (target.Projection is not null)
            {
                layout.Note(
                    $"The results stay on the grid of {target.Projection}. "
                    + "For latitude and longitude, set ConversionOperation.OutputForm to geodetic.");
            }
        }

        if (target.Projection is { } grid && CoordinateSystem.Of(grid).Datum is { Frame: not null } home && home != target.Datum)
        {
            layout.Warn($"The results are {target.Datum} positions on the grid of {grid}. They are not {grid} coordinates.");
        }

        return target;
    }
}
