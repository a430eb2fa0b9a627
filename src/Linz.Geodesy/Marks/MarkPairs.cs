namespace Linz.Geodesy;

/// <summary>The marks that two sets share, matched by code and brought to the same epoch where their velocities allow.</summary>
internal sealed class MarkPairs
{
    private readonly List<string> _notes = [], _warnings = [];

    /// <summary>Matches two sets.</summary>
    /// <param name="first">One set, whose order the pairs keep.</param>
    /// <param name="second">The other.</param>
    /// <param name="exclude">Codes to leave out.</param>
    /// <param name="epoch">Where to compare. If null, marks that can move go to the epoch of those that cannot.</param>
    /// <param name="listed">Every code in the two sources, if some could not be put in the sets.</param>
    public MarkPairs(IEnumerable<Mark> first, IEnumerable<Mark> second, IEnumerable<string> exclude, Epoch? epoch, string[]? listed = null)
    {
        (Mark[] ones, Mark[] others) = ([.. first], [.. second]);
        var excluded = new HashSet<string>(exclude, Mark.CodeComparer);
        ILookup<string, Mark> byCode = others.ToLookup(mark => mark.Code, Mark.CodeComparer);
        Mark[] kept = [.. ones.Where(mark => !excluded.Contains(mark.Code))];
        MarkCodes.RefuseDuplicates(kept.Select(mark => mark.Code), "the first set");
        MarkCodes.RefuseDuplicates(others.Select(mark => mark.Code).Where(code => !excluded.Contains(code)), "the second set");
        (Mark First, Mark Second)[] pairs = [.. kept.SelectMany(mark => byCode[mark.Code], (mark, other) => (mark, other))];
        if (pairs.Length == 0)
        {
            throw new EstimationException(
                $"The two sets have no marks in common: the first has {MarkCodes.List(kept.Select(mark => mark.Code))}, "
                + $"and the second has {MarkCodes.List(byCode.Select(group => group.Key))}.");
        }

        Mark[] paired = [.. pairs.SelectMany(pair => (Mark[])[pair.Second, pair.First])];
        Epoch = epoch ?? paired.OrderBy(mark => mark.Velocity is not null).FirstOrDefault(mark => mark.Epoch is not null)?.Epoch;
        Pairs = [.. pairs.Select(pair => Align(pair.First, pair.Second, epoch))];

        string[] codes = [.. Codes(ones), .. Codes(others)];
        Array.ForEach(MarkCodes.NoteUnknown(excluded, listed ?? codes), Warn);
        if (codes.Except(Codes(paired).Concat(excluded), Mark.CodeComparer).ToArray() is [_, ..] alone)
        {
            _notes.Add($"In one set only: {MarkCodes.List(alone)}.");
        }

        if (Pairs.Max(pair => DaysApart(pair.First, pair.Second)) is >= 1 and var days)
        {
            Warn(Invariant($"The epochs differ by up to {days:N0} days, with no velocities to bridge them: the result holds that motion."));
        }
    }

    public (Mark First, Mark Second)[] Pairs { get; }

    /// <summary>The epoch of the comparison, or null if nothing states one.</summary>
    public Epoch? Epoch { get; }

    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Those of the notes that cast doubt on the result.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Matches two solutions, taking from a site that has several the one that applies at the epoch of the comparison.</summary>
    public static MarkPairs Of(CoordinateSolution first, CoordinateSolution second, IEnumerable<string> exclude, Epoch? epoch)
    {
        Epoch? choice = epoch ?? second.Marks.Concat(first.Marks).OrderBy(mark => mark.Velocity is not null)
            .FirstOrDefault(mark => mark.Epoch is not null)?.Epoch;
        (IReadOnlyList<Mark> ones, IReadOnlyList<Mark> others) = (Choose(first), Choose(second));
        string[] excluded = [.. exclude];
        var pairs = new MarkPairs(ones, others, excluded, epoch, [.. Codes(first.Marks), .. Codes(second.Marks)]);
        Account(first, ones, second);
        Account(second, others, first);
        return pairs;

        IReadOnlyList<Mark> Choose(CoordinateSolution solution) =>
            choice is { } at && solution.Sites.Any(site => site.HasLimits) ? solution.MarksAt(at) : solution.WithoutGuesses().Marks;

        void Account(CoordinateSolution solution, IReadOnlyList<Mark> chosen, CoordinateSolution partner)
        {
            ILookup<bool, string> lost = Codes(solution.Marks).Except(Codes(chosen).Concat(excluded), Mark.CodeComparer)
                .ToLookup(
                    solution.Sites.Where(site => site.IsEstimated).Select(site => site.Mark.Code).ToHashSet(Mark.CodeComparer).Contains);
            pairs._notes.AddRange(solution.Notes.Except(pairs._notes).ToArray());
            if (lost[false].Any())
            {
                pairs._notes.Add($"Left out of {solution.Name}, as first guesses with no flag: {MarkCodes.List(lost[false])}.");
            }

            if (lost[true].Intersect(Codes(partner.Marks), Mark.CodeComparer).ToArray() is [_, ..] between)
            {
                pairs.Warn($"Left out, because no one solution in {solution.Name} applies at {choice}: {MarkCodes.List(between)}.");
            }

            foreach (string warning in solution.Warnings.Append(solution.MissingPostSeismicWarning()).OfType<string>())
            {
                pairs.Warn(warning);
            }
        }
    }

    private static IEnumerable<string> Codes(IEnumerable<Mark> marks) => marks.Select(mark => mark.Code);

    private static double DaysApart(Mark first, Mark second) =>
        (first.Epoch, second.Epoch) is ({ } one, { } other) ? Math.Abs(one.DaysSince(other)) : 0;

    private static Mark Carry(Mark mark, Epoch? epoch) => mark.Epoch is { } own ? mark.CarriedTo(epoch ?? own) : mark;

    private void Warn(string warning)
    {
        if (!_warnings.Contains(warning))
        {
            _notes.Add(warning);
            _warnings.Add(warning);
        }
    }

    private (Mark, Mark) Align(Mark first, Mark second, Epoch? required) => (required, first.Velocity, second.Velocity) switch
    {
        ({ }, _, _) or (_, { }, { }) => (Carry(first, Epoch), Carry(second, Epoch)),
        (_, { }, null) => (Carry(first, second.Epoch), second),
        (_, null, { }) => (first, Carry(second, first.Epoch)),
        _ => (first, second),
    };
}
