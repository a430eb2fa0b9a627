using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Converts features by a plan, a batch at a time, and gathers what there is to say once all have been seen.</summary>
internal sealed class FeatureWork(FeaturePlan plan)
{
    private readonly TableRow _epochCell = new(plan.Layout.Header, TableRow.Rewritten, plan.Text, strict: false);
    private readonly PositionAttributes _positions = new(plan);
    private (long Feature, string? Warning, long Count) _nearEarthquake;
    private long _withoutGeometry, _withoutHeights;

    public void Convert(List<Feature> features)
    {
        using var batch = new GeometryBatch(plan.Conversion, rounds: plan.Format != FeatureFormat.Shapefile);
        var places = new (int Place, Epoch Epoch)[features.Count];
        foreach ((int index, Feature feature) in features.Index())
        {
            _withoutGeometry += feature is { Geometry: null, Problem: null } ? 1 : 0;
            Epoch epoch = feature.Geometry is null ? default : EpochOf(feature);
            places[index] = (feature.Geometry is null ? -1 : batch.Add(feature.Geometry, epoch), epoch);
        }

        batch.Run();
        foreach ((Feature feature, (int place, Epoch epoch)) in features.Zip(places))
        {
            if (feature.Geometry is { } given)
            {
                feature.Geometry = batch.Result(place, out VertexFailure failure);
                if (feature.Geometry is null)
                {
                    feature.Fail(failure.Explain(plan.Conversion, epoch));
                }
                else
                {
                    _withoutHeights += batch.LacksHeight(place) ? 1 : 0;
                    _positions.Update(feature, given);
                    NoteEarthquake(feature, given, epoch);
                }
            }

            if (plan.Fields.Count > feature.Values.Length)
            {
                feature.Values = [.. feature.Values, Label(feature.Geometry is null ? default : plan.StatedEpoch ?? epoch)];
            }
        }
    }

    public void End(long count)
    {
        _positions.End();
        if (count == 0 || _withoutGeometry > 0)
        {
            plan.Layout.Remark(
                count == 0 ? "The file has no features."
                    : Invariant($"{_withoutGeometry:N0} of the features came with no geometry, and pass through."),
                isWarning: _withoutGeometry == count);
        }

        plan.WarnIf(
            plan.HasHeights && _withoutHeights > 0 && (plan.Conversion.Source.HeightDatum ?? plan.Target.HeightDatum) is not null,
            Invariant($"{_withoutHeights:N0} of the features lack a Z, so only their horizontal positions are converted."));
        plan.WarnIf(
            plan.Epochs is { Given: not null, WasGivenUsed: false } && count > _withoutGeometry,
            "ConversionOperation.Epoch had no effect: every feature has an epoch of its own. "
            + "To override those, write the epoch after the ITRF's name, as in ITRF2020@2026.5.");
        plan.WarnIf(
            _nearEarthquake.Count > 0,
            Invariant($"Feature {_nearEarthquake.Feature}: {_nearEarthquake.Warning}")
            + (_nearEarthquake.Count > 1 ? Invariant($" In all, {_nearEarthquake.Count:N0} features are that near an earthquake.") : ""));
    }

    private static FieldValue Label(Epoch epoch) => !epoch.IsDefined ? new(ValueKind.Null)
        : SystemText.Shortest(epoch) is var text && text.Contains('-') ? new(ValueKind.Text, text)
        : new(ValueKind.Number, text);

    private Epoch EpochOf(Feature feature)
    {
        if (plan.Epochs is not { } epochs)
        {
            return default;
        }

        _epochCell.Load(
            epochs.Index < 0 ? "" : TableRow.Record([.. new string?[epochs.Index], feature.Values[epochs.Index].Text]), feature.Line);
        Epoch epoch = epochs.Of(_epochCell);
        if (_epochCell.Problem is { } problem)
        {
            feature.Fail(problem);
        }

        return epoch;
    }

    private void NoteEarthquake(Feature feature, Geometry given, Epoch epoch)
    {
        if (plan.Conversion.Earthquakes.MayApply(epoch)
            && given.Coordinates.Select(vertex => plan.Conversion.EarthquakeWarning(vertex.X, vertex.Y, vertex.Z, epoch)).OfType<string>()
                .FirstOrDefault() is { } warning)
        {
            _nearEarthquake =
                _nearEarthquake.Count == 0 ? (feature.Number, warning, 1) : _nearEarthquake with { Count = _nearEarthquake.Count + 1 };
        }
    }
}
