using Linz.Geodesy.Formats.Series;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Builds a model from the files that the report's fitting program writes, one for each axis.</summary>
internal sealed class GnsModelReader
{
    private const int Offset = 0, Velocity = 1, Annual = 2, SemiAnnual = 3;

    private readonly List<StationTerm> _terms = [.. TermKinds.All[..4]];

    // The files list an event only on the axes where it applies, so events are matched by what they have in common.
    private readonly List<(StationTerm Shape, int LastAxis)> _events = [];

    public static StationModel Read(string code, params LineReader[] axes)
    {
        var reader = new GnsModelReader();
        foreach ((int axis, LineReader lines) in axes.Index())
        {
            reader.ReadAxis(lines, axis);
        }

        StationTerm[] terms =
            [.. reader._terms.Select(term => term is SeasonalTerm && IsUnused(term) ? term with { Mode = FitMode.Off } : term)];
        return TermKinds.Model(axes[0].Name, code, terms, null);

        static bool IsUnused(StationTerm term) => Enumerable.Range(0, term.SlotCount).All(slot => term.Slot(slot) == (0, FitMode.Held));
    }

    private static double[] Numbers(LineReader lines, int count, string expected)
    {
        string[] fields = lines.Records().FirstOrDefault() ?? throw lines.Error($"the file ends early; expected {expected}");
        return fields.Length >= count
            ? Array.ConvertAll(fields[..count], field => lines.Number(field, expected))
            : throw lines.WrongCount(fields, expected);
    }

    private static FitMode Mode(LineReader lines, double flag) =>
        flag switch { 0 => FitMode.Held, 1 => FitMode.Free, _ => throw lines.Unexpected(Invariant($"{flag}"), "a flag of 0 or 1") };

    // Rates are in millimetres a day.
    private static StationTerm With(LineReader lines, StationTerm term, int slot, double value, double flag) =>
        TermKinds.Refusal(term, slot, value) is { } expected
            ? throw lines.Unexpected(Invariant($"{value}"), expected)
            : term.With(slot, term.IsRate && slot < term.AmplitudeCount ? value * StationTerm.DaysPerYear : value, Mode(lines, flag));

    private void ReadAxis(LineReader lines, int axis)
    {
        // A title, and the first and last days.
        for (int skip = 0; skip < 3; skip++)
        {
            lines.ReadLine();
        }

        (int, int)[] basics = [(Offset, 0), (Velocity, 0), (Annual, 0), (Annual, 1), (SemiAnnual, 0), (SemiAnnual, 1)];
        foreach ((int term, int basis) in basics)
        {
            double[] given = Numbers(lines, 2, $"the {_terms[term]} and its flag");
            _terms[term] = With(lines, _terms[term], (3 * basis) + axis, given[0], given[1]);
        }

        foreach (string kind in (string[])["velocity_change", "equipment_offset", "tectonic_offset", "exponential_decay", "slow_slip"])
        {
            double count = Numbers(lines, 1, $"the number of {kind} terms")[0];
            if (!double.IsInteger(count) || count is < 0 or > StationModel.MostTerms)
            {
                throw lines.Unexpected(Invariant($"{count}"), Invariant($"from 0 to {StationModel.MostTerms} {kind} terms"));
            }

            for (int index = 0; index < count; index++)
            {
                ReadEvent(lines, axis, TermKinds.Find(kind)!);
            }
        }
    }

    private void ReadEvent(LineReader lines, int axis, StationTerm shape)
    {
        double[] given = shape is TransientTerm
            ? Numbers(lines, 5, "day, rate, amount and two flags")
            : Numbers(lines, 3, "day, amount and flag");
        double amount = given[given.Length / 2];
        shape = With(lines, shape, EventTerm.DateSlot, given[0], 0);
        if (shape is SlowSlipTerm)
        {
            // The report's slow slip runs from minus to plus half its amount, and a negative rate reverses it.
            (amount, given[1]) = (amount * Math.Sign(given[1]), Math.Abs(given[1]));
            _terms[Offset] = _terms[Offset].With(axis, _terms[Offset].Slot(axis).Value - (amount / 2));
        }

        if (shape is TransientTerm)
        {
            shape = With(lines, shape, EventTerm.LengthSlot, LinzXml.CovarianceScale(shape, EventTerm.LengthSlot) / given[1], given[3]);
        }

        int index = _events.FindIndex(known => known.Shape == shape && known.LastAxis < axis);
        if (index < 0)
        {
            index = _events.Count;
            _events.Add(default);
            _terms.Add(Enumerable.Range(0, 3).Aggregate(shape, (term, slot) => term.With(slot, FitMode.Held)));
        }

        _events[index] = (shape, axis);
        index += SemiAnnual + 1;
        _terms[index] = With(lines, _terms[index], axis, amount, given[^1]);
    }
}
