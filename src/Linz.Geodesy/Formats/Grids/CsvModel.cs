using System.Runtime.Intrinsics;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Reads a deformation model in LINZ's own form: CSV files that hold every version at once.</summary>
internal sealed class CsvModel(ModelFolder folder)
{
    public const string MainFile = "model.csv";

    public GridDeformationModel Read(string? version)
    {
        string[] versions = [.. Table("version.csv", "version", (row, column) => ReadVersion(row, column("version")))];
        version ??= versions.Max(StringComparer.Ordinal) ?? "";
        if (!versions.Contains(version))
        {
            throw new GeodesyFormatException(
                folder.Describe("version.csv"), 0, $"there is no version '{version}'; it has {string.Join(", ", versions)}");
        }

        string? name = Table(
            "metadata.csv", "item", (row, column) => row.Text(column("item")) == "model_name" ? row.Text(column("value")) : null)
            .FirstOrDefault(value => value is not null);
        GridComponent[] components =
        [
            .. Table(MainFile, "submodel", (row, column) => row.Text(column("submodel"))).Distinct()
                .SelectMany(submodel => ReadSubmodel(submodel, version)),
        ];
        return new GridDeformationModel(
            name ?? "Deformation model",
            version,
            Coverage(components, version),
            (Epoch.FromDecimalYear(Epoch.FirstYear), Epoch.FromDecimalYear(Epoch.LastYear)),
            components)
        {
            Frame = ReferenceFrame.Itrf96,
        };
    }

    private static string ReadVersion(TableRow row, int column) =>
        row.Text(column) is var text && (text is "0" || (text.Length == 8 && text.All(char.IsAsciiDigit)))
            ? text
            : throw row.Error($"found the version {LineReader.Quote(text)}; expected eight digits");

    // The components that must cover a point set the model's area.
    private GeographicBounds Coverage(GridComponent[] components, string version)
    {
        GeographicBounds[] required = [.. components.Where(component => component.MustCover).Select(component => component.Bounds)];
        return required.Length > 0
            ? new GeographicBounds(
                required.Max(b => b.WestDegrees),
                required.Max(b => b.SouthDegrees),
                required.Min(b => b.EastDegrees),
                required.Min(b => b.NorthDegrees))
                .Widen(-DisplacementGrid.EdgeDegrees)
            : throw new GeodesyFormatException(
                folder.Describe(MainFile), 0, $"version {version} has no secular grid, with spatial_complete N, to set its area");
    }

    private IEnumerable<GridComponent> ReadSubmodel(string submodel, string version)
    {
        IEnumerable<Layer> layers = Table($"{submodel}/component.csv", "version_added", (row, column) =>
        {
            (string added, string revoked) = (ReadVersion(row, column("version_added")), ReadVersion(row, column("version_revoked")));
            bool counts = string.CompareOrdinal(added, version) <= 0 && (revoked == "0" || string.CompareOrdinal(version, revoked) < 0);
            return counts && row.Text(column("displacement_type")) != "none" ? ReadLayer(submodel, row, column) : null;
        }).OfType<Layer>();

        // Rows with one component number nest, and a row numbered 0 stands alone.
        foreach (IGrouping<long, Layer> group in layers.GroupBy(layer => layer.Group))
        {
            Layer[] nested = [.. group.OrderByDescending(layer => layer.Priority)];
            nested = Array.FindIndex(nested, layer => layer.MustCover) is >= 0 and var last ? nested[..(last + 1)] : nested;
            DisplacementGrid[] grids = Array.ConvertAll(nested, layer => layer.Grid);
            yield return new GridComponent(
                nested.Select(layer => layer.Bounds).Aggregate((a, b) => a.Union(b)), nested[0].Time, () => grids)
            {
                IsSecular = nested[0].IsSecular,
                MustCover = nested[^1].MustCover,
            };
        }
    }

    private Layer ReadLayer(string submodel, TableRow row, Func<string, int> column)
    {
        var bounds = new GeographicBounds(
            row.Number(column("min_lon")), row.Number(column("min_lat")), row.Number(column("max_lon")), row.Number(column("max_lat")));
        (int columns, int rows) = (row.Integer(column("npoints1")), row.Integer(column("npoints2")));
        if (columns < 2 || rows < 2 || (long)columns * rows > InputLimits.GridNodes)
        {
            throw row.Error(Invariant($"found a grid of {columns} by {rows} nodes; the limit is {InputLimits.GridNodes:N0}"));
        }

        if (bounds is not { WestDegrees: >= -360, EastDegrees: <= 720, SouthDegrees: >= -90, NorthDegrees: <= 90 }
            || bounds.EastDegrees <= bounds.WestDegrees || bounds.NorthDegrees <= bounds.SouthDegrees)
        {
            throw row.Error($"the grid's area is not valid: {bounds}");
        }

        row.OneOf(column("spatial_model"), "llgrid");
        string type = row.OneOf(column("displacement_type"), "horizontal", "vertical", "3d");
        string file = $"{submodel}/{row.Text(column("file1"))}";
        folder.Require(file);
        return new Layer(
            row.Integer(column("component")) is not 0 and var number ? number : long.MinValue + row.LineNumber,
            row.Integer(column("priority")),
            bounds,
            new DisplacementGrid(bounds, columns, rows, () => ReadNodes(file, bounds, columns, rows, type)),
            CsvTimeFunction.Read(row, column),
            row.Text(column("time_function")) == "velocity",
            row.OneOf(column("spatial_complete"), "Y", "N") == "N");
    }

    private Vector128<float>[] ReadNodes(string file, GeographicBounds bounds, int columns, int rows, string type)
    {
        (double width, double height) =
            ((bounds.EastDegrees - bounds.WestDegrees) / (columns - 1), (bounds.NorthDegrees - bounds.SouthDegrees) / (rows - 1));
        int count = 0;
        List<Vector128<float>> nodes = Table(file, "lon", (row, column) =>
        {
            (int y, int x) = Math.DivRem(count++, columns);
            if (Math.Abs(row.Number(column("lon")) - bounds.WestDegrees - (x * width)) > width / 10_000
                || Math.Abs(row.Number(column("lat")) - bounds.SouthDegrees - (y * height)) > height / 10_000 || y >= rows)
            {
                throw row.Error("the node is not where component.csv puts it");
            }

            return Vector128.Create(Value("de", type != "vertical"), Value("dn", type != "vertical"), Value("du", type != "horizontal"), 0);

            float Value(string name, bool present) =>
                !present ? 0 : row.IsEmpty(column(name)) ? float.NaN : (float)row.Number(column(name));
        });
        return count == columns * rows
            ? [.. nodes]
            : throw new GeodesyFormatException(
                folder.Describe(file), 0, Invariant($"the grid is cut short: found {count} nodes; expected {columns * rows}"));
    }

    private List<T> Table<T>(string file, string keyColumn, Func<TableRow, Func<string, int>, T> read)
    {
        using var lines = LineReader.Open(new MemoryStream(folder.Read(file)), folder.Describe(file));
        var table = TableReader.Open(lines, null, new Column(keyColumn));
        var columns = new Dictionary<string, int>();
        Func<string, int> column = name =>
            columns.TryGetValue(name, out int index) ? index : columns[name] = table.Header.Require(new Column(name));
        return [.. table.Rows().Select(row => read(row, column))];
    }

    private sealed record Layer(
        long Group, int Priority, GeographicBounds Bounds, DisplacementGrid Grid, TimeFunction Time, bool IsSecular, bool MustCover);
}
