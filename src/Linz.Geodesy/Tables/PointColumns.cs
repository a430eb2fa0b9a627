using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>The positions of a streamed table, which unlike those of other tables may be projected.</summary>
internal sealed class PointColumns
{
    public const string Expected = "lat and lon, or x, y and z, or easting and northing";

    public PointColumns(TableHeader header, Projection? projection, List<string> notes)
    {
        Unprojected = new PositionColumns(header);
        if (projection is null && PositionColumns.AreIn(header))
        {
            Form = Unprojected.Geocentric is null ? PositionForm.Geodetic : PositionForm.Geocentric;
            if (header.Has(Column.Easting, Column.Northing))
            {
                notes.Add("The easting and northing columns are not read, and pass through unchanged. To read them, give --projection.");
            }

            return;
        }

        Form = PositionForm.Projected(projection ?? Projection.Nztm2000);
        Projected = [header.Require(Column.Easting), header.Require(Column.Northing)];
        if (projection is null)
        {
            notes.Add($"Easting and northing are read as {Form}. For another projection, give --projection.");
        }
    }

    /// <summary>The form that is read.</summary>
    public PositionForm Form { get; }

    public PositionColumns Unprojected { get; }

    /// <summary>Easting and northing, if they are read.</summary>
    public int[]? Projected { get; }

    public bool HasHeight => Form == PositionForm.Geocentric || Unprojected.Height >= 0;

    public static bool AreIn(TableHeader header) => PositionColumns.AreIn(header) || header.Has(Column.Easting, Column.Northing);

    public void Read(RowBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            batch.Positions[i] = Read(batch.Rows[i]);
        }
    }

    /// <summary>A row's position, or an undefined one if the row fails.</summary>
    public GeodeticPosition Read(TableRow row)
    {
        if (Form.Projection is not { } projection)
        {
            return Unprojected.Read(row);
        }

        var projected = new ProjectedPosition(row.Number(Projected![0]), row.Number(Projected[1]), Unprojected.ReadHeight(row));
        if (!projection.TryToGeodetic(projected, out GeodeticPosition position, out _))
        {
            row.Fail(projection.Explain(projected));
        }

        return position;
    }
}
