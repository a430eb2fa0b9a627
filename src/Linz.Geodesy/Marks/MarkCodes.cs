namespace Linz.Geodesy;

/// <summary>Checks on the codes of marks, and their wording in messages.</summary>
internal static class MarkCodes
{
    private const int MostListed = 12;

    public static string List(IEnumerable<string> codes) => codes.ToArray() switch
    {
        [] => "none",
        { Length: <= MostListed } few => string.Join(", ", few),
        var many => Invariant($"{string.Join(", ", many[..MostListed])} and {many.Length - MostListed} more"),
    };

    public static void RefuseDuplicates(IEnumerable<string> codes, string where)
    {
        if (codes.CountBy(code => code, Mark.CodeComparer).Where(code => code.Value > 1).ToArray() is [_, ..] repeated)
        {
            throw new EstimationException(
                $"Duplicate codes in {where}: {List(repeated.Select(code => code.Key))}. Rename or exclude them.");
        }
    }

    /// <summary>A note on any excluded code that matches nothing, which is probably a typing slip.</summary>
    public static string[] NoteUnknown(IEnumerable<string> excluded, IEnumerable<string> codes) =>
        excluded.Except(codes, Mark.CodeComparer).ToArray() is [_, ..] unknown
            ? [$"{OptionName.ExcludedCodes} had no effect on some codes. Excluded but not found: {List(unknown)}."]
            : [];
}
