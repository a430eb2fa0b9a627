using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

// The notes and warnings on everything that was given, and is not used as it might be thought.
internal sealed partial class ConversionPlan
{
    private readonly Lock _lock = new();
    private (long Order, string Text)? _firstNearEarthquake;
    private long _nearEarthquake, _withoutHeights;

    // An epoch that carries a solution's marks has had its effect, whatever the conversion makes of it.
    private bool AwaitsGivenEpoch =>
        _operation.Epoch is not null && !(_file.Solution is { IsCarried: true } && _operation.Source?.Epoch is null);

    // An ITRF and a three-dimensional code do, and so does a table's plain change to latitude, longitude and height on its own datum.
    private bool ImpliesEllipsoidalHeights
    {
        get
        {
            if (Wanted.IsFlat)
            {
                return false;
            }

            if (Wanted.Datum.IsDynamic || Wanted.IsDatumCode || Wanted.Form == CoordinateForm.Geocentric)
            {
                return true;
            }

            return !_file.GoesOnMap && Target.Projection is null && Target.Version == Source.Version;
        }
    }

    /// <summary>
    /// Counts a record whose epoch is near an earthquake. Several threads call it, and the first record is the one named.
    /// </summary>
    public void NoteEarthquake(long order, string label, string warning)
    {
        lock (_lock)
        {
            _nearEarthquake++;
            if (_firstNearEarthquake is not { } first || order < first.Order)
            {
                _firstNearEarthquake = (order, $"{label}: {warning}");
            }
        }
    }

    /// <summary>Counts records that were converted with no height. Several threads call it.</summary>
    public void CountWithoutHeights(int records) => Interlocked.Add(ref _withoutHeights, records);

    /// <summary>Says so if a table's rows are drawn in latitude and longitude, although another form was asked for.</summary>
    public void NoteDrawnInDegrees()
    {
        if (Wanted.Form is CoordinateForm.Projected or CoordinateForm.Geocentric)
        {
            Remarks.Note(
                RemarkCodes.FormDiffers,
                $"The points are drawn in latitude and longitude. Their coordinates in {Wanted.Name} are among their attributes.");
        }
    }

    /// <summary>Adds what can be said only once every record has been seen.</summary>
    /// <param name="hadPositions">Whether any record had a position to convert.</param>
    public void End(bool hadPositions = true)
    {
        if (hadPositions && AwaitsGivenEpoch && Epochs is { WasGivenUsed: false })
        {
            Remarks.Unused(
                OptionName.Epoch,
                $"every {_file.Record} has an epoch of its own. To override those, write the epoch after the ITRF's name, "
                + "as in ITRF2020@2026.5");
        }

        // An empty cell shows in a table, but a missing Z does not show on a map.
        if (HasHeights && _withoutHeights > 0 && (Source.HeightDatum ?? Target.HeightDatum) is not null)
        {
            string lack = Invariant($"{_withoutHeights:N0} of the {_file.Record}s lack {(_file.IsGeometry ? "a Z" : "a height")}");
            Remarks.Say(
                RemarkCodes.HeightsMissing, isWarning: _file.GoesOnMap, $"{lack}, so only their horizontal positions are converted.");
        }

        if (_firstNearEarthquake is { } first)
        {
            string others = Invariant($" In all, {_nearEarthquake:N0} {_file.Record}s are that near an earthquake.");
            Remarks.Warn(RemarkCodes.NearEarthquake, _nearEarthquake > 1 ? first.Text + others : first.Text);
        }
    }

    private void Review()
    {
        ReviewOptions();
        ReviewGrid();
        ReviewEpochs();
        if (HasHeights)
        {
            ReviewHeights();
        }
        else
        {
            ReviewLackOfHeights();
        }
    }

    private void ReviewOptions()
    {
        Remarks.AddAll(Conversion.Remarks.Where(remark => !(_operation.UsesRowVelocities && remark.Option == OptionName.Model)));
        _choice?.ReviewUse(_models!, Remarks);
        if (_choice?.Version is { } version && version != ModelStore.LatestVersion && _file.GoesOnMap
            && Target is { Datum.IsDynamic: false, Datum.Frame: not null, Version: null } && _models!.Versions.Contains(null))
        {
            Remarks.Warn(
                RemarkCodes.VersionUnstated,
                $"The results are in version {version} of NZGD2000, but the output will not say so, and will be read as the latest. "
                + $"To label it, write {Wanted with { Version = version }}.",
                OptionName.ModelVersion);
        }

        if (_operation.UsesRowVelocities && !UsesRowVelocities)
        {
            Remarks.Unused(OptionName.RowVelocities, "no model is needed");
        }

        if (_operation.IncludesFactors && (_file.IsGeometry || Target.Projection is null))
        {
            Remarks.Unused(OptionName.Factors, _file.IsGeometry ? "it is for tables of points" : "the results are not projected");
        }

        if (_operation.PostSeismic is not null && _file.Solution is not { UsesPostSeismic: true })
        {
            Remarks.Unused(OptionName.PostSeismic, "no mark that it has terms for was carried to an epoch");
        }
    }

    private void ReviewGrid()
    {
        if (Target.Projection is not { } grid)
        {
            return;
        }

        if (Wanted.Form == CoordinateForm.Unstated)
        {
            Remarks.Note(
                RemarkCodes.GridKept,
                $"The results stay on the grid of {grid}. For latitude and longitude, set {OptionName.OutputForm} to geodetic.",
                OptionName.OutputForm);
        }

        if (CoordinateSystem.Of(grid).Datum is { Frame: not null } home && home != Target.Datum)
        {
            Remarks.Warn(
                RemarkCodes.GridForeign,
                $"The results are {Target.Datum} positions on the grid of {grid}. They are not {grid} coordinates.");
        }
    }

    private void ReviewEpochs()
    {
        ConversionStep? dated = Conversion.Route.Steps.FirstOrDefault(step => step.IsDated);
        if (Epochs is { Heading: { } heading })
        {
            if (Epochs.Given is not null || !Epochs.IsNamedEpoch || !Conversion.NeedsEpoch)
            {
                Remarks.Note(
                    RemarkCodes.EpochFromColumn,
                    $"Each {_file.Record}'s epoch comes from its '{heading}' {_file.Cell}, where that is not empty.",
                    column: heading);
            }
        }
        else if (dated?.Epoch is { } stated && Header.Has(Column.Epoch))
        {
            Remarks.Note(
                RemarkCodes.EpochFixed,
                $"The epoch {SystemText.Shortest(stated)} holds for every {_file.Record}, whatever its {_file.Cell}s say.");
        }
        else if (Epochs is { Given: { } given } && Header.Has(Column.Epoch))
        {
            Remarks.Note(
                RemarkCodes.EpochFixed,
                $"The epoch {SystemText.Shortest(given)} holds for every {_file.Record}, and their dates are not read. "
                + $"To read those, leave out {OptionName.Epoch}.",
                OptionName.Epoch);
        }

        if (dated is null && Source is { Datum.IsDynamic: false, Epoch: { } idle } && _operation.Source?.Epoch is null)
        {
            Remarks.Note(
                RemarkCodes.PartLeftOut,
                $"The file's epoch, {SystemText.Shortest(idle)}, is left out, since positions on {Source.Datum} do not change with time.");
        }

        if (AwaitsGivenEpoch && Epochs is null)
        {
            string overriding = Source.Epoch is not null && _operation.Source?.Epoch is null ? "the file's own epoch" : "the epoch after @";
            bool isOverridden = dated is not null || Source.Epoch is not null;
            Remarks.Unused(OptionName.Epoch, isOverridden ? $"{overriding} holds instead" : "the conversion does not depend on time");
        }

        if (NeedsOwnLabels && Epochs is null or { AreLacking: true })
        {
            Remarks.Warn(
                RemarkCodes.EpochMissing,
                $"The results have no epoch, so they cannot be converted on. To give one, write {Source.Datum}@EPOCH.");
        }
    }

    private void ReviewLackOfHeights()
    {
        bool wereAskedFor = (Source.HeightDatum ?? Target.HeightDatum) is not null;
        if (!wereAskedFor && !Moves && _file.UnreadHeights is null)
        {
            return;
        }

        string lack =
            _file.IsGeometry ? "The geometries have no Z" : $"There is no column of {Source.HeightDatum?.Name ?? "ellipsoidal"} height";
        string text = $"{lack}, so only the horizontal position is converted.";
        if (_file.UnreadHeights is { } unread)
        {
            text += $" '{unread}' passes through unchanged. A height above sea level is read if its datum is named, "
                + $"as in {Source.Datum}+EGM96.";
        }

        Remarks.Say(RemarkCodes.HeightsMissing, isWarning: wereAskedFor, text, column: _file.UnreadHeights);
    }

    private void ReviewHeights()
    {
        // A table whose own column names the datum keeps that column.
        if (Source.HeightDatum is { } left && Wanted is { HeightDatum: null, SaysEllipsoidal: false } && !ImpliesEllipsoidalHeights
            && (AdoptedHeights is null || _file.GoesOnMap))
        {
            Remarks.Warn(
                RemarkCodes.HeightDatumLeft,
                $"The heights are in {left}, and become ellipsoidal, because {Wanted.Name} names no height datum. "
                + $"To keep them, write {Wanted.Name}+{left}. If that is meant, write {Wanted.Name}+{SystemText.Ellipsoid}.",
                OptionName.Target);
        }

        if (Source.Datum != Target.Datum
            && Array.Find([Source, Target], side => side is { Datum.HasHeights: false, HeightDatum: null }) is { } old)
        {
            Remarks.Say(
                RemarkCodes.HeightsAssumed,
                isWarning: old == Source && (Target.Datum.IsDynamic || Target.Version is not null),
                $"{old.Datum} has no ellipsoidal heights, so the height on that side is NZGD2000's. "
                + $"For one above sea level, name its datum, as in {old.Name}+MOTUHT1953.");
        }
        else if (_file.UnlabelledHeights is { } holder && Source is { HeightDatum: null, Datum.IsDynamic: false }
            && !Source.SaysEllipsoidal && Target.HeightDatum is not null)
        {
            // GNSS gives ellipsoidal heights, but a file on a national datum as often holds levels, and the geoid would be taken off twice.
            Remarks.Note(
                RemarkCodes.HeightsAssumed,
                $"{holder} is read as ellipsoidal height. For a height above sea level, name its datum, as in {Source.Name}+NZVD2016.",
                OptionName.Source);
        }
    }
}
