using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>The inverse of the normal matrix at the elements that its factor has, which include all those that were added to.</summary>
/// <remarks>
/// <para>
/// This is Takahashi's recurrence. With N = L Lᵀ and Z = N⁻¹, Z L = L⁻ᵀ, which is zero below its diagonal and 1 / Lⱼⱼ on it. So for i ≥ j
/// </para>
/// <code>Zᵢⱼ = (δᵢⱼ / Lⱼⱼ - Σₖ Zᵢₖ Lₖⱼ) / Lⱼⱼ,     over the rows k > j that column j of L has.</code>
/// <para>
/// Any two rows of one column of L also meet in a later column, so Z is needed only where L has elements, and is found from the last
/// column to the first. <see cref="MultiplyByLaterPanels"/> sums over the k below a supernode, for all its columns at once, and
/// <see cref="FinishPanel"/> over those within it. Nothing is approximated: the error is the rounding of a solve.
/// </para>
/// </remarks>
internal sealed class SelectedInverse
{
    private readonly FactorPattern _pattern;
    private readonly double[][] _panels;

    public SelectedInverse(FactorPattern pattern, double[][] factor, CancellationToken cancellationToken)
    {
        (_pattern, _panels) = (pattern, pattern.NewPanels());
        (double[] work, int[] places) = (new double[Kernels.Group * pattern.Places.Length], new int[pattern.Places.Length]);
        foreach (Supernode node in pattern.Supernodes.Reverse())
        {
            cancellationToken.ThrowIfCancellationRequested();
            MultiplyByLaterPanels(node, factor[node.Index], work, places);
            FinishPanel(node, factor[node.Index]);
        }
    }

    /// <summary>The covariance of two unknowns that share an element of the normal equations.</summary>
    public double this[int unknown, int other]
    {
        get
        {
            (Supernode node, int offset) = _pattern.Find(unknown, other);
            return _panels[node.Index][offset];
        }
    }

    /// <summary>Adds a multiple of the square of elements that starts at two unknowns, which are the first of their blocks.</summary>
    public void AddBlockTo(Span<double> byRows, int size, int unknown, int other, double factor)
    {
        (Supernode node, int corner) = _pattern.Find(unknown, other);
        (int rowStep, int columnStep) = _pattern.Places[unknown] < _pattern.Places[other] ? (node.Height, 1) : (1, node.Height);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                byRows[(row * size) + column] += factor * _panels[node.Index][corner + (row * rowStep) + (column * columnStep)];
            }
        }
    }

    // Leaves Z L, over the rows below the panel's own, in the panel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyByLaterPanels(Supernode node, double[] factor, double[] work, int[] places)
    {
        for (int first = node.Width; first < node.Height; first += Kernels.Group)
        {
            int length = node.Height - first;
            for (int t = first; t < Math.Min(first + Kernels.Group, node.Height); t++)
            {
                ReadOnlySpan<double> source = _pattern.LaterColumn(_panels, node, t, places);
                Span<double> column = work.AsSpan((t - first) * length, length), below = column[(t - first)..];
                column[..(t - first)].Clear();
                if (places[node.Height - 1] - places[t] == below.Length - 1)
                {
                    source.Slice(places[t], below.Length).CopyTo(below);
                }
                else
                {
                    for (int i = 0; i < below.Length; i++)
                    {
                        below[i] = source[places[t + i]];
                    }
                }

                // Z is its lower triangle plus the transpose, which counts the diagonal twice.
                below[0] /= 2;
            }

            for (int j = 0; j < node.Width; j++)
            {
                Kernels.AddSymmetricProduct(node.Column(_panels[node.Index], j)[first..], work, node.Column(factor, j)[first..]);
            }
        }
    }

    // The panel's own square is filled on both sides of the diagonal, so that its columns serve as rows.
    private void FinishPanel(Supernode node, double[] factor)
    {
        double[] panel = _panels[node.Index];
        for (int j = node.Width - 1; j >= 0; j--)
        {
            Span<double> z = node.Column(panel, j), l = node.Column(factor, j);
            for (int k = j + 1; k < node.Width; k++)
            {
                Span<double> later = node.Column(panel, k);
                Kernels.AddMultiple(z[node.Width..], l[k], later[node.Width..]);
                later[j] = z[k] = -Kernels.Dot(later[(j + 1)..], l[(j + 1)..]) / l[j];
            }

            Kernels.Scale(z[node.Width..], -1 / l[j]);
            z[j] = ((1 / l[j]) - Kernels.Dot(z[(j + 1)..], l[(j + 1)..])) / l[j];
        }
    }
}
