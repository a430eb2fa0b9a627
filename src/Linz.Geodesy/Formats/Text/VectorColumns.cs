namespace Linz.Geodesy.Formats.Text;

/// <summary>Two or three columns that hold the components of one vector, and the factor that takes them to metres.</summary>
internal sealed class VectorColumns
{
    private readonly int[] _columns;
    private readonly double _scale;

    private VectorColumns(int[] columns, double scale) => (_columns, _scale) = (columns, scale);

    /// <summary>Finds velocities or their errors: "ve" in m/yr, or "ve_mm_yr" in mm/yr. The third component may be absent.</summary>
    public static VectorColumns? FindRates(TableHeader header, params string[] names) =>
        Find(header, names, "", ["m yr", "m year"], 1) ?? Find(header, names, " mm", ["yr", "year"], 0.001);

    /// <summary>Finds lengths: "sx" in metres, or "sx_mm" in millimetres. The third component may be absent.</summary>
    public static VectorColumns? FindLengths(TableHeader header, params string[] names) =>
        Find(header, names, "", ["m"], 1) ?? Find(header, names, " mm", [], 0.001);

    public static VectorColumns RequireVelocity(TableHeader header) => FindRates(header, "ve", "vn", "vu")
        ?? throw header.Error("found no velocities; expected the columns ve and vn in m/yr, or ve_mm_yr and vn_mm_yr");

    public bool HasThird => _columns[2] >= 0;

    public bool IsEmpty(TableRow row) => row.IsEmpty(_columns[0]) && row.IsEmpty(_columns[1]);

    public Vector3D Read(TableRow row) =>
        new Vector3D(row.Number(_columns[0]), row.Number(_columns[1]), HasThird ? row.Number(_columns[2]) : 0) * _scale;

    private static VectorColumns? Find(TableHeader header, string[] names, string suffix, string[] units, double scale)
    {
        int[] columns = Array.ConvertAll(names, name => header.Find(new Column(name + suffix) { Units = units }));
        return columns[0] >= 0 && columns[1] >= 0 ? new VectorColumns(columns, scale) : null;
    }
}
