using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>Takes the files of an output, and lets none of them replace something that would be lost.</summary>
internal sealed class GuardedOutput : IDisposable
{
    private readonly FileTarget _target;
    private readonly FileFormat _format;
    private readonly FileSource _source;
    private readonly Lazy<string[]> _otherInputs;
    private readonly RemarkList _remarks;
    private readonly OutputParts _parts;
    private readonly bool _replaces, _isInPlace;

    /// <summary>Tries every part first, so that a long run is not lost to one that cannot be written.</summary>
    /// <param name="target">The output.</param>
    /// <param name="format">Its format.</param>
    /// <param name="source">The main input.</param>
    /// <param name="otherInputs">Lists the other files that are read. It is called only if an output exists already.</param>
    /// <param name="remarks">Is told of files that are deleted.</param>
    /// <param name="cancellationToken">Removes whatever has been written.</param>
    public GuardedOutput(
        FileTarget target, FileFormat format, FileSource source, Func<IEnumerable<string>> otherInputs, RemarkList remarks,
        CancellationToken cancellationToken)
    {
        _target = target;
        _format = format;
        _source = source;
        _otherInputs = new(() => [.. otherInputs()]);
        _remarks = remarks;
        _parts = new OutputParts(cancellationToken);
        if (target.Path is not { } path)
        {
            if (format.OtherParts.Length > 0)
            {
                throw new GeodesyException(
                    $"Cannot write {format} to a stream, because it is several files. Give a path, or write a GeoPackage.");
            }

            if (File.Exists(target.Name))
            {
                RefuseIfInput(target.Name);
            }

            return;
        }

        _replaces = !OutputFile.IsDevice(path) && OutputFile.HasContent(path);
        _isInPlace = _replaces && File.Exists(source.Origin) && OutputFile.IsSameFile(source.Origin, path);
        if (_isInPlace && PlainText.FormatOf(source.Origin!) != format)
        {
            throw new GeodesyException(
                $"Cannot write {path}: it is an input, and only a plain table may replace itself, in its own format. Write to a new file.");
        }

        RefuseIfOpen();
        foreach (string part in format.OtherParts.Prepend("").Select(extension => FeatureInput.PathOfPart(path, extension)))
        {
            RefuseIfInput(part);
            OutputFile.CheckWritable(part);
        }
    }

    /// <inheritdoc cref="FeatureOutput"/>
    public void Write(string extension, Action<Stream>? write)
    {
        if (_target.Path is null)
        {
            write?.Invoke(_target.Stream!);
            return;
        }

        string path = FeatureInput.PathOfPart(_target.Path, extension);
        RefuseIfInput(path);
        _parts.Add(path, write);
        if (write is null && File.Exists(path))
        {
            _remarks.Note(RemarkCodes.FileRemoved, $"{path} belongs to the shapefile that is replaced, and goes with it.");
        }
    }

    /// <summary>Swaps the files in, unless that could lose the positions of the rows that failed.</summary>
    public void Commit(TableSummary summary)
    {
        // Standard input may have come from the output file by way of a pipe, and nothing here can tell.
        if (_replaces && summary.FailedRows > 0 && (summary.FailedRows == summary.Rows || _isInPlace || _source.IsStandardInput))
        {
            throw new GeodesyException(
                $"{_target.Path} is left as it was, because the failed rows' positions could be lost. Write to a new file.");
        }

        RefuseIfOpen();
        _parts.Commit();
    }

    public void Dispose() => _parts.Dispose();

    private void RefuseIfOpen()
    {
        if (_target.Path is { } path && _format.Logs.Select(log => OutputFile.Resolve(path) + log).FirstOrDefault(File.Exists) is { } found)
        {
            throw new GeodesyException(
                $"Cannot write {path}: {Path.GetFileName(found)} shows that another program has it open, or did not close it. "
                + "Close it there, or write to a new file.");
        }
    }

    private void RefuseIfInput(string output)
    {
        if (!OutputFile.HasContent(output))
        {
            return;
        }

        IEnumerable<string> inputs = _isInPlace || _source.Origin is null ? _otherInputs.Value : _otherInputs.Value.Prepend(_source.Origin);
        if (inputs.FirstOrDefault(input => File.Exists(input) && OutputFile.IsSameFile(input, output)) is { } lost)
        {
            throw new GeodesyException($"Cannot write {output}: it is an input{(lost == output ? "" : $", {lost}")}. Write to a new file.");
        }
    }
}
