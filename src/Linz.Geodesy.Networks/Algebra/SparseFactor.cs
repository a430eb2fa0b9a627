using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>The Cholesky factor of <see cref="NormalEquations"/>. It is safe to share between threads.</summary>
/// <remarks>
/// <para>
/// With the unknowns in the order of <see cref="FillOrdering"/>, N = L Lᵀ. Split N into the columns of the first <see cref="Supernode"/>
/// and the rest. Then N₁₁ = L₁₁L₁₁ᵀ and L₂₁ = N₂₁L₁₁⁻ᵀ, which <see cref="FactorisePanel"/> finds together; and what is left to factorise is
/// N₂₂ - L₂₁L₂₁ᵀ, which <see cref="UpdateLaterPanels"/> forms in place. Nearly all the work is in that product, and as a panel is dense it
/// runs in the processor's vector registers. A solution is then Ly = b forwards and Lᵀx = y backwards.
/// </para>
/// <para>
/// A positive definite matrix needs no pivoting, and the relative error of x is about 2⁻⁵³ times the condition number of N once its
/// diagonal is scaled to 1. CSparse's factorisation works a scalar at a time, and hides both the factor, which the covariances need,
/// and the pivot that failed, which names the unknown at fault.
/// </para>
/// </remarks>
internal sealed class SparseFactor
{
    // A pivot that has lost this much of its diagonal is round-off: the unknown depends on those before it.
    private const double LeastPivot = 1e-12;

    private readonly FactorPattern _pattern;
    private readonly double[][] _panels;

    public SparseFactor(NormalEquations equations, Func<int, string> nameOf, CancellationToken cancellationToken)
    {
        _pattern = new FactorPattern(equations);
        _panels = _pattern.NewPanels();
        Load(equations);
        double[] diagonal = [.. _pattern.Owners.Select((node, i) => node.Column(_panels[node.Index], i - node.First)[i - node.First])];
        (double[] work, int[] places) = (new double[Kernels.Group * equations.Size], new int[equations.Size]);
        foreach (Supernode node in _pattern.Supernodes)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (FactorisePanel(node, diagonal) is { } failed)
            {
                throw new EstimationException($"The data do not determine {nameOf(Array.IndexOf(_pattern.Places, failed))}.");
            }

            UpdateLaterPanels(node, work, places);
        }
    }

    /// <summary>Solves the equations for a right-hand side. A unit vector gives a column of the inverse.</summary>
    public double[] Solve(ReadOnlySpan<double> rightHandSide)
    {
        int[] places = _pattern.Places;
        (double[] x, double[] work) = (new double[places.Length], new double[places.Length]);
        for (int unknown = 0; unknown < places.Length; unknown++)
        {
            x[places[unknown]] = rightHandSide[unknown];
        }

        foreach (Supernode node in _pattern.Supernodes)
        {
            Substitute(node, x, work, forward: true);
        }

        foreach (Supernode node in _pattern.Supernodes.Reverse())
        {
            Substitute(node, x, work, forward: false);
        }

        return Array.ConvertAll(places, place => x[place]);
    }

    /// <summary>The elements of the inverse wherever the equations have one, for about twice the cost of factorising.</summary>
    public SelectedInverse Invert(CancellationToken cancellationToken = default) => new(_pattern, _panels, cancellationToken);

    private void Load(NormalEquations equations)
    {
        int size = equations.BlockSize;
        for (int blockRow = 0; blockRow < equations.Size / size; blockRow++)
        {
            foreach (int blockColumn in equations.BlockColumns(blockRow))
            {
                ReadOnlySpan<double> block = equations.Block(blockRow, blockColumn);
                (Supernode node, int corner) = _pattern.Find(blockRow * size, blockColumn * size);
                bool mirrored = _pattern.Places[blockRow * size] < _pattern.Places[blockColumn * size];
                (int rowStep, int columnStep) = mirrored ? (node.Height, 1) : (1, node.Height);
                for (int row = 0; row < size; row++)
                {
                    for (int column = 0; column < size; column++)
                    {
                        _panels[node.Index][corner + (row * rowStep) + (column * columnStep)] = block[(row * size) + column];
                    }
                }
            }
        }
    }

    /// <summary>Returns the column whose pivot failed, if one did.</summary>
    private int? FactorisePanel(Supernode node, double[] diagonal)
    {
        double[] panel = _panels[node.Index];
        for (int j = 0; j < node.Width; j++)
        {
            Span<double> column = node.Column(panel, j)[j..];
            for (int k = 0; k < j; k++)
            {
                ReadOnlySpan<double> earlier = node.Column(panel, k)[j..];
                Kernels.AddMultiple(column, -earlier[0], earlier);
            }

            if (!(column[0] > LeastPivot * Math.Abs(diagonal[node.First + j])))
            {
                return node.First + j;
            }

            Kernels.Scale(column, 1 / Math.Sqrt(column[0]));
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateLaterPanels(Supernode node, double[] work, int[] places)
    {
        for (int t = node.Width; t < node.Height; t++)
        {
            (int inGroup, int length) = ((t - node.Width) % Kernels.Group, node.Height - t);
            if (inGroup == 0)
            {
                Kernels.OuterProducts(work, _panels[node.Index].AsSpan(t), length, node.Height, node.Width);
            }

            ReadOnlySpan<double> update = work.AsSpan((inGroup * (length + inGroup)) + inGroup, length);
            Span<double> target = _pattern.LaterColumn(_panels, node, t, places);
            if (places[node.Height - 1] - places[t] == length - 1)
            {
                Kernels.AddMultiple(target.Slice(places[t], length), -1, update);
                continue;
            }

            for (int i = 0; i < update.Length; i++)
            {
                target[places[t + i]] -= update[i];
            }
        }
    }

    private void Substitute(Supernode node, double[] x, double[] work, bool forward)
    {
        if (forward && !x.AsSpan(node.First, node.Width).ContainsAnyExcept(0.0))
        {
            return;
        }

        Span<double> part = work.AsSpan(0, node.Height);
        for (int i = 0; i < part.Length; i++)
        {
            part[i] = x[node.Rows[i]];
        }

        for (int step = 0; step < node.Width; step++)
        {
            int j = forward ? step : node.Width - 1 - step;
            ReadOnlySpan<double> column = node.Column(_panels[node.Index], j);
            part[j] = (part[j] - (forward ? 0 : Kernels.Dot(part[(j + 1)..], column[(j + 1)..]))) / column[j];
            if (forward)
            {
                Kernels.AddMultiple(part[(j + 1)..], -part[j], column[(j + 1)..]);
            }
        }

        for (int i = 0; i < (forward ? node.Height : node.Width); i++)
        {
            x[node.Rows[i]] = part[i];
        }
    }
}
