using System.Runtime.InteropServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>Sparse symmetric normal equations, built up by adding to their elements in any order.</summary>
/// <param name="size">The number of unknowns: a multiple of the block size.</param>
/// <param name="nameOf">Names an unknown for a message, as in "the X velocity of AUCK".</param>
/// <param name="blockSize">The unknowns come in runs of this many that are stored and ordered together, which saves time.</param>
internal sealed class NormalEquations(int size, Func<int, string> nameOf, int blockSize = 1)
{
    // For each row of blocks, where each block on or left of the diagonal starts in the values.
    private readonly Dictionary<int, int>[] _starts = [.. Enumerable.Range(0, size / blockSize).Select(_ => new Dictionary<int, int>())];
    private double[] _values = new double[1024];
    private int _used;

    public int Size => size;

    public int BlockSize => blockSize;

    /// <summary>If set, it spares each factorisation after the first the search for an order.</summary>
    public SharedOrder? Order { get; set; }

    public double[] RightHandSide { get; } = new double[size];

    /// <summary>
    /// Adds to an element and so to its mirror image: call it once for each pair. Adding zero still reserves the element.
    /// </summary>
    public void Add(int row, int column, double value)
    {
        (row, column) = (Math.Max(row, column), Math.Min(row, column));
        Block(row / blockSize, column / blockSize)[(row % blockSize * blockSize) + (column % blockSize)] += value;
    }

    /// <summary>
    /// A block on or left of the diagonal, by rows, valid until the next call. Elements above the diagonal are never read.
    /// </summary>
    public Span<double> Block(int blockRow, int blockColumn)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(blockColumn, blockRow);
        ref int start = ref CollectionsMarshal.GetValueRefOrAddDefault(_starts[blockRow], blockColumn, out bool exists);
        if (!exists)
        {
            (start, _used) = (_used, _used + (blockSize * blockSize));
            if (_used > _values.Length)
            {
                Array.Resize(ref _values, checked(_used * 2));
            }
        }

        return _values.AsSpan(start, blockSize * blockSize);
    }

    /// <summary>Multiplies the weight of everything added so far.</summary>
    public void Scale(double factor)
    {
        Kernels.Scale(_values.AsSpan(0, _used), factor);
        Kernels.Scale(RightHandSide, factor);
    }

    /// <summary>Factorises the matrix as it stands. More can be added afterwards.</summary>
    /// <exception cref="EstimationException">The equations are singular. The message names an unknown that they leave free.</exception>
    public SparseFactor Factorise(CancellationToken cancellationToken = default) => new(this, nameOf, cancellationToken);

    /// <summary>The columns in which a row has blocks, up to the diagonal.</summary>
    public IEnumerable<int> BlockColumns(int blockRow) => _starts[blockRow].Keys;
}
