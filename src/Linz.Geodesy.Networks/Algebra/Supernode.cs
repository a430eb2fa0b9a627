namespace Linz.Geodesy.Networks.Algebra;

/// <summary>Neighbouring columns of a Cholesky factor that have the same rows, and so can be worked on as one dense panel.</summary>
/// <param name="Index">Its place among the supernodes.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Rows">The rows in rising order, starting with those of its own columns.</param>
internal sealed record Supernode(int Index, int Width, int[] Rows)
{
    public int First => Rows[0];

    public int Height => Rows.Length;

    /// <summary>A column of a panel with this shape, counted from the panel's first.</summary>
    public Span<double> Column(double[] panel, int column) => panel.AsSpan(column * Height, Height);

    /// <summary>Finds where each of some rising rows lies among <see cref="Rows"/>, which hold them all.</summary>
    public void Locate(ReadOnlySpan<int> rows, Span<int> places)
    {
        for (int i = 0, place = 0; i < rows.Length; i++)
        {
            while (Rows[place] != rows[i])
            {
                place++;
            }

            places[i] = place;
        }
    }
}
