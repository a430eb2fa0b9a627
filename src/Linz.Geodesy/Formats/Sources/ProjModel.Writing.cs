using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

/// <content>Writing the model without harm to any other.</content>
public sealed partial class ProjModel
{
    /// <summary>The files that <see cref="Write"/> would write, the master file last. A grid that is there already is left out.</summary>
    /// <exception cref="GeodesyException">The name is one of LINZ's, or a different file has the name of one of the grids.</exception>
    public IReadOnlyList<(string Path, ReadOnlyMemory<byte> Content)> FilesAt(string path)
    {
        CheckName(path);
        List<(string, ReadOnlyMemory<byte>)> files = [];
        foreach ((string name, byte[] content) in _grids)
        {
            string target = Path.Combine(Path.GetDirectoryName(path) ?? "", name);
            if (!File.Exists(target))
            {
                files.Add((target, content));
            }
            else if (!File.ReadAllBytes(target).AsSpan().SequenceEqual(content))
            {
                throw new GeodesyException(
                    $"Cannot write {target}: a different grid has that name, and may be another model's. Use a new folder.");
            }
        }

        return [.. files, (path, MasterBytes())];
    }

    /// <summary>Writes the master file, and beside it every grid, the base's too. No grid is ever replaced.</summary>
    /// <param name="path">The master file, whose name must end in .json.</param>
    /// <param name="cancellationToken">If cancelled, no file is written.</param>
    /// <exception cref="GeodesyException">The name is one of LINZ's, or a different file has the name of one of the grids.</exception>
    public void Write(string path, CancellationToken cancellationToken = default)
    {
        List<PendingFile> pending = [];
        try
        {
            foreach ((string target, ReadOnlyMemory<byte> content) in FilesAt(path))
            {
                pending.Add(PendingFile.Prepare(target, stream => stream.Write(content.Span), cancellationToken));
            }

            PendingFile.CommitTogether(pending);
        }
        finally
        {
            pending.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Refuses a name for the master file that does not end in .json, or that would pass for the official model's.</summary>
    public static void CheckName(string path)
    {
        VelocityGridFile.RequireMasterName(path);
        if (DeformationModelFile.VersionOf(path) is not null)
        {
            throw new GeodesyException($"Cannot write {path}: by that name it would pass for the official model. Choose another.");
        }
    }

    private byte[] MasterBytes()
    {
        var bytes = new MemoryStream();
        MasterFileWriter.Write(bytes, _master);
        return bytes.ToArray();
    }
}
