using System.IO.Compression;
using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Files;

/// <summary>Ways to make small files of the formats that are not text, and to look inside them.</summary>
internal static class Samples
{
    public static FileConversion Between(string? from, string to) =>
        new(new ConversionOperation(from is null ? null : CoordinateSystem.Parse(from), CoordinateSystem.Parse(to))
        {
            Models = SharedModels.Instance,
        });

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static void Sql(string path, string statements)
    {
        using var database = Database.ToWrite(path, copyOf: null, CancellationToken.None);
        database.Run(statements);
    }

    /// <summary>The rows of a query, each with its values between bars.</summary>
    public static string[] Query(string path, string query)
    {
        using var database = Database.ToRead(path, CancellationToken.None);
        return [.. database.Rows(query).Select(row => string.Join('|', row.Select(value => Invariant($"{value}"))))];
    }

    public static string[] Codes(this IEnumerable<Remark> remarks) => [.. remarks.Select(remark => remark.Code).Order()];
}
