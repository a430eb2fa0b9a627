using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

// The table of formats. Each row says how one is recognised, read and written, and the first row that recognises an input has it.
public sealed partial class FileFormat
{
    private const string ExportFeatures = "Export it as a GeoPackage, a shapefile or GeoJSON";
    private const string Unpack = "Unpack it, and give the file that is in it";

    // Endings by which a GIS would expect a format that has no row of its own here.
    private static readonly string[] OtherExtensions = [".sqlite", ".db", ".geojsonl", ".geojsons", ".ndjson", ".parquet"];

    /// <summary>A table of positions, or of WKT. It is read with any usual separator, and written with commas as UTF-8.</summary>
    public static FileFormat Csv { get; } = new("a table", ".csv", ".txt")
    {
        Recognises = _ => true,
        Open = input => input.OpenTable(),
        Write = output => output.WriteText(TableFormat.Csv),
        IsText = true,
    };

    /// <summary>A GeoJSON collection, feature or geometry, or one of those on each line.</summary>
    public static FileFormat GeoJson { get; } = new("GeoJSON", ".geojson", ".json")
    {
        Recognises = input => GeoJsonReader.Recognises(input.File),
        Open = input => new Dataset(new GeoJsonReader(input.File.Released().Stream, input.Name, input.Cancellation)),
        Write = output => output.WriteText(TableFormat.GeoJson),
        IsText = true,
    };

    /// <summary>A shapefile, with its .shx, .dbf, .prj and .cpg.</summary>
    public static FileFormat Shapefile { get; } = new("a shapefile", ".shp")
    {
        Recognises = input => ShapefileReader.Recognises(input.File.Head),
        Open = input => new Dataset(new ShapefileReader(input.File.Released())),
        Write = output => output.WriteFeatures(layer => new ShapefileWriter(output.Parts, layer)),
        OtherParts = [".shx", ".dbf", ".prj", ".cpg"],
    };

    /// <summary>A GeoPackage, with any number of layers.</summary>
    public static FileFormat GeoPackage { get; } = new("a GeoPackage", ".gpkg")
    {
        Recognises = input => input.StartsWith(SqliteStart),
        Open = input => GeoPackageFile.Open(input),
        Write = output => GeoPackageWriter.Write(output),
        HasLayers = true,
        Logs = ["-wal", "-journal"],
    };

    /// <summary>Every format, in the order in which they are tried.</summary>
    public static IReadOnlyList<FileFormat> All { get; } =
    [
        Shapefile,
        GeoPackage,
        new("a workbook", ".xlsx", ".xls")
        {
            Recognises = input => input.StartsWith([0xD0, 0xCF, 0x11, 0xE0]) || input.ZipHas("workbook.xml", "workbook.bin"),
            Open = input => Workbook.Open(input),
        },
        new("a zipped shapefile", ".zip")
        {
            Recognises = input => input.ZipHas(".shp"),
            Open = input => ZippedShapefiles.Open(input),
            HasLayers = true,
        },
        new("a File Geodatabase", ".gdb", ".gdbtable")
        {
            Recognises = input => input.ZipHas(".gdbtable") || (input.IsBinary && input.IsNamed(".gdbtable", ".gdbtablx")),
            Advice = ExportFeatures,
        },
        new("KML", ".kml", ".kmz") { Recognises = input => input.IsXml("kml") || input.ZipHas(".kml"), Advice = ExportFeatures },
        new("a zipped GeoPackage") { Recognises = input => input.ZipHas(".gpkg"), Advice = Unpack },
        new("a gzipped GeoPackage") { Recognises = input => input.StartsWithGzipped(SqliteStart), Advice = Unpack },
        new("an OpenDocument file", ".ods")
        {
            Recognises = input => input.ZipHas("mimetype") && input.ZipHas("content.xml"),
            Advice = "Save it as .xlsx or CSV",
        },
        new("a zip that holds neither a shapefile nor a workbook") { Recognises = input => input.IsZip, Advice = Unpack },
        new("a shapefile's attributes", ".dbf", ".shx")
        {
            Recognises = input => input.StartsWith([3]) && input.IsNamed(".dbf"),
            Advice = "Give its .shp",
        },
        new("a LAS or LAZ point cloud", ".las", ".laz")
        {
            Recognises = input => input.StartsWith("LASF"u8) && input.IsBinary,
            Advice = "Export its points as a table",
        },
        new("a GeoTIFF or another TIFF image", ".tif", ".tiff")
        {
            Recognises = input => input.File.Head is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..],
            Advice = "Only points, lines and polygons are converted, and not rasters",
        },
        new("FlatGeobuf", ".fgb") { Recognises = input => input.StartsWith("fgb\u0003fgb"u8), Advice = ExportFeatures },
        new("a DXF or DWG drawing", ".dxf", ".dwg") { Recognises = input => input.IsDrawing, Advice = ExportFeatures },
        new("a MapInfo file", ".mif")
        {
            Recognises = input => input.StartsWith("!table"u8) || (input.StartsWith("Version "u8) && input.IsNamed(".mif")),
            Advice = ExportFeatures,
        },
        new("GML", ".gml") { Recognises = input => input.IsXml("FeatureCollection"), Advice = ExportFeatures },
        new("GPX", ".gpx") { Recognises = input => input.IsXml("gpx"), Advice = ExportFeatures },
        new("Esri's JSON") { Recognises = input => input.IsEsriJson, Advice = ExportFeatures },
        GeoJson,
        new("a table of WKT")
        {
            Recognises = input =>
                input.Conversion is { } conversion && WktTableReader.Recognises(input.File, conversion, input.WantsGeometry),
            Open = input => new Dataset(new WktTableReader(input.File.Released(), input.TextOptions)),
            IsText = true,
        },
        Positions(SolutionRows.Format, ".snx", ".ssc", ".crd"),
        Positions(RtklibSolution.Format, ".pos"),
        Positions(NmeaLog.Format, ".nmea"),
        Positions(SnapCoordinates.Format, ".crd"),
        Csv,
    ];

    private static ReadOnlySpan<byte> SqliteStart => "SQLite format 3\0"u8;

    private static FileFormat Positions(PositionFormat format, params string[] extensions) => new(format.Title, extensions)
    {
        Recognises = input => input.PositionFormat == format,
        Open = input => input.OpenTable(),
        IsText = true,
    };
}
