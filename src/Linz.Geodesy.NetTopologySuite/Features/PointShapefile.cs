using System.Globalization;
using Linz.Geodesy.Formats;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes a table of points as a shapefile, by way of the GeoJSON that the table's own operation makes of it.</summary>
internal static class PointShapefile
{
    public static TableSummary Write(
        ConversionOperation operation, FeatureInput input, FeatureOutput output, TableObserver observer,
        CancellationToken cancellationToken)
    {
        using FileStream points = Spool.Create();
        CoordinateSystem target = operation.Target;
        TableSummary summary = operation.Writing(TableFormat.GeoJson)
            .RunObserved(input.Stream, input.Name, points, observer with { OnPlanned = Planned }, cancellationToken);
        points.Position = 0;

        // The points are latitudes and longitudes on the target's datum. A height in another datum is among the attributes.
        CoordinateSystem map = target.WithHeights(null).At(null).InForm(CoordinateForm.Geodetic);
        var onGrid = Conversion.Between(
            map, target.Projection is { } grid ? map.InForm(CoordinateForm.Projected, grid) : map, null, new() { AllowsOutside = true });
        using var reader = new GeoJsonReader(points, input.Name, cancellationToken);
        using var writer = new ShapefileWriter(output, reader, reader.Fields, onGrid.Target.WithHeights(target.HeightDatum));
        int height = reader.Fields.FindIndex(
            field => field.Name.Equals($"height_{target.HeightDatum}", StringComparison.OrdinalIgnoreCase));
        foreach (Feature feature in reader.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();
            feature.Geometry = feature.Geometry is null ? null : onGrid.Apply(feature.Geometry);
            if (height >= 0 && feature.Geometry is Point point && feature.Values[height] is { Kind: ValueKind.Number, Text: { } metres })
            {
                feature.Geometry = new Point(point.X, point.Y, double.Parse(metres, CultureInfo.InvariantCulture));
            }

            writer.Write(feature);
        }

        writer.End();
        return new TableSummary(
            summary.Rows, summary.FailedRows, summary.FirstFailures,
            [.. summary.Notes, .. writer.Remarks.Select(remark => remark.Sentence)], summary.Warnings);

        void Planned(TablePlan plan)
        {
            target = plan.Conversion!.Target;
            observer.OnPlanned?.Invoke(plan);
        }
    }
}
