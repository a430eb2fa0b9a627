using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// What a <see cref="ConversionOperation"/> and a file mean together: the systems, the forms, the epochs and the remarks. Tables and
/// features both follow it, and it is settled before any record is read.
/// </summary>
internal sealed partial class ConversionPlan
{
    private readonly ConversionOperation _operation;
    private readonly FileFacts _file;
    private readonly ModelChoice? _choice;
    private readonly ResolvedModels? _models;

    public ConversionPlan(ConversionOperation operation, FileFacts file)
    {
        _operation = operation;
        _file = file;
        _choice = (operation.Models as ModelChoice)?.ForPlan(Remarks, operation.UsesRowVelocities);
        _models = ResolvedModels.Of(_choice ?? operation.Models);
        Wanted = WantedSystem();

        // The first release took a datum's codes for the datum alone, so the columns that it wrote are still written.
        bool isDatumCode = Wanted.IsDatumCode && Wanted.Datum.Frame is not null && operation.OutputForm is null && !file.IsGeometry;
        KeepsForms = Wanted.Form == CoordinateForm.Unstated || isDatumCode;
        AdoptedHeights = AdoptNamedHeights();
        Source = AdoptedHeights is { } adopted ? file.System.WithHeights(adopted.Datum) : file.System;
        Target = TargetSystem();
        (Conversion, Epochs) = PlanWithEpochs();
        if (Target.Datum.IsDynamic)
        {
            SharedEpoch = Target.Epoch ?? Conversion.Route.Steps.LastOrDefault(step => step.IsDated)?.Epoch
                ?? (Source.Datum.IsDynamic ? Source.Epoch : null);
        }

        if (file.IsGeometry && Source is { Datum.IsDynamic: true, Epoch: not null } && operation.Source?.Epoch is null
            && new RowEpochs(Header, given: null, mayLack: true) is { Index: >= 0 } own)
        {
            OverriddenEpochs = own;
        }

        Review();
    }

    /// <summary>The system of the input, in the form that is read.</summary>
    public CoordinateSystem Source { get; }

    /// <summary>The target as it was asked for, whose form may be unstated.</summary>
    public CoordinateSystem Wanted { get; }

    /// <summary>The system of the results. It is projected if any of them are.</summary>
    public CoordinateSystem Target { get; }

    /// <summary>Whether the results are in the input's own forms, as far as the target <see cref="CanBe"/> those.</summary>
    public bool KeepsForms { get; }

    /// <summary>The column that the heights come from, if its heading is what says their datum.</summary>
    public (int Index, HeightDatum Datum)? AdoptedHeights { get; }

    public Conversion Conversion { get; }

    /// <summary>Where each record's own epoch comes from, if one is needed.</summary>
    public RowEpochs? Epochs { get; }

    /// <summary>The epoch of every result, if they are on a datum that needs one and share it.</summary>
    public Epoch? SharedEpoch { get; }

    /// <summary>The epoch that a layer of the results can state: the shared one, or the given one if no record has its own.</summary>
    public Epoch? LayerEpoch => SharedEpoch ?? (Target.Datum.IsDynamic && Epochs is { Index: < 0 } ? Epochs.Given : null);

    /// <summary>The records' own epochs, if the file overrides them with one of its own, which they ought to agree with.</summary>
    public RowEpochs? OverriddenEpochs { get; }

    /// <summary>Whether each result needs its own epoch written with it, since no column of the input says it all.</summary>
    public bool LabelsEachResult => NeedsOwnLabels && Epochs is { AreLacking: false } and not { IsNamedEpoch: true, Given: null };

    /// <summary>Whether a latitude or a longitude changes.</summary>
    public bool Moves => Conversion.Route.Steps.Any(step => step is not (AreaStep or HeightGridStep or HeightOffsetStep));

    public bool HasHeights => _file.HasHeights || AdoptedHeights is not null;

    public bool UsesRowVelocities => Conversion.Steps.Any(step => step is DeformationStep { Model: RowVelocityModel });

    /// <summary>The columns or attributes whose headings name a system or a height datum.</summary>
    public LabelledHeading[] LabelledHeadings => LabelledHeading.In(Header);

    public RemarkList Remarks => Header.Remarks;

    private TableHeader Header => _file.Header;

    private bool NeedsOwnLabels => _file.GoesOnMap && Target.Datum.IsDynamic && SharedEpoch is null;

    /// <summary>Whether the results can be in a form. For the projected form, that is on the target's grid or else the source's.</summary>
    public bool CanBe(CoordinateForm form)
    {
        if (form == CoordinateForm.Geocentric)
        {
            return Wanted.HeightDatum is null && Wanted.Datum.HasHeights;
        }

        if (form == CoordinateForm.Projected && Wanted.Projection is null)
        {
            GeodeticDatum home = CoordinateSystem.Of(Source.Projection!).Datum;
            return home == Wanted.Datum || (home.Frame is not null && Wanted.Datum.Frame is not null);
        }

        return true;
    }

    /// <summary>The files of the models and grids that are used, which no output may replace.</summary>
    public IEnumerable<string> ModelFiles() =>
    [
        .. Conversion.Steps.OfType<GridStep>().Select(step => step.Grid.Name),
        .. _choice is null ? [] : _models!.Versions.SelectMany(_choice.FilesOf),
    ];

    private CoordinateSystem WantedSystem()
    {
        CoordinateSystem target = _operation.Target;
        if (_operation.OutputForm is not { } asked)
        {
            return target;
        }

        CoordinateForm form = asked.Projection is not null ? CoordinateForm.Projected
            : asked == PositionForm.Geocentric ? CoordinateForm.Geocentric
            : CoordinateForm.Geodetic;
        bool isFree = target.Form == CoordinateForm.Unstated || target.IsDatumCode;
        if ((!isFree && (target.Form, target.Projection) != (form, asked.Projection))
            || (form == CoordinateForm.Geocentric && (target.HeightDatum is not null || !target.Datum.HasHeights)))
        {
            throw new GeodesyException($"{OptionName.Target} and {OptionName.OutputForm} disagree: {target} and {asked}.");
        }

        if (target.IsDatumCode && target.Form != form)
        {
            Remarks.Warn(
                RemarkCodes.FormDiffers,
                $"The results are {asked}, as {OptionName.OutputForm} asks, so they are not in {target.Name} itself.",
                OptionName.OutputForm);
        }

        return SourceSystem.OnGrid(target, form, asked.Projection, Header);
    }

    private CoordinateSystem TargetSystem()
    {
        if (KeepsForms && Source.Projection is { } grid && CanBe(CoordinateForm.Projected))
        {
            return SourceSystem.OnGrid(Wanted, CoordinateForm.Projected, grid, Header);
        }

        if (KeepsForms && _file.IsGeometry)
        {
            bool staysGeocentric = Source.Form == CoordinateForm.Geocentric && CanBe(CoordinateForm.Geocentric);
            return Wanted.InForm(staysGeocentric ? CoordinateForm.Geocentric : CoordinateForm.Geodetic);
        }

        return Wanted;
    }

    // A column such as height_nzvd2016 says what it is, so it serves where there is no other height, if the grids for it are at hand.
    private (int Index, HeightDatum Datum)? AdoptNamedHeights()
    {
        if (_file.HasHeights || _file.NamedHeights is not { } named)
        {
            return null;
        }

        string heading = Header.Headings[named.Index].Trim();
        try
        {
            if (Wanted.HeightDatum is null && Wanted.Form != CoordinateForm.Geocentric)
            {
                Between(_file.System.WithHeights(named.Datum), Wanted);
            }
        }
        catch (GeodesyException fault)
        {
            Remarks.Warn(RemarkCodes.HeightsMissing, $"'{heading}' gives no ellipsoidal height. {fault.Message}", column: heading);
            return null;
        }

        Remarks.Note(RemarkCodes.HeightsFromColumn, $"The heights are read from '{heading}', in {named.Datum}.", column: heading);
        return named;
    }

    private (Conversion Conversion, RowEpochs? Epochs) PlanWithEpochs()
    {
        // A point that is already at the target's epoch needs no model, so settle that before asking for one.
        if (Source is { Datum.IsDynamic: true, Epoch: null } && Target.Epoch is not null && Target.Epoch == _operation.Epoch
            && new RowEpochs(Header, _operation.Epoch, mayLack: false) is { Index: < 0 } given)
        {
            return (Between(Source.At(Target.Epoch), Target), given);
        }

        Conversion conversion = Between(Source, Target);
        bool labelsMap = _file.GoesOnMap && Target.Datum.IsDynamic && (Target.Epoch ?? Source.Epoch) is null;
        if (!conversion.UsesEpoch && !labelsMap)
        {
            return (conversion, null);
        }

        var epochs = new RowEpochs(Header, _operation.Epoch, mayLack: !conversion.NeedsEpoch);
        if (epochs.AreLacking && conversion.NeedsEpoch)
        {
            CoordinateSystem moving = Source.Datum.IsDynamic ? Source : Target;
            string holder = _file.IsGeometry ? $"an attribute given as epoch=NAME in {OptionName.Columns}," : "an epoch column";
            throw Header.Error(
                $"the epoch is missing; expected {OptionName.Epoch}, {holder} or {moving.Datum}@EPOCH, "
                + "saying when the ITRF positions apply");
        }

        return (conversion, epochs);
    }

    private Conversion Between(CoordinateSystem source, CoordinateSystem target)
    {
        ConversionOptions options = _operation.Options;
        return Conversion.Between(
            source, target, _models, _operation.UsesRowVelocities ? options with { Model = new RowVelocityModel() } : options);
    }
}
