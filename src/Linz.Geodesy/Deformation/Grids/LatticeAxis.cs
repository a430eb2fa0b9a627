using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>One axis of a lattice whose lines are unevenly spaced.</summary>
internal sealed class LatticeAxis
{
    // Lines this close, about 1 mm, are one line that two files round differently. A cell stops short of its lines by as much.
    private const double SameLineDegrees = 1e-8;

    private const int Buckets = 4096;

    private readonly double _start, _bucketsPerDegree;

    // For each of many equal buckets, the cell in which it starts.
    private readonly ushort[] _firstCell = new ushort[Buckets + 1];

    /// <summary>Makes the cells between some lines, leaving out any that are beyond the ends.</summary>
    public LatticeAxis(List<double> lines, double start, double end)
    {
        lines.Add(end);
        lines.Sort();
        var cells = new List<(double Centre, double Half)>();
        double last = start;
        foreach (double line in lines)
        {
            if (line <= end && line - last > SameLineDegrees)
            {
                cells.Add(((last + line) / 2, ((line - last) / 2) - SameLineDegrees));
                last = line;
            }
        }

        (Cells, _start, _bucketsPerDegree) = ([.. cells, (end, -1)], start, Buckets / (end - start));
        for (int bucket = 0, cell = 0; bucket <= Buckets; bucket++)
        {
            while (cell < cells.Count - 1 && cells[cell].Centre + cells[cell].Half < start + (bucket / _bucketsPerDegree))
            {
                cell++;
            }

            _firstCell[bucket] = (ushort)cell;
        }
    }

    /// <summary>Each cell's middle and half its width. One more, which holds nothing, comes after the last.</summary>
    public (double Centre, double Half)[] Cells { get; }

    /// <summary>The cell of a place between the ends. Where cells are finer than buckets it may be a neighbour, so check it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double place)
    {
        int cell = _firstCell[double.ConvertToIntegerNative<int>((place - _start) * _bucketsPerDegree)];
        return cell + (place - Cells[cell].Centre > Cells[cell].Half ? 1 : 0);
    }
}
