using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>One run of a <see cref="FileConversion"/>. Making it recognises the input, opens it and plans each layer.</summary>
internal sealed class FileJob : IDisposable
{
    private readonly FileConversion _request;
    private readonly FileSource _source;
    private readonly Stack<IDisposable> _owned = [];
    private readonly List<string> _partsRead = [];
    private readonly Dataset _input;
    private readonly FileFormat _outputFormat;
    private readonly Layer[] _layers;
    private bool _tookLayer, _tookSheet;

    /// <param name="request">The work.</param>
    /// <param name="source">The input.</param>
    /// <param name="outputName">The name of the output's file, if it is known.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public FileJob(FileConversion request, FileSource source, string? outputName, CancellationToken cancellationToken)
    {
        _request = request;
        _source = source;
        Cancellation = cancellationToken;
        Operation = WithModels(request.Operation);
        AskedFormat = ChooseFormat(outputName);
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            _input = OpenSource();
            bool isGeoJson = _input.Readers is [GeoJsonReader] || Operation.OutputFormat == TableFormat.GeoJson;
            _outputFormat = AskedFormat ?? (isGeoJson ? FileFormat.GeoJson : FileFormat.Csv);
            ReviewChoices(outputName);
            _layers = _input.Table is var (lines, format)
                ? [new PointLayer(new TableRun(Operation, lines, format, isMap: _outputFormat != FileFormat.Csv))]
                : [.. _input.Readers.Select(PlanLayer)];
            if (source.Path is { } path && _input.Readers is [] or [WktTableReader] && _layers[0].Plan is { } plan)
            {
                SystemBeside.Review(path, plan.Source, Remarks);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public TableOperation Operation { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The output's format, if it was given or the output's name shows it.</summary>
    public FileFormat? AskedFormat { get; }

    /// <summary>What there is to say of the file as a whole. Each layer has remarks of its own too.</summary>
    public RemarkList Remarks { get; } = [];

    /// <summary>The layer that was asked for, for a format that will honour it.</summary>
    public string? TakeLayer()
    {
        _tookLayer = true;
        return _request.Layer;
    }

    /// <summary>The sheet that was asked for, for a format that will honour it.</summary>
    public string? TakeSheet()
    {
        _tookSheet = true;
        return _request.Sheet;
    }

    /// <summary>Keeps something open until the job ends.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Push(resource);
        return resource;
    }

    /// <summary>Opens some content by the first format that recognises it.</summary>
    /// <param name="content">The input, or something that was unpacked from it.</param>
    /// <param name="path">The file that holds exactly that content, if there is one.</param>
    public Dataset Open(FeatureInput content, string? path = null)
    {
        var opening = new Opening(this, Own(new InputFile(content)), path);
        FileFormat format = FileFormat.All.First(format => format.Recognises(opening));
        Dataset dataset = format.Open?.Invoke(opening) ?? throw NotRead(format);
        foreach (FeatureReader reader in dataset.Readers)
        {
            Own(reader);
        }

        if (dataset.Readers.Count > 0 && Operation is not ConversionOperation)
        {
            throw new GeodesyFormatException(content.Name, 0, $"found {format}; expected a table of points");
        }

        return dataset;
    }

    public TablePlan Describe() => LayerReports.Combine(Remarks, [.. _layers.Select(layer => layer.Describe())]);

    public TableSummary Run(FileTarget target, TableObserver observer)
    {
        if (_layers.Length > 1 && !_outputFormat.HasLayers)
        {
            throw new GeodesyFormatException(
                _source.Name, 0,
                $"found the layers {UserText.List(_input.Readers.Select(reader => reader.Layer!))}, and {_outputFormat} holds only one. "
                + $"Choose with {OptionName.Layer}, or write a GeoPackage");
        }

        using var output = new GuardedOutput(target, _outputFormat, _source, OtherInputs, Remarks, Cancellation);
        Operation.Announce(Describe(), observer);
        string name = Path.GetFileNameWithoutExtension(_source.Name);
        _outputFormat.Write!(new Writing(_input, _layers, name, output.Write, Remarks, observer, Cancellation));
        TableSummary summary = LayerReports.Combine(Remarks, [.. _layers.Select(layer => (layer.Describe().Layer, layer.Summarise()))]);
        Operation.Conclude(summary, observer);
        if (Operation.IsStrict && summary.FailedRows > 0)
        {
            throw new GeodesyException(Invariant($"{summary.FailedRows:N0} of {summary.Rows:N0} rows failed. {summary.FirstFailures[0]}"));
        }

        output.Commit(summary);
        return summary;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    // A choice of models says in the remarks which one it opens, and a bare store does not.
    private static TableOperation WithModels(TableOperation operation) =>
        operation is ConversionOperation { Models: null or ModelStore } plain
            ? plain.With(new ModelChoice { Store = plain.Models as ModelStore })
            : operation;

    private FileFormat? ChooseFormat(string? outputName)
    {
        bool takesGeometries = Operation is ConversionOperation;
        if (_request.OutputFormat is { IsText: false } asked && !takesGeometries)
        {
            throw new GeodesyException($"Only a conversion can be written as {asked}. Set {OptionName.OutputFormat} to CSV or GeoJSON.");
        }

        FileFormat? named = FileFormat.ForName(outputName);
        return _request.OutputFormat ?? (named is { CanWrite: true } && (named.IsText || takesGeometries) ? named : null);
    }

    private Dataset OpenSource()
    {
        if (_source.Path is not { } path)
        {
            return Open(new FeatureInput(_source.Stream!, _source.Name));
        }

        if (Directory.Exists(path))
        {
            throw Directory.EnumerateFiles(path, "*.gdbtable").Any()
                ? NotRead(FileFormat.ForName(".gdb")!)
                : new IOException($"{path} is a folder, and a file is needed.");
        }

        FileStream file = Own(OpenShared(path, bufferSize: 0));
        return Open(new FeatureInput(file, path) { OpenPart = OpenPart }, file.CanSeek && !OutputFile.IsDevice(path) ? path : null);

        Stream? OpenPart(string extension)
        {
            string part = FeatureInput.PathOfPart(path, extension);
            _partsRead.Add(part);
            return File.Exists(part) ? OpenShared(part, 1 << 16) : null;
        }

        // A spreadsheet or a GIS may have it open.
        static FileStream OpenShared(string path, int bufferSize) =>
            new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize);
    }

    private GeometryLayer PlanLayer(FeatureReader reader)
    {
        try
        {
            return new GeometryLayer((ConversionOperation)Operation, reader);
        }
        catch (GeodesyException fault) when (fault is not GeodesyFormatException && _input.Readers.Count > 1)
        {
            throw new GeodesyException(
                $"Layer '{reader.Layer}': {fault.Message} To take one layer at a time, give {OptionName.Layer}.", fault);
        }
    }

    private void ReviewChoices(string? outputName)
    {
        if (_request.Sheet is not null && !_tookSheet)
        {
            Remarks.Unused(OptionName.Sheet, "the input is not a workbook");
        }

        if (_request.Layer is not null && !_tookLayer)
        {
            Remarks.Unused(OptionName.Layer, "the input is neither a GeoPackage nor a zip of shapefiles");
        }

        if (_outputFormat.IsMisnamed(outputName))
        {
            string content = _outputFormat.IsText ? "text, as CSV or GeoJSON" : _outputFormat.Title;
            Remarks.Warn(
                RemarkCodes.OutputMisnamed, $"{outputName} will hold {content}, whatever its name suggests.", OptionName.OutputFormat);
        }
    }

    private IEnumerable<string> OtherInputs() => _partsRead.Concat(_layers.SelectMany(layer => layer.Plan?.ModelFiles() ?? []));

    private GeodesyFormatException NotRead(FileFormat format) =>
        new(_source.Name, 0, $"found {format}, which is not read. {format.Advice}");
}
