using Linz.Geodesy.Deformation;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>
/// Sorts the events that are listed for stations into the steps that are theirs, and those that are the sources' to explain.
/// </summary>
internal static class OwnSteps
{
    private const double SameEventDays = 1;

    /// <summary>The steps of each of a job's series.</summary>
    public static StepTerm[][] Of(SourceJob job, List<string> notes, List<string> warnings)
    {
        Epoch[] earthquakes =
            [.. job.Events.Where(each => each.History.Kind == SourceHistoryKind.Step).Select(each => each.History.Date!.Value)];
        EventTerm[][] listed =
        [
            .. job.Series.Select(series => series.Events.Concat(job.EquipmentChanges
                .Where(change => change.Code is null || Mark.CodeComparer.Equals(change.Code, series.Code))
                .Select(change => change.Term)).ToArray()),
        ];
        if (job.Series.Where((_, i) => !listed[i].All(IsOwn)).Select(series => series.Code).ToArray() is [_, ..] codes)
        {
            notes.Add($"The earthquakes and other ground motion listed for {MarkCodes.List(codes)} are left to the job's sources.");
        }

        if (job.EquipmentChanges.Count > 0 && job.EquipmentChanges.All(change => change.Code is { } code
            && !job.Series.Any(series => Mark.CodeComparer.Equals(series.Code, code))))
        {
            warnings.Add("None of the changes of equipment is at one of the job's stations.");
        }

        return Array.ConvertAll(listed, terms => terms.Where(IsOwn).Cast<StepTerm>().ToArray());

        // A step of unknown cause on the day of one of the job's earthquakes is that earthquake.
        bool IsOwn(EventTerm term) => term is StepTerm { Mode: not FitMode.Off } step && (step.Cause == StepCause.Equipment
            || (step.Cause == StepCause.Unknown && !earthquakes.Any(date => Math.Abs(step.Date.DaysSince(date)) <= SameEventDays)));
    }
}
