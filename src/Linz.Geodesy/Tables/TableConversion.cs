using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// Follows a <see cref="ConversionPlan"/> on a table: lays out the columns of the results, and does the work on each row.
/// </summary>
internal sealed class TableConversion
{
    private readonly PointColumns _points;
    private readonly ConversionPlan _plan;
    private readonly Conversion _conversion;

    // For a row with no height, which no height grid may fail.
    private readonly Route _horizontal;
    private readonly RowEpochs? _epochs;
    private readonly VectorColumns? _velocities;
    private readonly PositionResults _results;
    private readonly GeometryColumn? _geometry;

    public TableConversion(ConversionOperation operation, PointColumns points, TableLayout layout)
    {
        if (!points.HasSystem)
        {
            throw layout.Header.Error(SourceSystem.Expected("the file does not say what system it is in"));
        }

        _points = points;
        _plan = layout.Plan = new ConversionPlan(operation, FactsOf(points, layout));
        _conversion = _plan.Conversion;
        _epochs = _plan.Epochs;
        _horizontal = (_plan.Target.Form == CoordinateForm.Geocentric ? _conversion : _conversion.Horizontal).Route;
        _velocities = _plan.UsesRowVelocities ? VectorColumns.RequireVelocity(layout.Header) : null;
        if (_plan.AdoptedHeights is var (column, datum))
        {
            points.Adopt(column, datum);
        }

        _results = new PositionResults(points, _plan, operation.AllowsOutside, layout);
        if (_plan.AdoptedHeights is { } adopted && adopted.Datum != _plan.Target.HeightDatum)
        {
            layout.Keep(adopted.Index);
        }

        _geometry = GeometryColumn.In(points, _plan, layout, operation.AllowsOutside);
        LabelEpochs(layout);
        LabelSystem(layout);
        if (operation.IncludesFactors && _plan.Target.Projection is { } projection)
        {
            _results.AddFactors(projection);
        }

        ReviewOtherColumns();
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

        int withoutHeights = 0;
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
            else if (row.Problem is null && mayBeNearEarthquake && _conversion.Earthquakes.MayApply(epochs[i])
                && _conversion.Earthquakes.Warning(batch.Positions[i], epochs[i]) is { } warning)
            {
                _plan.NoteEarthquake(row.LineNumber, row.Label, warning);
            }

            withoutHeights += route != usual && row.Problem is null ? 1 : 0;
            _geometry?.Convert(row, epochs[i], _conversion.Route, _horizontal);
        }

        _plan.CountWithoutHeights(withoutHeights);
        _results.Fill(batch);
    }

    private static FileFacts FactsOf(PointColumns points, TableLayout layout)
    {
        bool readsPlainHeights = points.Chosen.Form != CoordinateForm.Geocentric && points.Heights.IsPlain(points.Height);
        return new FileFacts(points.Header, points.System, IsGeometry: false)
        {
            GoesOnMap = layout.IsMap,
            HasHeights = points.HasHeight,
            UnlabelledHeights = readsPlainHeights ? $"'{points.Header.Headings[points.Height].Trim()}'" : null,
            NamedHeights = points.Heights.Named,
            UnreadHeights = points.Heights.NearMiss,
            Solution = points.Table.Solution,
        };
    }

    private void LabelEpochs(TableLayout layout)
    {
        if (_epochs is { Index: >= 0 })
        {
            layout.Roles[_epochs.Index] = Column.Epoch.Name;
        }

        if (_plan.SharedEpoch is { } shared)
        {
            string text = SystemText.Shortest(shared);
            layout.AddText(Column.Epoch.Name, row => row.Problem is null ? text : "");
        }
        else if (_plan.LabelsEachResult && _epochs is { } epochs)
        {
            layout.Remove(epochs.IsNamedEpoch ? [epochs.Index] : []);
            layout.AddText(Column.Epoch.Name, OwnEpoch, epochs.IsNamedEpoch ? epochs.Index : int.MaxValue);

            string OwnEpoch(TableRow row) =>
                row.Problem is null && epochs.Of(row) is { IsDefined: true } epoch ? SystemText.Shortest(epoch) : row.Text(epochs.Index);
        }
    }

    private void LabelSystem(TableLayout layout)
    {
        if (_points.SystemColumn >= 0)
        {
            string name = _plan.Target.At(null).ToString();
            layout.Remove([_points.SystemColumn]);
            layout.AddText(layout.Header.Titles[_points.SystemColumn], _ => name, _points.SystemColumn);
        }
    }

    private void ReviewOtherColumns()
    {
        if (_points.Chosen.Form != CoordinateForm.Projected
            && _points.Sets.Any(set => set is { Form: CoordinateForm.Projected, Label: null }))
        {
            _plan.Remarks.Say(
                RemarkCodes.CoordinatesLeft,
                isWarning: _plan.Moves,
                "The easting and northing columns are not read, and pass through unchanged. "
                + $"To read them, give {OptionName.InputProjection}.",
                OptionName.InputProjection);
        }

        if (_plan.Moves && _velocities is null && VectorColumns.FindRates(_points.Header, "ve", "vn", "vu") is not null)
        {
            _plan.Remarks.Note(RemarkCodes.VelocitiesLeft, "The velocity columns pass through unchanged.");
        }
    }
}
