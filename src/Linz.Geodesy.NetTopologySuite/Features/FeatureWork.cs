using Linz.Geodesy.Formats.Tables;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Converts features by a plan, a batch at a time, and gathers what there is to say once all have been seen.</summary>
internal sealed class FeatureWork(ConversionPlan plan, List<Field> fields, DateOrder dateOrder)
{
    // A decimal year is often rounded to this.
    private const double SameYears = 0.01;

    private readonly PositionAttributes _positions = new(plan, fields);
    private long _withoutGeometry, _otherEpochs;

    /// <summary>Whether the coordinates are rounded, as a table's are.</summary>
    public bool Rounds { get; init; }

    /// <summary>Whether each feature gains a last attribute, the epoch of its result.</summary>
    public bool LabelsEpochs { get; init; }

    public void Convert(List<Feature> features)
    {
        using var batch = new GeometryBatch(plan.Conversion, Rounds);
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
                    plan.CountWithoutHeights(batch.LacksHeight(place) ? 1 : 0);
                    _otherEpochs += HasOtherEpoch(feature) ? 1 : 0;
                    _positions.Update(feature, given);
                    NoteEarthquake(feature, given, epoch);
                }
            }

            if (LabelsEpochs)
            {
                feature.Values = [.. feature.Values, FieldValue.Of(feature.Geometry is null ? default : plan.SharedEpoch ?? epoch)];
            }
        }
    }

    public void End(long count, bool isLayer)
    {
        _positions.End();
        if (count == 0)
        {
            plan.Remarks.Say(RemarkCodes.GeometryMissing, isWarning: !isLayer, $"The {(isLayer ? "layer" : "file")} has no features.");
        }
        else if (_withoutGeometry > 0)
        {
            string text = Invariant($"{_withoutGeometry:N0} of the features came with no geometry, and pass through.");
            plan.Remarks.Say(RemarkCodes.GeometryMissing, isWarning: _withoutGeometry == count, text);
        }

        if (_otherEpochs > 0)
        {
            string heading = plan.OverriddenEpochs!.Heading!;
            plan.Remarks.Warn(
                RemarkCodes.EpochFixed,
                Invariant($"{_otherEpochs:N0} of the features have an '{heading}' that is not their layer's epoch, which is the one used."),
                column: heading);
        }

        plan.End(hadPositions: count > _withoutGeometry);
    }

    private Epoch EpochOf(Feature feature)
    {
        if (plan.Epochs is not { } epochs)
        {
            return default;
        }

        if (epochs.Of(epochs.Index < 0 ? null : feature.Values[epochs.Index].Text, dateOrder, out Epoch epoch) is { } problem)
        {
            feature.Fail(problem);
        }

        return epoch;
    }

    private bool HasOtherEpoch(Feature feature) => plan.OverriddenEpochs is { } epochs
        && epochs.Of(feature.Values[epochs.Index].Text, dateOrder, out Epoch own) is null && own.IsDefined
        && Math.Abs(own.DecimalYear - plan.Source.Epoch!.Value.DecimalYear) > SameYears;

    private void NoteEarthquake(Feature feature, Geometry given, Epoch epoch)
    {
        if (plan.Conversion.Earthquakes.MayApply(epoch)
            && given.Coordinates.Select(vertex => plan.Conversion.EarthquakeWarning(vertex.X, vertex.Y, vertex.Z, epoch)).OfType<string>()
                .FirstOrDefault() is { } warning)
        {
            plan.NoteEarthquake(feature.Number, Invariant($"Feature {feature.Number}"), warning);
        }
    }
}
