using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The tables of GeoNet's Tilde service, in which each row is one axis and states its units.</summary>
internal static class TildeSeries
{
    private static readonly string[] Aspects = ["east", "north", "up"];

    private static readonly Column Station = new("station"), Aspect = new("aspect"), Value = new("value"), ValueUnit = new("valueUnit");

    public static bool Recognises(TableHeader header) => header.Has(Station, Aspect, Column.Epoch, Value, ValueUnit);

    public static StationSeries[] Read(TableReader table, SeriesRows rows)
    {
        TableHeader header = table.Header;
        (int station, int aspect, int epoch) = (header.Find(Station), header.Find(Aspect), header.Find(Column.Epoch));
        (int value, int valueUnit) = (header.Find(Value), header.Find(ValueUnit));
        (int error, int errorUnit) = (header.Find(new Column("error")), header.Find(new Column("errorUnit")));
        foreach (TableRow row in table.Rows())
        {
            int axis = Array.IndexOf(Aspects, row.OneOf(aspect, Aspects));
            double sigma = row.IsEmpty(error) ? double.NaN : Millimetres(row, error, row.IsEmpty(errorUnit) ? valueUnit : errorUnit);
            Vector3D values = SeriesRows.OnAxis(axis, Millimetres(row, value, valueUnit));
            rows.Add(row.Text(station), row.Epoch(epoch), values, SeriesRows.OnAxis(axis, sigma));
        }

        return rows.Build();
    }

    private static double Millimetres(TableRow row, int value, int unit) =>
        row.Number(value) * (row.OneOf(unit, "m", "mm") == "m" ? 1000 : 1);
}
