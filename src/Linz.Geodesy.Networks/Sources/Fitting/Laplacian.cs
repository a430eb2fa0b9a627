using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The penalty |L s|² on slip s that differs between neighbouring patches.</summary>
/// <remarks>
/// Row i of L is n sᵢ − Σⱼ sⱼ, over the neighbours j of patch i. It counts n sides, so a side with no neighbour is one with zero slip
/// beyond it. Distances do not enter, so on a mesh of mixed sizes the small patches may be rougher for each kilometre.
/// Files do not say which patches touch, and real meshes are bent and ragged. So two patches are neighbours if they are close, strike
/// alike, and no third is nearer to both than they are to each other. On a regular mesh that gives the four that share a side.
/// </remarks>
internal static class Laplacian
{
    private const double FurthestSides = 1.75, GreatestTurnDegrees = 60;

    // This margin keeps the sides of a long thin cell, whose diagonals are hardly longer, from being lost to rounding.
    private const double ClearlyNearer = 0.999;

    // A little of the slip itself is penalised too, so that a part of the fault that no site sees is still determined.
    private const double Damping = 0.01;

    /// <summary>The elements of LᵀL, by row.</summary>
    /// <param name="patches">The mesh.</param>
    /// <param name="isLocked">
    /// Slip is taken as zero beyond every edge but one at the surface. A deficit is so only below the bottom edge, where faults creep.
    /// </param>
    public static Dictionary<int, double>[] Squared(IReadOnlyList<RectangularFault> patches, bool isLocked)
    {
        int[][] neighbours = Neighbours(patches);
        Dictionary<int, double>[] square = [.. patches.Select(_ => new Dictionary<int, double>())];
        foreach ((int patch, int[] others) in neighbours.Index())
        {
            RectangularFault here = patches[patch];
            double bottom = (2 * here.DepthKilometres) - here.TopDepthKilometres;
            int sides = isLocked
                ? others.Length + (others.Any(other => patches[other].DepthKilometres >= bottom) ? 0 : 1)
                : Math.Max(others.Length, here.TopDepthKilometres < here.WidthKilometres / 2 ? 3 : 4);
            (int Patch, double Factor)[] row = [(patch, sides + Damping), .. others.Select(other => (other, -1.0))];
            foreach (((int i, double a), (int j, double b)) in row.SelectMany(_ => row, (one, other) => (one, other)))
            {
                square[i][j] = square[i].GetValueOrDefault(j) + (a * b);
            }
        }

        return square;
    }

    public static int[][] Neighbours(IReadOnlyList<RectangularFault> patches)
    {
        Vector3D[] centres =
            [.. patches.Select(patch => Sphere.DirectionOf(patch.Centre) * (Sphere.RadiusKilometres - patch.DepthKilometres))];
        int[][] close = [.. patches.Select((_, i) => Enumerable.Range(0, patches.Count).Where(j => j != i && AreClose(i, j)).ToArray())];
        return [.. close.Select((others, i) => Array.FindAll(others, j => !others.Concat(close[j]).Any(k => IsBetween(i, j, k))))];

        double Apart(int i, int j) => (centres[i] - centres[j]).Length;

        double Side(int i) => Math.Max(patches[i].LengthKilometres, patches[i].WidthKilometres);

        bool AreClose(int i, int j) => Apart(i, j) < FurthestSides * (Side(i) + Side(j)) / 2
            && Math.Abs(Angle.Wrap(patches[i].StrikeDegrees - patches[j].StrikeDegrees)) < GreatestTurnDegrees;

        bool IsBetween(int i, int j, int k) => k != i && k != j && Math.Max(Apart(i, k), Apart(j, k)) < ClearlyNearer * Apart(i, j);
    }
}
