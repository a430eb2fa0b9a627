using System.Runtime.InteropServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>An order of elimination that keeps a Cholesky factor sparse, chosen greedily.</summary>
/// <remarks>
/// <para>
/// The matrix is a graph with an edge for each element off the diagonal. Eliminating a node joins all its neighbours to each other, and
/// the new edges are the fill. So that the graph never grows, such a clique is kept as a list of its members, under the number of the
/// node that made it. A node then has plain neighbours and cliques, and eliminating it merges them all into one new clique P.
/// </para>
/// <para>
/// Counting a node's neighbours exactly would need the union of its cliques. The bound of Amestoy, Davis and Duff (1996), "An approximate
/// minimum degree ordering algorithm", needs only their sizes: d = |P| + Σ |C \ P| + the plain neighbours, over its other cliques C,
/// and without itself. The c of those that are in P are joined already, so its fill f is at most (d(d - 1) - c(c - 1)) / 2.
/// </para>
/// <para>
/// Nodes with the same neighbours are merged and go together, so every size is a sum of weights w. No one rule for the next node
/// is best on every graph: the least d wins on square grids, and rules on f are up to a sixth better on long ones and on surveys. So
/// each of <see cref="Rules"/> is run, and the smallest factor wins.
/// </para>
/// <para>
/// The order changes the time and the memory of a solve, and its result only by rounding.
/// </para>
/// </remarks>
internal sealed class FillOrdering
{
    // A node with more than this times √n neighbours, such as a station that is in every session, would be visited at every step
    // and come last in the end. So it is put last at the start.
    private const double CrowdedFactor = 10;

    // From d, f and w: the degree; the fill less the edges that go; and the fill, shared in part among the nodes that cause it.
    // Ties go to the latest node, which keeps the work in one place, or to the earliest, which spreads it.
    private static readonly Rule[] Rules =
    [
        new((degree, _, _) => degree, PrefersLatest: true),
        new((degree, fill, weight) => fill - (degree * weight), PrefersLatest: false),
        new((_, fill, weight) => fill / Math.Sqrt(weight), PrefersLatest: false),
    ];

    private readonly Rule _rule;
    private readonly Node[] _nodes;
    private readonly PriorityQueue<Node, Key> _queue = new();
    private readonly List<Node> _eliminated = [];
    private readonly Dictionary<long, Node> _firstWithHash = [];
    private int _left, _queued;
    private double _elements;

    private FillOrdering(List<int>[] neighbours, Rule rule)
    {
        _rule = rule;
        double crowded = CrowdedFactor * Math.Sqrt(neighbours.Length);
        _nodes = [.. neighbours.Select((own, index) => new Node(index) { Weight = own.Count > crowded ? 0 : 1 })];
        foreach (Node node in _nodes.Where(node => node.Weight > 0))
        {
            node.Neighbours.AddRange(neighbours[node.Index].Select(index => _nodes[index]).Where(other => other.Weight > 0));
            (node.Degree, _left) = (node.Neighbours.Count, _left + 1);
            Queue(node, joined: 0);
        }

        // A key that rises stays in the queue as it was until it comes to the front, as most change many times before then.
        while (_left > 0 && _queue.TryDequeue(out Node? node, out Key key))
        {
            if (node.Weight > 0 && key.Recency == node.Key.Recency)
            {
                Eliminate(node);
            }
            else if (node.Weight > 0 && key.Recency == node.Queued.Recency)
            {
                _queue.Enqueue(node, node.Queued = node.Key);
            }
        }
    }

    /// <summary>Each node's place in the order.</summary>
    /// <param name="neighbours">The others that each node shares an element with, in rising order.</param>
    public static int[] Places(List<int>[] neighbours) =>
        Rules.Select(rule => new FillOrdering(neighbours, rule)).MinBy(ordering => ordering._elements)!.Postorder();

    private static double Pairs(double count) => count * (count - 1) / 2;

    /// <summary>Makes the pivot's clique from its neighbours and the members of its cliques, which it absorbs.</summary>
    private static void FormClique(Node pivot)
    {
        pivot.Cliques.RemoveAll(clique => clique.AbsorbedBy is not null);
        foreach (List<Node> part in pivot.Cliques.Select(clique => clique.Members).Append(pivot.Neighbours))
        {
            foreach (Node node in part)
            {
                if (node.Weight > 0 && node.SeenBy != pivot)
                {
                    (node.SeenBy, pivot.Size) = (pivot, pivot.Size + node.Weight);
                    pivot.Members.Add(node);
                }
            }
        }

        pivot.Cliques.ForEach(clique => clique.AbsorbedBy = pivot);
    }

    /// <summary>Finds |C \ P| for every clique C that meets the pivot's, by taking each member of P off the size of its cliques.</summary>
    private static void MeasureCliques(Node pivot)
    {
        foreach (Node member in pivot.Members)
        {
            foreach (Node clique in member.Cliques)
            {
                (clique.Outside, clique.SeenBy) = ((clique.SeenBy == pivot ? clique.Outside : clique.Size) - member.Weight, pivot);
            }
        }
    }

    /// <summary>Drops the links of a member that the pivot's clique now stands for, and counts its neighbours outside that.</summary>
    private static void Prune(Node member, Node pivot)
    {
        (member.Outside, member.Hash) = (0, 0);
        int kept = 0;
        Span<Node> links = CollectionsMarshal.AsSpan(member.Cliques);
        foreach (Node clique in links)
        {
            if (clique.AbsorbedBy is null && clique.Outside > 0)
            {
                (member.Outside, member.Hash, links[kept++]) = (member.Outside + clique.Outside, member.Hash + clique.Index, clique);
            }
            else
            {
                clique.AbsorbedBy ??= pivot;
            }
        }

        CollectionsMarshal.SetCount(member.Cliques, kept);
        kept = 0;
        links = CollectionsMarshal.AsSpan(member.Neighbours);
        foreach (Node other in links)
        {
            if (other.Weight > 0 && other.SeenBy != pivot)
            {
                (member.Outside, member.Hash, links[kept++]) = (member.Outside + other.Weight, member.Hash + other.Index, other);
            }
        }

        CollectionsMarshal.SetCount(member.Neighbours, kept);
        member.Cliques.Add(pivot);
    }

    // Cliques are listed in the order of their making and neighbours in that of the input, so twins have equal lists.
    private void MergeTwins(List<Node> members)
    {
        _firstWithHash.Clear();
        foreach (Node node in members)
        {
            if (!_firstWithHash.TryAdd(node.Hash, node) && _firstWithHash[node.Hash] is var twin
                && twin.Cliques.SequenceEqual(node.Cliques) && twin.Neighbours.SequenceEqual(node.Neighbours))
            {
                (twin.Weight, node.Weight) = (twin.Weight + node.Weight, 0);
                twin.Merged.AddRange(node.Merged);
            }
        }

        members.RemoveAll(node => node.Weight == 0);
    }

    private void Eliminate(Node pivot)
    {
        (_left, pivot.Weight) = (_left - pivot.Weight, 0);
        _eliminated.Add(pivot);
        FormClique(pivot);
        MeasureCliques(pivot);
        pivot.Members.ForEach(member => Prune(member, pivot));

        // A member with no neighbour outside the clique adds no fill, and goes with the pivot.
        foreach (Node member in pivot.Members.Where(member => member.Outside == 0))
        {
            (_left, pivot.Size, member.Weight) = (_left - member.Weight, pivot.Size - member.Weight, 0);
            pivot.Merged.AddRange(member.Merged);
        }

        pivot.Members.RemoveAll(member => member.Weight == 0);
        _elements += Pairs(pivot.Merged.Count + 1) + ((double)pivot.Merged.Count * pivot.Size);
        MergeTwins(pivot.Members);
        foreach (Node member in pivot.Members)
        {
            int joined = pivot.Size - member.Weight;
            member.Degree = Math.Min(Math.Min(member.Degree, member.Outside) + joined, _left - member.Weight);
            Queue(member, joined);
        }
    }

    private void Queue(Node node, int joined)
    {
        double cost = _rule.Cost(node.Degree, Pairs(node.Degree) - Pairs(joined), node.Weight);
        node.Key = new Key(cost, _rule.PrefersLatest ? -++_queued : ++_queued);
        if (node.Key.CompareTo(node.Queued) < 0)
        {
            _queue.Enqueue(node, node.Queued = node.Key);
        }
    }

    /// <summary>Puts each clique straight after those that it absorbed. That adds no fill, and lets columns form supernodes.</summary>
    private int[] Postorder()
    {
        (int[] places, int[] sizes, int[] ends) = (new int[_nodes.Length], new int[_nodes.Length + 1], new int[_nodes.Length + 1]);
        foreach (Node node in _eliminated)
        {
            sizes[Parent(node)] += sizes[node.Index] += node.Merged.Count;
        }

        Array.Fill(places, -1);
        int next = ends[^1] = sizes[^1];
        foreach (Node node in Enumerable.Reverse(_eliminated))
        {
            int first = ends[node.Index] = ends[Parent(node)] - node.Merged.Count;
            ends[Parent(node)] -= sizes[node.Index];
            node.Merged.ForEach(index => places[index] = first++);
        }

        return Array.ConvertAll(places, place => place < 0 ? next++ : place);

        int Parent(Node node) => node.AbsorbedBy?.Index ?? _nodes.Length;
    }

    private readonly record struct Key(double Cost, int Recency) : IComparable<Key>
    {
        public int CompareTo(Key other) => Cost < other.Cost ? -1 : Cost > other.Cost ? 1 : Recency.CompareTo(other.Recency);
    }

    private sealed record Rule(Func<double, double, double, double> Cost, bool PrefersLatest);

    /// <summary>A node of the graph, which becomes a clique when it is eliminated.</summary>
    private sealed class Node(int index)
    {
        public int Index => index;

        /// <summary>The unknowns that it stands for.</summary>
        public List<int> Merged { get; } = [index];

        /// <summary>How many those are, or zero once it is merged or eliminated.</summary>
        public int Weight { get; set; }

        public List<Node> Neighbours { get; } = [];

        public List<Node> Cliques { get; } = [];

        /// <summary>The bound d on the weight of all its neighbours.</summary>
        public int Degree { get; set; }

        /// <summary>Its present key, and the least that it has in the queue.</summary>
        public Key Key { get; set; }

        public Key Queued { get; set; } = new(double.PositiveInfinity, 0);

        /// <summary>As a clique: its nodes, their weight, and the later clique that holds them all.</summary>
        public List<Node> Members { get; } = [];

        public int Size { get; set; }

        public Node? AbsorbedBy { get; set; }

        /// <summary>The last pivot to visit it, the weight that it reached outside that clique, and a sum of its links.</summary>
        public Node? SeenBy { get; set; }

        public int Outside { get; set; }

        public long Hash { get; set; }
    }
}
