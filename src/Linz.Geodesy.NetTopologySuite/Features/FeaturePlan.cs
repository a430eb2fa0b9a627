using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// A <see cref="FeatureOperation"/> fitted to one file, before any feature is converted. Its attributes stand for a table's columns.
/// </summary>
internal sealed class FeaturePlan
{
    public FeaturePlan(FeatureOperation operation, FeatureReader reader)
    {
        (Operation, Reader, Text) = (operation.Conversion, reader, operation.Conversion.TextOptions ?? new());
        Format = operation.OutputFormat ?? (reader is GeoJsonReader ? FeatureFormat.GeoJson : FeatureFormat.Csv);
        Layout = new TableLayout(new TableHeader([.. reader.Fields.Select(field => field.Name)], reader.Name, 0, Text));
        reader.Remarks.ForEach(remark => Layout.Remark(remark.Sentence, remark.IsWarning));
        Refuse();
        CoordinateSystem source = FeatureSystems.Source(Operation, reader, Layout);
        Target = FeatureSystems.Target(Operation, source, Layout);
        if (Format == FeatureFormat.Shapefile && Target.Form == CoordinateForm.Geocentric)
        {
            throw new GeodesyException($"A shapefile cannot be in a geocentric system, as {Target} is. Write GeoJSON or CSV instead.");
        }

        (Conversion, Epochs) = Plan(source);
        StatedEpoch = Target.Datum.IsDynamic
            ? Target.Epoch ?? Conversion.Route.Steps.LastOrDefault(step => step.IsDated)?.Epoch ?? source.Epoch
            : null;
        Fields = [.. reader.Fields];
        Label();
        Review(source);
    }

    public ConversionOperation Operation { get; }

    public FeatureReader Reader { get; }

    public TextOptions Text { get; }

    public FeatureFormat Format { get; }

    /// <summary>The attributes as headings, with their roles, and the notes and warnings.</summary>
    public TableLayout Layout { get; }

    public CoordinateSystem Target { get; }

    public Conversion Conversion { get; }

    /// <summary>Where each feature's epoch comes from, if one is needed.</summary>
    public RowEpochs? Epochs { get; }

    /// <summary>The epoch of every result, if they are on a datum that needs one and share it.</summary>
    public Epoch? StatedEpoch { get; }

    /// <summary>The attributes that are written: the input's, and then the results' epoch if it needs one of its own.</summary>
    public List<Field> Fields { get; }

    public bool HasHeights => Reader.HasHeights;

    /// <summary>Whether a latitude or a longitude changes.</summary>
    public bool Moves => Conversion.Route.Steps.Any(step => step is not (AreaStep or HeightGridStep or HeightOffsetStep));

    public TablePlan Describe() => new(
        Reader.Format,
        [
            new ColumnRole((Reader as WktTableReader)?.Heading ?? "(geometry)", !HasHeights ? "geometry"
                : $"geometry, with {(Conversion.Source.HeightDatum is { } datum ? $"heights in {datum}" : "ellipsoidal heights")}"),
            .. Reader.Fields.Select((field, index) => new ColumnRole(field.Name, Layout.Roles.GetValueOrDefault(index))),
        ],
        Conversion,
        Layout.Notes,
        Layout.Warnings);

    public void StopIfWarned() =>
        _ = Operation.IsStrict && Layout.Warnings is [_, ..] warnings ? throw new GeodesyException(string.Join(' ', warnings)) : 0;

    public void WarnIf(bool applies, string sentence)
    {
        if (applies)
        {
            Layout.Warn(sentence);
        }
    }

    private void Refuse()
    {
        if (Operation.UsesRowVelocities)
        {
            throw Layout.Header.Error($"found {Reader.Format}; ConversionOperation.UsesRowVelocities is for tables of points");
        }

        foreach ((string role, string heading) in Text.Columns?.Pairs ?? [])
        {
            string key = Column.Key(role);
            bool isGeometry = Reader is WktTableReader && (GeometryColumn.Heading.RankOf(key) >= 0 || Text.Columns!.IsByPosition);
            if (!isGeometry && (Column.Epoch.RankOf(key) < 0 || (heading != ColumnMap.None && Layout.Header.Stated(Column.Epoch) < 0)))
            {
                throw Layout.Header.Error(
                    $"TextOptions.Columns gives {LineReader.Quote($"{role}={heading}")}; expected epoch= and one of the attributes, "
                    + LineReader.Quote(string.Join(", ", Layout.Header.Headings)));
            }
        }
    }

    private (Conversion Conversion, RowEpochs? Epochs) Plan(CoordinateSystem source)
    {
        IModelSource? models = Operation.Models is null ? null : new TableConversion.RememberedModels(Operation.Models);

        // A feature that is already at the target's epoch needs no model.
        bool isThere = source is { Datum.IsDynamic: true, Epoch: null } && Target.Epoch is not null && Target.Epoch == Operation.Epoch
            && new RowEpochs(Layout.Header, Operation.Epoch, mayLack: false).Index < 0;
        var conversion = Conversion.Between(isThere ? source.At(Target.Epoch) : source, Target, models, Operation.Options);
        bool labels = Target.Datum.IsDynamic && (Target.Epoch ?? source.Epoch) is null;
        RowEpochs? epochs =
            conversion.UsesEpoch || labels || isThere ? new(Layout.Header, Operation.Epoch, mayLack: !conversion.NeedsEpoch) : null;
        return epochs is { Index: < 0, Given: null } && conversion.NeedsEpoch
            ? throw Layout.Header.Error(
                $"the epoch is missing; expected ConversionOperation.Epoch, {(source.Datum.IsDynamic ? source : Target).Datum}@EPOCH, "
                + "or an attribute given as epoch=NAME in TextOptions.Columns, saying when the ITRF positions apply")
            : (conversion, epochs);
    }

    // Positions in an ITRF mean nothing without their epoch, and neither a .prj nor a crs has a place for it.
    private void Label()
    {
        bool isLacking = StatedEpoch is null && Epochs is null or { Index: < 0, Given: null };
        WarnIf(Target.Datum.IsDynamic && isLacking,
            $"The results have no epoch, so they cannot be converted on. To give one, write {Conversion.Source.Datum}@EPOCH.");
        if (Target.Datum.IsDynamic && !isLacking && (StatedEpoch is not null || Epochs is not { IsNamedEpoch: true, Given: null }))
        {
            for (int i = 0; i < Fields.Count; i++)
            {
                while (Column.Epoch.RankOf(Column.Key(Fields[i].Name)) == 0
                    || (Fields[i] != Reader.Fields[i] && Fields.Count(field => field.Name == Fields[i].Name) > 1))
                {
                    Fields[i] = Fields[i] with { Name = $"input_{Fields[i].Name}" };
                }
            }

            Fields.Add(new Field(Column.Epoch.Name));
        }
    }

    private void Review(CoordinateSystem source)
    {
        Conversion.Notes.ToList().ForEach(Layout.Note);
        Conversion.Warnings.ToList().ForEach(Layout.Warn);
        if (Epochs is { Index: >= 0 and var column })
        {
            Layout.Roles[column] = Column.Epoch.Name;
            Layout.Note($"Each feature's epoch comes from its '{Reader.Fields[column].Name}' attribute, where that is not empty.");
        }
        else if (Conversion.Route.Steps.FirstOrDefault(step => step.IsDated)?.Epoch is { } stated && Layout.Header.Has(Column.Epoch))
        {
            Layout.Note($"The epoch {SystemText.Shortest(stated)} holds for every feature, whatever its attributes say.");
        }

        (bool Given, string Option, string Reason)[] unused =
        [
            .. Conversion.Unused.Select(name => (true, $"ConversionOptions.{name}", $"no step from {source} to {Target} uses it")),
            (Operation.Epoch is not null && Epochs is null, "ConversionOperation.Epoch",
                (source.Epoch ?? Target.Epoch) is null ? "the conversion does not depend on time" : "the epoch after @ holds instead"),
            (Operation.IncludesFactors, "ConversionOperation.IncludesFactors", "it is for tables of points"),
            (Operation.PostSeismic is not null, "ConversionOperation.PostSeismic", "it is for the marks of a solution"),
            (Text.Angles != AngleFormat.Degrees, "TextOptions.Angles", "a geometry's angles are decimal degrees"),
            (Text.DecimalMark != DecimalMark.Unspecified, "TextOptions.DecimalMark", "the format of a geometry fixes it"),
            (Text.DateOrder != DateOrder.Unspecified && Epochs is not { Index: >= 0 }, "TextOptions.DateOrder",
                "no attribute is read as a date"),
            (Layout.Header.Stated(Column.Epoch) >= 0 && Epochs is null, "The epoch in TextOptions.Columns",
                "the features' own epochs are not used"),
        ];
        Array.ForEach(unused, option => WarnIf(option.Given, $"{option.Option} had no effect: {option.Reason}."));
        bool wantsHeights = (source.HeightDatum ?? Target.HeightDatum) is not null;
        if (!HasHeights && (wantsHeights || Moves))
        {
            Layout.Remark("The geometries have no Z, so only the horizontal position is converted.", isWarning: wantsHeights);
        }
        else if (HasHeights && source.Datum != Target.Datum
            && Array.Find([source, Target], side => side is { Datum.HasHeights: false, HeightDatum: null }) is { } old)
        {
            Layout.Remark(
                $"{old.Datum} has no ellipsoidal heights, so Z on that side is NZGD2000's. "
                + $"For a height above sea level, name its datum, as in {old.Name}+MOTUHT1953.",
                isWarning: old == source && (Target.Datum.IsDynamic || Target.Version is not null));
        }
        else if (HasHeights && source.HeightDatum is null && (wantsHeights || Moves) && source.Form != CoordinateForm.Geocentric)
        {
            Layout.Note($"Z is read as ellipsoidal height. For a height above sea level, name its datum, as in {source.Datum}+NZVD2016.");
        }
    }
}
