using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>Checks a table against the .prj that GDAL and QGIS can leave beside one.</summary>
internal static class SystemBeside
{
    private const int LongestText = 1 << 16;

    /// <summary>Warns if there is such a file, and it does not describe the system that the table is read in.</summary>
    public static void Review(string table, CoordinateSystem read, RemarkList remarks)
    {
        var file = new FileInfo(FeatureInput.PathOfPart(table, ".prj"));
        if (!file.Exists || file.Length is 0 or > LongestText || File.Exists(FeatureInput.PathOfPart(table, ".shp")))
        {
            return;
        }

        StatedSystem? stated = SystemWktReader.Read(File.ReadAllText(file.FullName), file.Name);
        bool differs = stated?.System is { } system
            ? system.Datum != read.Datum
                || (system.Projection is not null && read.Projection is not null && system.Projection != read.Projection)
                || (system.HeightDatum is not null && system.HeightDatum != read.HeightDatum)
            : stated is { IsBareWgs84: false };
        if (differs)
        {
            remarks.Warn(
                RemarkCodes.FrameDoubted, $"{file.Name} beside the table says {stated!.Name}, but the table is read as {read}.",
                OptionName.Source);
        }
    }
}
