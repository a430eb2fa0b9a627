using System.IO.Compression;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>Reads the shapefiles in a zip, as the LINZ Data Service delivers them. Each is a layer.</summary>
/// <remarks>Parts are unpacked to temporary files that have no names, so no name in the zip can reach the file system.</remarks>
internal static class ZippedShapefiles
{
    private static readonly string[] ReadParts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    public static Dataset Open(Opening input)
    {
        CheckedZip zip = input.Zip;
        IGrouping<string, ZipArchiveEntry>[] groups = [.. zip.Files.GroupBy(StemOf, StringComparer.OrdinalIgnoreCase)];
        IGrouping<string, ZipArchiveEntry>[] shapefiles = [.. groups.Where(parts => parts.Any(part => Is(part, ".shp")))];
        IGrouping<string, ZipArchiveEntry>[] chosen = input.ChooseLayers(shapefiles, NameOf);
        zip.Admit(chosen.SelectMany(parts => parts.Where(IsRead)));
        ReviewOthers([.. zip.Files.Where(file => !IsRead(file) || !shapefiles.Any(parts => parts.Contains(file)))], input.Job);
        return new Dataset([.. chosen.Select(Read)]);

        // Two shapefiles of one name are told apart by their folders.
        string NameOf(IGrouping<string, ZipArchiveEntry> parts)
        {
            string name = Path.GetFileName(parts.Key);
            int namesakes = shapefiles.Count(other => Path.GetFileName(other.Key).Equals(name, StringComparison.OrdinalIgnoreCase));
            return namesakes > 1 ? parts.Key : name;
        }

        ShapefileReader Read(IGrouping<string, ZipArchiveEntry> parts)
        {
            var shapes = new FeatureInput(Unpack(".shp")!, $"{input.Name}/{parts.Key}.shp") { OpenPart = Unpack };
            return new ShapefileReader(shapes) { Layer = NameOf(parts) };

            Stream? Unpack(string extension) => parts.Where(part => Is(part, extension)).ToArray() switch
            {
                [] => null,
                [var only] => input.Job.Own(zip.Unpack(only, input.Cancellation)),
                _ => throw new GeodesyFormatException(input.Name, 0, $"the zip has {UserText.Quote(parts.Key + extension)} twice"),
            };
        }
    }

    private static string StemOf(ZipArchiveEntry file) => Path.ChangeExtension(file.FullName.Replace('\\', '/'), null);

    private static bool Is(ZipArchiveEntry file, string extension) => file.FullName.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static bool IsRead(ZipArchiveEntry file) => ReadParts.Any(extension => Is(file, extension));

    private static bool IsData(ZipArchiveEntry file) => FileFormat.ForName(file.FullName) is not null && !Is(file, ".txt");

    // Every delivery has a licence and metadata, which are no cause for a warning. Other data are, unless one layer was asked for.
    private static void ReviewOthers(ZipArchiveEntry[] others, FileJob job)
    {
        foreach (IGrouping<bool, ZipArchiveEntry> files in others.GroupBy(IsData))
        {
            job.Remarks.Say(
                RemarkCodes.PartLeftOut,
                isWarning: files.Key && job.TakeLayer() is null,
                $"Only shapefiles are read from the zip, and not {UserText.List(files.Select(file => file.FullName))}.");
        }
    }
}
