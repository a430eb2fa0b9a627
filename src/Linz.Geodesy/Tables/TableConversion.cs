using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// A <see cref="ConversionOperation"/> fitted to one table: the conversion, where its epochs come from, and the work on each row.
/// </summary>
internal sealed partial class TableConversion
{
    private readonly ConversionOperation _operation;
    private readonly PointColumns _points;
    private readonly TableLayout _layout;
    private readonly IModelSource? _models;
    private readonly Conversion _conversion;

    // For a row with no height, which no height grid may fail.
    private readonly Route _horizontal;
    private readonly RowEpochs? _epochs;
    private readonly VectorColumns? _velocities;
    private readonly PositionResults _results;
    private readonly GeometryColumn? _geometry;
    private readonly Lock _lock = new();
    private (long Line, string Warning, long Rows) _nearEarthquake = (long.MaxValue, "", 0);

    public TableConversion(ConversionOperation operation, PointColumns points, TableLayout layout)
    {
        (_operation, _points, _layout) = (operation, points, layout);
        _models = operation.Models is null ? null : new RememberedModels(operation.Models);
        if (!points.HasSystem)
        {
            throw layout.Header.Error("the file does not say what system it is in; expected ConversionOperation.Source");
        }

        (CoordinateSystem target, bool keepsForms) = Target();
        int keptHeight = AdoptNamedHeight(target);
        _results = new PositionResults(points, target, keepsForms, operation.AllowsOutside, layout);
        layout.Keep(keptHeight);
        target = _results.Projection is { } grid ? PointColumns.OnGrid(target, CoordinateForm.Projected, grid, layout.Header) : target;
        (_conversion, _epochs) = PlanWithEpochs(points.System, target);
        _horizontal = (target.Form == CoordinateForm.Geocentric ? _conversion : _conversion.Horizontal).Route;
        _velocities = _conversion.Steps.Any(step => step is DeformationStep { Model: RowVelocityModel })
            ? VectorColumns.RequireVelocity(layout.Header)
            : null;
        (layout.Conversion, layout.MapCode) = (_conversion, CoordinateSystem.Of(target.Datum).EpsgCode);
        _geometry = GeometryColumn.In(points, target, _results.Projection, Changes, layout, operation.AllowsOutside);
        Label(target);
        Review(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Work(RowBatch batch)
    {
        Span<Vector3D> given = stackalloc Vector3D[batch.Count], results = MemoryMarshal.Cast<GeodeticPosition, Vector3D>(batch.Positions);
        Span<Epoch> epochs = stackalloc Epoch[batch.Count];
        for (int i = 0; i < batch.Count; i++)
        {
            (given[i], epochs[i]) = (_points.Numbers(batch.Rows[i]), _epochs?.Of(batch.Rows[i]) ?? default);
        }

        bool sharesEpoch = !MemoryMarshal.Cast<Epoch, double>(epochs).ContainsAnyExcept(MemoryMarshal.Cast<Epoch, double>(epochs)[0]);
        bool mayBeNearEarthquake = !sharesEpoch || _conversion.Earthquakes.MayApply(epochs[0]);
        Route usual = _points.HasHeight ? _conversion.Route : _horizontal;
        if (_velocities is null)
        {
            usual.Apply(_points.Codec, given, epochs, PositionCodec.Geodetic, results, batch.Statuses);
        }

        for (int i = 0; i < batch.Count; i++)
        {
            TableRow row = batch.Rows[i];
            Route route = _horizontal != usual && _points.LacksHeight(row) ? _horizontal : usual;
            if (_velocities is not null || route != usual)
            {
                if (_velocities is not null)
                {
                    RowVelocityModel.Take(_velocities, row);
                }

                batch.Statuses[i] = route.Apply(_points.Codec, given[i], epochs[i], PositionCodec.Geodetic, out results[i]);
            }

            if (row.Problem is null && batch.Statuses[i] != PointStatus.Ok)
            {
                row.Fail(route.Explain(_points.Codec, given[i], epochs[i], PositionCodec.Geodetic));
            }
            else if (row.Problem is null && mayBeNearEarthquake && _conversion.Earthquakes.MayApply(epochs[i]))
            {
                NoteEarthquake(batch.Positions[i], epochs[i], row.LineNumber);
            }

            _geometry?.Convert(row, epochs[i], _conversion.Route, _horizontal);
        }

        _results.Fill(batch);
    }

    // The target in the form asked for, and whether the input's own forms are written too.
    private (CoordinateSystem Target, bool KeepsForms) Target()
    {
        CoordinateSystem target = _operation.Target;
        if (_operation.OutputForm is not { } wanted)
        {
            // The first release took a datum's codes for the datum alone, so what it wrote is still written.
            return (target, target.Form == CoordinateForm.Unstated || (target.IsDatumCode && target.Datum.Frame is not null));
        }

        CoordinateForm form = wanted.Projection is not null ? CoordinateForm.Projected
            : wanted == PositionForm.Geocentric ? CoordinateForm.Geocentric
            : CoordinateForm.Geodetic;
        if ((target.Form != CoordinateForm.Unstated && !target.IsDatumCode && (target.Form, target.Projection) != (form, wanted.Projection))
            || (form == CoordinateForm.Geocentric && (target.HeightDatum is not null || !target.Datum.HasHeights)))
        {
            throw new GeodesyException($"ConversionOperation.Target and ConversionOperation.OutputForm disagree: {target} and {wanted}.");
        }

        if (target.IsDatumCode && target.Form != form)
        {
            _layout.Warn($"The results are {wanted}, as ConversionOperation.OutputForm asks, so they are not in {target.Name} itself.");
        }

        return (PointColumns.OnGrid(target, form, wanted.Projection, _layout.Header), false);
    }

    // A column such as height_nzvd2016 says what it is, so it serves where there is no other height. Returns it if it is to be kept too.
    private int AdoptNamedHeight(CoordinateSystem target)
    {
        if (_points.HasHeight || _points.Heights.Named is not var (column, datum))
        {
            return -1;
        }

        try
        {
            _ = target.HeightDatum is null && target.Form != CoordinateForm.Geocentric
                ? Plan(_points.System.WithHeights(datum), target)
                : null;
        }
        catch (GeodesyException fault)
        {
            _layout.Warn($"'{_layout.Header.Headings[column].Trim()}' gives no ellipsoidal height. {fault.Message}");
            return -1;
        }

        _points.Adopt(column, datum);
        _layout.Note($"The heights are read from '{_layout.Header.Headings[column].Trim()}', in {datum}.");
        return datum == target.HeightDatum ? -1 : column;
    }

    private Conversion Plan(CoordinateSystem source, CoordinateSystem target) => Conversion.Between(
        source, target, _models,
        _operation.UsesRowVelocities ? _operation.Options with { Model = new RowVelocityModel() } : _operation.Options);

    private (Conversion Conversion, RowEpochs? Epochs) PlanWithEpochs(CoordinateSystem source, CoordinateSystem target)
    {
        // A point that is already at the target's epoch needs no model, so settle that before asking for one.
        if (source is { Datum.IsDynamic: true, Epoch: null } && target.Epoch is not null && target.Epoch == _operation.Epoch
            && new RowEpochs(_layout.Header, _operation.Epoch, mayLack: false).Index < 0)
        {
            return (Plan(source.At(target.Epoch), target), new RowEpochs(_layout.Header, _operation.Epoch, mayLack: false));
        }

        Conversion conversion = Plan(source, target);
        bool labelsMap = _operation.OutputFormat == TableFormat.GeoJson && target.Datum.IsDynamic && (target.Epoch ?? source.Epoch) is null;
        if (!conversion.UsesEpoch && !labelsMap)
        {
            return (conversion, null);
        }

        var epochs = new RowEpochs(_layout.Header, _operation.Epoch, mayLack: !conversion.NeedsEpoch);
        return epochs is { Index: < 0, Given: null } && conversion.NeedsEpoch
            ? throw _layout.Header.Error(
                $"the epoch is missing; expected ConversionOperation.Epoch, "
                + $"an epoch column or {(source.Datum.IsDynamic ? source : target).Name}@EPOCH, "
                + "saying when the ITRF positions apply")
            : (conversion, epochs);
    }

    private void NoteEarthquake(GeodeticPosition position, Epoch epoch, long line)
    {
        if (_conversion.Earthquakes.Warning(position, epoch) is { } warning)
        {
            lock (_lock)
            {
                _nearEarthquake = (Math.Min(line, _nearEarthquake.Line), line < _nearEarthquake.Line ? warning : _nearEarthquake.Warning,
                    _nearEarthquake.Rows + 1);
            }
        }
    }

    /// <summary>Opens each model and grid once, however many plans ask for it.</summary>
    internal sealed class RememberedModels(IModelSource source) : IModelSource
    {
        private readonly Dictionary<string, Deformation.DeformationModel> _opened = [];
        private readonly Dictionary<string, OffsetGrid> _grids = [];

        public Deformation.DeformationModel OpenModel(string? version) =>
            _opened.GetValueOrDefault(version ?? "") ?? (_opened[version ?? ""] = source.OpenModel(version));

        public OffsetGrid OpenGrid(string name) => _grids.GetValueOrDefault(name) ?? (_grids[name] = source.OpenGrid(name));
    }
}
