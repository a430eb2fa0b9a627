using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

// The columns that say what the results are, and the notes and warnings on everything that was given and not used as it might be thought.
internal sealed partial class TableConversion
{
    private bool Changes => _conversion.Route.Steps.Any(step => step is not (AreaStep or HeightGridStep or HeightOffsetStep));

    private void Label(CoordinateSystem target)
    {
        TableHeader header = _layout.Header;
        Epoch? stated = target.Datum.IsDynamic ? target.Epoch ?? _conversion.Route.Steps.LastOrDefault(step => step.IsDated)?.Epoch : null;
        if ((stated ?? (target.Datum.IsDynamic && _conversion.Source.Datum.IsDynamic ? _points.System.Epoch : null)) is { } epoch)
        {
            string text = SystemText.Shortest(epoch);
            _layout.AddText(Column.Epoch.Name, row => row.Problem is null ? text : "");
        }
        else if (_operation.OutputFormat == TableFormat.GeoJson && target.Datum.IsDynamic)
        {
            LabelEachFeature(_epochs ?? new RowEpochs(header, _operation.Epoch, mayLack: true));
        }

        if (_points.SystemColumn >= 0)
        {
            string name = target.At(null).ToString();
            _layout.Remove([_points.SystemColumn]);
            _layout.AddText(header.Titles[_points.SystemColumn], _ => name, _points.SystemColumn);
        }

        if (_operation.IncludesFactors && _results.Projection is { } projection)
        {
            _results.AddFactors(projection);
        }
    }

    // A GIS takes a feature for WGS84, now, unless it says otherwise.
    private void LabelEachFeature(RowEpochs epochs)
    {
        if (epochs is { Index: < 0, Given: null })
        {
            _layout.Warn($"The results have no epoch, so they cannot be converted on. To give one, write {_points.System.Datum}@EPOCH.");
        }
        else if (!epochs.IsNamedEpoch || epochs.Given is not null)
        {
            _layout.Remove(epochs.IsNamedEpoch ? [epochs.Index] : []);
            _layout.AddText(
                Column.Epoch.Name,
                row => row.Problem is null && epochs.Of(row) is { IsDefined: true } epoch
                    ? SystemText.Shortest(epoch)
                    : row.Text(epochs.Index),
                epochs.IsNamedEpoch ? epochs.Index : int.MaxValue);
        }
    }

    private void Review(CoordinateSystem target)
    {
        _conversion.Notes.ToList().ForEach(_layout.Note);
        _conversion.Warnings.ToList().ForEach(_layout.Warn);
        foreach (string option in _conversion.Unused.Where(
            name => name != nameof(ConversionOptions.Model) || !_operation.UsesRowVelocities))
        {
            _layout.Warn($"{nameof(ConversionOptions)}.{option} had no effect: no step from {_points.System} to {target} uses it.");
        }

        WarnIf(_operation.UsesRowVelocities && _velocities is null,
            "ConversionOperation.UsesRowVelocities had no effect: no model is needed.");
        WarnIf(_operation.IncludesFactors && _results.Projection is null,
            "ConversionOperation.IncludesFactors had no effect: the results are not projected.");
        WarnIf(
            _operation.PostSeismic is not null && _points.Table.Solution is not { UsesPostSeismic: true },
            "ConversionOperation.PostSeismic had no effect: no mark that it has terms for was carried to an epoch.");
        WarnIf(
            _results.Projection is { } grid && CoordinateSystem.Of(grid).Datum.Frame is not null
                && CoordinateSystem.Of(grid).Datum != target.Datum,
            $"The results are {target.Datum} positions on the grid of {_results.Projection}. "
            + $"They are not {_results.Projection} coordinates.");
        ReviewEpochs();
        ReviewHeights(target);
        ReviewOtherColumns();
    }

    private void ReviewEpochs()
    {
        TableHeader header = _layout.Header;
        if (_epochs is { Index: >= 0 and var column })
        {
            _layout.Roles[column] = Column.Epoch.Name;
            if (_epochs.Given is not null || !_epochs.IsNamedEpoch || !_conversion.NeedsEpoch)
            {
                _layout.Note($"Each row's epoch comes from its '{header.Headings[column].Trim()}' cell, where that is not empty.");
            }
        }
        else if (_conversion.Route.Steps.FirstOrDefault(step => step.IsDated)?.Epoch is { } stated && header.Has(Column.Epoch))
        {
            _layout.Note($"The epoch {SystemText.Shortest(stated)} holds for every row, whatever its cells say.");
        }

        bool carriesMarks = _points.Table.Solution is { IsCarried: true } && _operation.Source?.Epoch is null;
        string? unused = _operation.Epoch is null || carriesMarks ? null : "ConversionOperation.Epoch had no effect: ";
        WarnIf(unused is not null && _epochs is null,
            unused + (_conversion.Route.Steps.Any(step => step.IsDated) || _points.System.Epoch is not null
            ? "the epoch after @ holds instead."
            : "the conversion does not depend on time."));
        _layout.AtEnd.Add(() =>
        {
            WarnIf(
                unused is not null && _epochs is { WasGivenUsed: false },
                $"{unused}every row has an epoch of its own. To override those, write the epoch after the ITRF's name, "
                + "as in ITRF2020@2026.5.");
            WarnIf(_nearEarthquake.Rows > 0, Invariant($"Line {_nearEarthquake.Line}: {_nearEarthquake.Warning}")
                + (_nearEarthquake.Rows > 1 ? Invariant($" In all, {_nearEarthquake.Rows:N0} rows are that near an earthquake.") : ""));
        });
    }

    private void ReviewHeights(CoordinateSystem target)
    {
        CoordinateSystem source = _points.System;
        if (!_points.HasHeight)
        {
            string? unread = _points.Heights.NearMiss;
            bool wasAskedFor = (source.HeightDatum ?? target.HeightDatum) is not null;
            if (wasAskedFor || Changes || unread is not null)
            {
                _layout.Remark(
                    $"There is no column of {source.HeightDatum?.Name ?? "ellipsoidal"} height, "
                    + "so only the horizontal position is converted."
                    + (unread is null
                        ? ""
                        : $" '{unread}' passes through unchanged. A height above sea level is read if its datum is named, "
                            + $"as in {source.Datum}+EGM96."),
                    isWarning: wasAskedFor);
            }
        }
        else if (Array.Find([source, target], side => side is { Datum.HasHeights: false, HeightDatum: null }) is { } old
            && source.Datum != target.Datum)
        {
            _layout.Remark(
                $"{old.Datum} has no ellipsoidal heights, so the height on that side is NZGD2000's. "
                + $"For one above sea level, name its datum, as in {old.Name}+MOTUHT1953.",
                isWarning: old == source && (target.Datum.IsDynamic || target.Version is not null));
        }
    }

    private void ReviewOtherColumns()
    {
        TableHeader header = _layout.Header;
        if (_points.Sets.Any(set => set is { Form: CoordinateForm.Projected, Label: null } && set != _points.Chosen)
            && _points.Chosen.Form != CoordinateForm.Projected)
        {
            _layout.Remark(
                "The easting and northing columns are not read, and pass through unchanged. To read them, "
                + "give TableOperation.InputProjection.", Changes);
        }

        if (Changes && _velocities is null && VectorColumns.FindRates(header, "ve", "vn", "vu") is not null)
        {
            _layout.Note("The velocity columns pass through unchanged.");
        }
    }

    private void WarnIf(bool applies, string sentence)
    {
        if (applies)
        {
            _layout.Warn(sentence);
        }
    }
}
