namespace Linz.Geodesy.Networks.Algebra;

/// <summary>An order of elimination kept for equations of one size that are factorised again and again, with the same elements.</summary>
/// <remarks>Any order gives the right solution, so it is enough to count the elements to tell whether it is still a good one.</remarks>
internal sealed class SharedOrder
{
    private Tuple<long, int[]>? _last;

    /// <inheritdoc cref="FillOrdering.Places"/>
    public int[] Places(List<int>[] neighbours)
    {
        long links = neighbours.Sum(own => (long)own.Count);
        return (_last is { } last && last.Item1 == links ? last : _last = Tuple.Create(links, FillOrdering.Places(neighbours))).Item2;
    }
}
