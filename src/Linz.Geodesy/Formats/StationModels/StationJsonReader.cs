using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Reads our own model file. People edit it by hand, so a name that is not known is refused.</summary>
internal static class StationJsonReader
{
    public static StationModel Read(LineReader lines)
    {
        var root = JsonInput.Read(lines);
        _ = root["format"].Text == StationJsonWriter.Format ? 0 : throw root["format"].Unexpected(StationJsonWriter.Format);
        if (root["format_version"].Integer is < StationJsonWriter.FirstVersion or > StationJsonWriter.LastVersion)
        {
            throw root["format_version"].Unexpected("1 or 2; a later file needs a later Linz.Geodesy");
        }

        root.AllowOnly(
            "format", "format_version", "code", "frame", "frame_assumed", "origin_m", "axes", "rms_mm", "terms", "excluded",
            "excluded_periods", "covariance");
        GeocentricPosition? origin = root.Optional("origin_m") is { } xyz ? new GeocentricPosition(Vector(xyz)) : null;
        StationModel model = TermKinds.Model(lines.Name, root["code"].Text, Array.ConvertAll(root["terms"].Items, Term), origin);
        return model with
        {
            Frame = root.Optional("frame") is { } frame ? Frame(frame) : null,
            IsFrameAssumed = root.Optional("frame_assumed")?.Boolean ?? false,
            Axes = root.Optional("axes") is { } axes ? [.. axes.Items.Select(Axis).Distinct().Order()] : model.Axes,
            Scatter = root.Optional("rms_mm") is { } rms ? Vector(rms) : null,
            ExcludedDays = Array.ConvertAll(root.Optional("excluded")?.Items ?? [], Excluded),
            ExcludedPeriods = Array.ConvertAll(root.Optional("excluded_periods")?.Items ?? [], Period),
            Covariance = root.Optional("covariance") is { } covariance ? Covariance(covariance, model) : null,
        };
    }

    private static Vector3D Vector(JsonInput list) =>
        list.Items is [var x, var y, var z] && new Vector3D(x.Number, y.Number, z.Number) is { Length: < 1e15 } vector
            ? vector
            : throw list.Unexpected("three numbers");

    private static ReferenceFrame Frame(JsonInput name) =>
        ReferenceFrame.TryParse(name.Text, out ReferenceFrame? frame) ? frame : throw name.Unexpected("a frame such as ITRF2020");

    private static StationAxis Axis(JsonInput name) => Word(name, Enum.GetValues<StationAxis>(), axis => axis.Word());

    private static T Word<T>(JsonInput word, T[] choices, Func<T, string> spell) =>
        Array.FindIndex(choices, choice => spell(choice).Equals(word.Text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? choices[index]
            : throw word.Unexpected($"one of {string.Join(", ", choices.Select(spell))}");

    private static ExcludedDay Excluded(JsonInput day)
    {
        day.AllowOnly("date", "comment");
        return new ExcludedDay(day["date"].Epoch, day.Optional("comment")?.Text);
    }

    private static ExcludedPeriod Period(JsonInput period)
    {
        period.AllowOnly("first", "last", "comment");
        return period["last"].Epoch >= period["first"].Epoch
            ? new ExcludedPeriod(period["first"].Epoch, period["last"].Epoch) { Comment = period.Optional("comment")?.Text }
            : throw period["last"].Unexpected("a date no earlier than the first");
    }

    private static StationTerm Term(JsonInput entry)
    {
        StationTerm term = Word(entry["type"], TermKinds.All, kind => kind.Kind);
        int[] slots = [.. Enumerable.Range(0, term.SlotCount)];
        string[] own = term is VelocityTerm ? ["reference_epoch"] : [];
        entry.AllowOnly(["type", "name", "mode", .. own, .. slots.Select(term.SlotName), "free", "held", "off"]);
        foreach (int slot in slots.Where(slot => slot >= term.AmplitudeCount || entry.Optional(term.SlotName(slot)) is not null))
        {
            JsonInput given = entry[term.SlotName(slot)];
            double value = term.IsDate(slot) ? given.Epoch.DaysSince2000 : given.Number;
            term = TermKinds.Refusal(term, slot, value) is { } expected ? throw given.Unexpected(expected) : term.With(slot, value);
        }

        FitMode[] modes = Enum.GetValues<FitMode>();
        foreach (FitMode mode in modes)
        {
            foreach (JsonInput name in entry.Optional(StationJsonWriter.Word(mode))?.Items ?? [])
            {
                term = term.With(Word(name, slots, term.SlotName), mode);
            }
        }

        term = entry.Optional("reference_epoch") is { } reference ? (VelocityTerm)term with { ReferenceEpoch = reference.Epoch } : term;
        return term with
        {
            Name = entry.Optional("name")?.Text,
            Mode = entry.Optional("mode") is { } whole ? Word(whole, modes, StationJsonWriter.Word) : FitMode.Free,
        };
    }

    private static CovarianceMatrix Covariance(JsonInput rows, StationModel model)
    {
        (int Term, int Slot)[] slots = StationModel.Slots(model.Terms);
        int[] places = [.. slots.Select(_ => -1)];
        var values = new List<double[]>();
        foreach (JsonInput row in rows.Items)
        {
            row.AllowOnly("term", "type", "parameter", "row");
            StationTerm? term = model.Terms.ElementAtOrDefault(row["term"].Integer);
            int slot = term?.Kind == row["type"].Text
                ? Word(row["parameter"], [.. Enumerable.Range(0, term.SlotCount)], term.SlotName)
                : throw row.Error("the term of that number is not of that type; after editing the terms, remove the covariance");
            ref int place = ref places[Array.IndexOf(slots, (row["term"].Integer, slot))];
            place = place < 0 ? values.Count : throw row.Error("the parameter is listed twice");
            values.Add(Array.ConvertAll(row["row"].Items, value => value.Number));
            if (values[^1].Length != values.Count || values[^1][^1] < 0 || values[^1].Any(value => Math.Abs(value) > 1e60))
            {
                throw row["row"].Unexpected(Invariant($"{values.Count} covariances, of which the last is a variance"));
            }
        }

        return StationModel.Spread(places, (row, column) => values[row][column]);
    }
}
