using System.Runtime.InteropServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>An order of the unknowns that keeps the Cholesky factor sparse, and the elements that the factor then has.</summary>
internal sealed class FactorPattern
{
    // A panel this wide stays in the processor's cache.
    private const int WidestPanel = 48;

    private readonly List<Supernode> _supernodes = [];

    public FactorPattern(NormalEquations equations)
        : this(equations, (equations.Order ?? new SharedOrder()).Places(Neighbours(equations)))
    {
    }

    /// <summary>The pattern under a given order of the blocks.</summary>
    public FactorPattern(NormalEquations equations, int[] blockPlaces)
    {
        int blockSize = equations.BlockSize, blocks = equations.Size / blockSize;
        Places = [.. Enumerable.Range(0, equations.Size)
            .Select(unknown => (blockPlaces[unknown / blockSize] * blockSize) + (unknown % blockSize))];
        Owners = new Supernode[equations.Size];

        List<int>[] below = Fill(equations, blockPlaces);
        for (int first = 0, end = 1; first < blocks; first = end++)
        {
            // A column joins the panel if its rows are just those that the column before passes on to it.
            while (end < blocks && (end - first) * blockSize < WidestPanel
                && below[end - 1].Count == below[end].Count + 1 && below[end - 1][0] == end)
            {
                end++;
            }

            int[] rows = new int[(below[first].Count + 1) * blockSize];
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i] = ((i < blockSize ? first : below[first][(i / blockSize) - 1]) * blockSize) + (i % blockSize);
            }

            _supernodes.Add(new Supernode(_supernodes.Count, (end - first) * blockSize, rows));
            Owners.AsSpan((first * blockSize)..(end * blockSize)).Fill(_supernodes[^1]);
        }
    }

    /// <summary>Each unknown's row and column in the factor.</summary>
    public int[] Places { get; }

    /// <summary>The supernode of each column of the factor.</summary>
    public Supernode[] Owners { get; }

    public IReadOnlyList<Supernode> Supernodes => _supernodes;

    /// <summary>A panel of zeros for each supernode.</summary>
    public double[][] NewPanels() => [.. _supernodes.Select(node => new double[node.Width * node.Height])];

    /// <summary>Where the element for two unknowns is kept.</summary>
    public (Supernode Node, int Offset) Find(int unknown, int other)
    {
        (int row, int column) = (Math.Max(Places[unknown], Places[other]), Math.Min(Places[unknown], Places[other]));
        Supernode node = Owners[column];
        return node.Rows.AsSpan().BinarySearch(row) is >= 0 and var place
            ? (node, ((column - node.First) * node.Height) + place)
            : throw new InvalidOperationException("The normal equations have no element for these two unknowns.");
    }

    /// <summary>The column of a later panel that belongs to one of a supernode's rows, which must be asked for in rising order.</summary>
    /// <remarks>From that row on, <paramref name="places"/> is left holding where each of the supernode's rows lies in it.</remarks>
    public Span<double> LaterColumn(double[][] panels, Supernode node, int row, int[] places)
    {
        Supernode owner = Owners[node.Rows[row]];
        if (node.Rows[row - 1] < owner.First)
        {
            owner.Locate(node.Rows.AsSpan(row), places.AsSpan(row));
        }

        return owner.Column(panels[owner.Index], node.Rows[row] - owner.First);
    }

    private static List<int>[] Neighbours(NormalEquations equations)
    {
        List<int>[] neighbours = [.. Enumerable.Range(0, equations.Size / equations.BlockSize).Select(_ => new List<int>())];
        for (int block = 0; block < neighbours.Length; block++)
        {
            foreach (int other in equations.BlockColumns(block).Where(other => other != block).Order())
            {
                neighbours[block].Add(other);
                neighbours[other].Add(block);
            }
        }

        return neighbours;
    }

    // Eliminating a column passes its other rows on to the column of its first row.
    private static List<int>[] Fill(NormalEquations equations, int[] places)
    {
        List<int>[] below = Array.ConvertAll(places, _ => new List<int>());
        for (int block = 0; block < places.Length; block++)
        {
            foreach (int other in equations.BlockColumns(block).Where(other => other != block))
            {
                below[Math.Min(places[block], places[other])].Add(Math.Max(places[block], places[other]));
            }
        }

        int[] seenIn = new int[places.Length];
        for (int column = 0; column < places.Length; column++)
        {
            List<int> rows = below[column];
            int count = 0;
            foreach (int row in CollectionsMarshal.AsSpan(rows))
            {
                if (seenIn[row] != column + 1)
                {
                    seenIn[row] = column + 1;
                    rows[count++] = row;
                }
            }

            CollectionsMarshal.SetCount(rows, count);
            rows.Sort();
            if (rows is [int parent, ..])
            {
                below[parent].AddRange(CollectionsMarshal.AsSpan(rows)[1..]);
            }
        }

        return below;
    }
}
