using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Follows a <see cref="ConversionPlan"/> on a layer of features, whose attributes stand for a table's columns.</summary>
internal sealed class GeometryLayer : Layer
{
    private const int BatchVertices = 1 << 14, BatchFeatures = 1 << 9;

    private readonly FeatureReader _reader;
    private readonly TextOptions _text;
    private readonly List<string> _firstFailures = [];
    private long _done, _failed;

    public GeometryLayer(ConversionOperation operation, FeatureReader reader)
    {
        _reader = reader;
        _text = operation.TextOptions ?? new();
        var header = new TableHeader([.. reader.Fields.Select(field => field.Name)], reader.Name, 0, _text);
        header.Remarks.AddAll(reader.Remarks);
        RefuseOptionsForTables(operation, header);
        CoordinateSystem source = SourceSystem.OfGeometry(operation, reader.Stated, header, reader.NoSystem);
        Plan = new ConversionPlan(operation, new FileFacts(header, source, IsGeometry: true)
        {
            GoesOnMap = true,
            HasHeights = reader.HasHeights,
            UnlabelledHeights = source.Form == CoordinateForm.Geocentric ? null : "Z",
        });
        TextOptionChecks.Review(_text, header, readsAngles: false, readsDates: Plan.Epochs is { Index: >= 0 }, readsNumbers: false);
    }

    public override ConversionPlan Plan { get; }

    public override TablePlan Describe()
    {
        string heights = Plan.Source.HeightDatum is { } datum ? $"heights in {datum}" : "ellipsoidal heights";
        ColumnRole[] columns =
        [
            new(_reader.GeometryHeading, _reader.HasHeights ? $"geometry, with {heights}" : "geometry"),
            .. _reader.Fields.Select((field, index) => new ColumnRole(field.Name, index == Plan.Epochs?.Index ? Column.Epoch.Name : null)),
        ];
        return new TablePlan(_reader.Format, columns, Plan.Conversion, Plan.Remarks) { Layer = _reader.Layer };
    }

    public override void WriteText(Stream output, TableFormat format, TableObserver observer, CancellationToken cancellationToken) =>
        WriteFeatures(
            layer => format == TableFormat.GeoJson ? new GeoJsonWriter(output, layer) : new WktTableWriter(output, layer),
            observer,
            cancellationToken);

    public override void WriteFeatures(Func<FeatureLayer, FeatureWriter> open, TableObserver observer, CancellationToken cancellationToken)
    {
        // Positions in an ITRF mean nothing without their epoch, and neither a .prj nor a crs has a place for it.
        bool labelsEpochs = Plan.SharedEpoch is not null || Plan.LabelsEachResult;
        List<Field> fields = labelsEpochs ? FieldsWithEpoch() : _reader.Fields;
        var layer = new FeatureLayer(fields, Plan.Target.At(Plan.LayerEpoch), _reader.HasHeights, Plan.Remarks) { Origin = _reader };
        using FeatureWriter writer = open(layer);
        var work = new FeatureWork(Plan, _reader.Fields, _text.DateOrder) { Rounds = writer.WritesText, LabelsEpochs = labelsEpochs };
        foreach (List<Feature> batch in Batches())
        {
            cancellationToken.ThrowIfCancellationRequested();
            work.Convert(batch);
            foreach (Feature feature in batch)
            {
                Count(feature, observer);
                writer.Write(feature);
            }

            observer.Progress?.Report(new WorkProgress(_reader.Layer is { } name ? $"Features of {name}" : "Features", _done, 0));
        }

        writer.End();
        work.End(_done, isLayer: _reader.Layer is not null);
        Plan.Remarks.AddAll(_reader.Remarks);
    }

    public override TableSummary Summarise() => new(_done, _failed, _firstFailures, Plan.Remarks);

    private void RefuseOptionsForTables(ConversionOperation operation, TableHeader header)
    {
        if (operation.UsesRowVelocities)
        {
            throw header.Error($"found {_reader.Format}; {OptionName.RowVelocities} is for tables of points");
        }

        foreach ((string role, string heading) in _text.Columns?.Pairs ?? [])
        {
            string key = Column.Key(role);
            bool isGeometry = _reader is WktTableReader && (GeometryColumn.Heading.RankOf(key) >= 0 || _text.Columns!.IsByPosition);
            if (!isGeometry && (Column.Epoch.RankOf(key) < 0 || (heading != ColumnMap.None && header.Stated(Column.Epoch) < 0)))
            {
                throw header.Error(
                    $"{OptionName.Columns} gives {LineReader.Quote($"{role}={heading}")}; expected epoch= and one of the attributes, "
                    + LineReader.Quote(string.Join(", ", header.Headings)));
            }
        }
    }

    // An attribute that is already called epoch is kept, under another name.
    private List<Field> FieldsWithEpoch()
    {
        List<Field> fields = [.. _reader.Fields];
        for (int i = 0; i < fields.Count; i++)
        {
            while (Column.Epoch.RankOf(Column.Key(fields[i].Name)) == 0
                || (fields[i] != _reader.Fields[i] && fields.Count(field => field.Name == fields[i].Name) > 1))
            {
                fields[i] = fields[i] with { Name = $"input_{fields[i].Name}" };
            }
        }

        fields.Add(new Field(Column.Epoch.Name));
        return fields;
    }

    private void Count(Feature feature, TableObserver observer)
    {
        _done++;
        if (feature.Problem is not { } problem)
        {
            return;
        }

        feature.Fail(observer.Reword?.Invoke(problem) ?? problem);
        if (_failed++ < RecordBlock.FailuresKept)
        {
            string cause = Invariant($"feature {feature.Number}: {problem}");
            _firstFailures.Add(new GeodesyFormatException(_reader.Name, feature.Line, cause).Message);
        }
    }

    private IEnumerable<List<Feature>> Batches()
    {
        List<Feature> batch = [];
        long vertices = 0;
        foreach (Feature feature in _reader.Read())
        {
            batch.Add(feature);
            vertices += feature.Geometry?.NumPoints ?? 0;
            if (vertices >= BatchVertices || batch.Count == BatchFeatures)
            {
                yield return batch;
                batch = [];
                vertices = 0;
            }
        }

        yield return batch;
    }
}
