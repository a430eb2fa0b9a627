using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// The fastest path of a <see cref="GridDeformationModel"/>: one look-up for any epoch after its last earthquake has settled.
/// </summary>
/// <remarks>
/// From then on only the secular factor f changes, so the model is A + f(t) B. On the lattice made of every grid's lines, A and B are each
/// one <see cref="Facet"/> in a cell, so nothing is resampled. A cell is summed when a point first falls in it. Threads that race to do
/// that write the same numbers. A cell with vertical motion or no value is NaN, and its points are left to <see cref="GridBatch"/>.
/// </remarks>
internal sealed class SettledLattice
{
    // 16 MB of address space, of which only the cells in use are touched. The official model has about 80,000.
    private const int MostCells = 1 << 17, MostLines = 1 << 15;

    private readonly GridComponent[] _components;
    private readonly TimeFunction _secular;
    private readonly double[] _fixedFactors, _secularFactors;
    private readonly LatticeAxis _longitudes, _latitudes;
    private readonly Memory<double> _numbers;
    private readonly bool[] _isSummed;

    private SettledLattice(
        GridComponent[] components, TimeFunction secular, double[] fixedFactors, double[] secularFactors, LatticeAxis[] axes)
    {
        (_components, _secular, _fixedFactors, _secularFactors) = (components, secular, fixedFactors, secularFactors);
        (_longitudes, _latitudes) = (axes[0], axes[1]);
        _isSummed = new bool[_longitudes.Cells.Length * _latitudes.Cells.Length];

        // A cell that starts on a cache line is two fetches from memory, and any other is three.
        const int LineBytes = 64;
        int count = _isSummed.Length * Unsafe.SizeOf<Cell>() / sizeof(double);
        double[] numbers = GC.AllocateUninitializedArray<double>(count + (LineBytes / sizeof(double)), pinned: true);
        _numbers = numbers.AsMemory((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(numbers, 0) & (LineBytes - 1)) / sizeof(double), count);
    }

    private Span<Cell> Cells => MemoryMarshal.Cast<double, Cell>(_numbers.Span);

    /// <summary>The decimal year from which just one component changes, or infinity if there is none.</summary>
    public static double StartOf(GridComponent[] components)
    {
        double[] settles = Array.ConvertAll(components, component => component.Time.ConstantFrom);
        Array.Sort(settles);
        return settles is not [.., double.PositiveInfinity] ? double.PositiveInfinity : settles is [.., var last, _] ? last : 0;
    }

    /// <summary>Lays out the lattice, for components that have a <see cref="StartOf"/>. Returns null if it would be too fine.</summary>
    public static SettledLattice? TryCreate(GeographicBounds area, GridComponent[] components)
    {
        int secular = Array.FindIndex(components, component => double.IsPositiveInfinity(component.Time.ConstantFrom));
        (double[] fixedFactors, double[] secularFactors) = (new double[components.Length], new double[components.Length]);
        List<double> longitudes = [], latitudes = [];
        for (int index = 0; index < components.Length; index++)
        {
            (fixedFactors[index], secularFactors[index]) = index == secular ? (0, 1) : (components[index].Time.FinalFactor, 0);
            if (index == secular || fixedFactors[index] != 0)
            {
                components[index].AddLines(longitudes, latitudes);
            }
        }

        if (longitudes.Count + latitudes.Count > MostLines)
        {
            return null;
        }

        LatticeAxis[] axes = [new(longitudes, area.WestDegrees, area.EastDegrees), new(latitudes, area.SouthDegrees, area.NorthDegrees)];
        return axes[0].Cells.Length * axes[1].Cells.Length <= MostCells && Array.TrueForAll(axes, axis => axis.Cells.Length > 1)
            ? new SettledLattice(components, components[secular].Time, fixedFactors, secularFactors, axes)
            : null;
    }

    /// <summary>Answers a set of a block's points, which are within the area and late enough. Returns those that it could not.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ulong Evaluate(ulong points, ref DisplacementBlock block)
    {
        Span<(int Column, int Row)> found = stackalloc (int, int)[Lanes.Points];
        ((double Centre, double Half)[] columns, (double Centre, double Half)[] rows) = (_longitudes.Cells, _latitudes.Cells);
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            (int column, int row) = found[i] = (_longitudes.Find(block.Longitude.Values[i]), _latitudes.Find(block.Latitude.Values[i]));
            if (!Volatile.Read(ref _isSummed[(row * columns.Length) + column]))
            {
                Sum(column, row);
            }
        }

        // The cells come from main memory. In a short loop of their own, many are fetched at once.
        Lanes factors = default;
        _secular.At(ref block, ref factors);
        Span<Facet> facets = stackalloc Facet[Lanes.Points];
        Span<Cell> cells = Cells;
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            ref Cell cell = ref cells[(found[i].Row * columns.Length) + found[i].Column];
            facets[i].SetTo(cell.Fixed, cell.Secular, Vector128.Create(factors.Values[i]));
        }

        ulong missed = 0;
        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points) & (Lanes.Points - 1);
            (int column, int row) = found[i];
            ref Facet facet = ref facets[i];
            Pair half = Vector128.Create(columns[column].Half, rows[row].Half);
            Pair offset = Vector128.Create(block.Longitude.Values[i] - columns[column].Centre, block.Latitude.Values[i] - rows[row].Centre);
            Pair first = facet.At(offset), back = block.StepBack(i, first);
            if (!Vector128.LessThanAll(Vector128.Abs(offset) + Vector128.Abs(back), half))
            {
                missed |= 1UL << i;
            }
            else if (block.Iterates)
            {
                block.AnswerSecondPass(i, first, back, facet.At(offset + back), 0);
            }
            else
            {
                block.Answer(i, first, 0);
            }
        }

        return missed;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Sum(int column, int row)
    {
        int cell = (row * _longitudes.Cells.Length) + column;
        Cells[cell] = new Cell { Fixed = Level(_fixedFactors), Secular = Level(_secularFactors) };
        Volatile.Write(ref _isSummed[cell], true);

        Facet Level(double[] factors)
        {
            FacetSum sum = default;
            for (int index = 0; index < factors.Length; index++)
            {
                if (factors[index] != 0)
                {
                    _components[index].AddTo(ref sum, _latitudes.Cells[row].Centre, _longitudes.Cells[column].Centre, factors[index]);
                }
            }

            bool isLevel = (sum.Vertical.Value | sum.Vertical.PerEast | sum.Vertical.PerNorth | sum.Vertical.Twist) == Pair.Zero;
            return isLevel ? sum.Horizontal : new Facet { Value = Vector128.Create(double.NaN) };
        }
    }

    private struct Cell
    {
        public Facet Fixed, Secular;
    }
}
