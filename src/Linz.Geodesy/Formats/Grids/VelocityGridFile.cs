using System.Runtime.Intrinsics;
using System.Text.Json.Nodes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <summary>Writes a <see cref="VelocityGrid"/> as a table, or as a deformation model that PROJ runs.</summary>
public static class VelocityGridFile
{
    /// <summary>Writes <c>lat,lon,ve_mm_yr,vn_mm_yr</c> for each node, west to east and the southern row first.</summary>
    /// <remarks>An empty node has empty velocities. The stream is left open.</remarks>
    public static void WriteCsv(Stream stream, VelocityGrid grid)
    {
        ArgumentNullException.ThrowIfNull(grid);
        CsvWriter csv = new CsvWriter().Row("lat", "lon", "ve_mm_yr", "vn_mm_yr");
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++)
            {
                (GeodeticPosition at, Vector128<float> node) = (grid.PositionOf(column, row), grid.Node(column, row));
                csv.Number(at.LatitudeDegrees, 8).Number(at.LongitudeDegrees, 8).Number(node[0] * 1e3, 4).Number(node[1] * 1e3, 4).EndRow();
            }

            csv.FlushTo(stream);
        }
    }

    /// <summary>Writes a JSON master file, and beside it a GeoTIFF whose name ends in .tif instead. Each is whole or not written.</summary>
    /// <param name="path">The master file, whose name must end in .json.</param>
    /// <param name="grid">The velocities. In ITRF96 from 2000.0 the model leads from NZGD2000; any other stays within its frame.</param>
    /// <param name="referenceEpoch">The epoch at which the displacement is zero.</param>
    /// <param name="cancellationToken">If cancelled, neither file is replaced.</param>
    /// <exception cref="GeodesyException">The grid's frame is not known.</exception>
    public static void WriteModel(string path, VelocityGrid grid, Epoch referenceEpoch, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(grid);
        Guard.Defined(referenceEpoch);
        RequireMasterName(path);
        (string tiffPath, byte[] tiff) = (Path.ChangeExtension(path, ".tif"), GeoTiffWriter.Write(grid, SourceFrame(grid, referenceEpoch)));

        string title = Path.GetFileNameWithoutExtension(path);
        using var nodes = PendingFile.Prepare(tiffPath, stream => stream.Write(tiff), cancellationToken);
        using var master = PendingFile.Prepare(
            path,
            stream => MasterFileWriter.Write(stream, Master(title, grid, referenceEpoch, Path.GetFileName(tiffPath), tiff)),
            cancellationToken);
        PendingFile.CommitTogether([nodes, master]);
    }

    internal static void RequireMasterName(string path)
    {
        if (!path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"The name of a master file must end in .json, but is {path}.", nameof(path));
        }
    }

    internal static JsonObject Master(string name, VelocityGrid grid, Epoch referenceEpoch, string gridFile, byte[] tiff) =>
        MasterFileWriter.Model(
            name,
            "Steady horizontal velocities sampled by Linz.Geodesy. It has no earthquakes and is not an official model.",
            SourceFrame(grid, referenceEpoch),
            grid.Frame!,
            grid.Bounds,
            MasterFileWriter.Component(hasVertical: false, grid.Bounds, gridFile, tiff, MasterFileWriter.Velocity(referenceEpoch)));

    private static ReferenceFrame SourceFrame(VelocityGrid grid, Epoch referenceEpoch) =>
        grid.Frame == ReferenceFrame.Itrf96 && referenceEpoch == Epoch.Year2000
            ? ReferenceFrame.Nzgd2000
            : grid.Frame ?? throw new GeodesyException("A deformation model must state its frame, and this grid has none.");
}
