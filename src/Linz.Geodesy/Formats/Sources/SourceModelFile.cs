using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <summary>Reads and writes a <see cref="SourceModel"/> as JSON, which holds all of it and names no other file.</summary>
public static partial class SourceModelFile
{
    internal const string Format = "linz-geodesy-source-model";

    private const int Version = 1;

    private static readonly string[] PatchColumns =
        ["lat", "lon", "depth_km", "strike_deg", "dip_deg", "rake_deg", "slip_m", "length_km", "width_km"];

    /// <summary>Reads a file.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged, or is from a later release.</exception>
    public static SourceModel Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(JsonInput.Read(lines));
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged, or is from a later release.</exception>
    public static SourceModel Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(JsonInput.Read(lines));
    }

    private static SourceModel Read(JsonInput root)
    {
        SourceJson.RequireFormat(root, Format, Version);
        root.AllowOnly("format", "format_version", "notice", "steady", "events");
        return new SourceModel(root.Optional("steady") is { } steady ? ReadSteady(steady) : null, root["events"].Items.Select(ReadEvent));
    }

    private static BlockModel ReadSteady(JsonInput steady)
    {
        steady.AllowOnly("frame", "bounds", "vertical", "blocks", "deficits");
        var outlines = new OutlineJson();
        return SourceJson.Checked(steady, () => new BlockModel(
            steady["blocks"].Items.Select(ReadBlock),
            steady["deficits"].Items.Select(ReadFault),
            SourceJson.Bounds(steady["bounds"]),
            SourceJson.Frame(steady))
        {
            HasVertical = steady["vertical"].Boolean,
        });

        CrustalBlock ReadBlock(JsonInput block)
        {
            block.AllowOnly("name", "rotation_rad_10myr", "covariance", "rings");
            double[] pole = SourceJson.Numbers(block["rotation_rad_10myr"], 3, "the rotation's X, Y and Z");
            double[]? covariance =
                block.Optional("covariance") is { } list ? SourceJson.Numbers(list, 9, "three rows of three, in one list") : null;
            return new CrustalBlock(
                block.Optional("rings") is { } rings ? outlines.Read(block["name"].Text, block, rings.Items) : null,
                EulerPole.FromVectorRadiansPer10Myr(pole[0], pole[1], pole[2]),
                covariance is null ? null : CovarianceMatrix.Create(3, (row, column) => covariance[(3 * row) + column]));
        }
    }

    private static SourceEvent ReadEvent(JsonInput item)
    {
        SourceHistory history = SourceJson.History(item, "name", "fault", "mogi");
        item.Optional("mogi")?.AllowOnly("lat", "lon", "depth_km", "volume_m3");
        return new SourceEvent(
            item["name"].Text,
            SourceJson.IsOnFault(item) ? ReadFault(item["fault"]) : SourceJson.Mogi(item["mogi"], item["mogi"]["volume_m3"].Number),
            history);
    }

    private static SlipModel ReadFault(JsonInput fault)
    {
        fault.AllowOnly("name", "columns", "patches");
        string columns = string.Join(',', PatchColumns);
        _ = fault["columns"].Text == columns ? 0 : throw fault["columns"].Unexpected(columns);
        return SourceJson.Checked(fault, () => new SlipModel(fault["name"].Text, fault["patches"].Items.Select(ReadPatch)));

        RectangularFault ReadPatch(JsonInput row)
        {
            double[] n = SourceJson.Numbers(row, PatchColumns.Length, columns);
            return SourceJson.Checked(
                row, () => new RectangularFault(GeodeticPosition.FromDegrees(n[0], n[1]), n[2], n[3], n[4], n[5], n[6], n[7], n[8]));
        }
    }
}
