using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>How much each cell may deform, relative to the others, and along which direction its strain rate should change least.</summary>
/// <remarks>
/// <para>A cell's penalty is area × (mean strain rate² + length² × the mean of its velocity's curvature²) ÷ variance.</para>
/// <para>
/// Under the right variances, the penalty spent in a district is in proportion to the number of parameters that its sites determine.
/// <see cref="Learn"/> therefore multiplies a cell's variance by (p / u + 1) / (k + 1), where p and k are that penalty and that number
/// around the cell, and u is p / k over the whole field. Only ratios matter, as the smoothing sets the scale, so the geometric mean of
/// the variances at the sites is kept at 1. The stretch becomes M⁻¹ √det M, for M the local sum of <see cref="CurvatureMixing.Products"/>:
/// of all stretches S of determinant 1, that has the least trace(SM).
/// </para>
/// </remarks>
internal sealed class StrainPrior
{
    // In spacings of the sites: the length in the penalty, and how far around a cell its variance and its direction are learned from.
    private const double Length = 5;
    private const double VarianceReach = 2;
    private const double DirectionReach = 6;

    // This share of the curvature is taken to have no direction, which limits the stretch to about 2.4 to 1.
    private const double Undirected = 0.03;

    // It keeps the stretch defined where the field is rigid.
    private const double LeastCurvatureSquared = 1e-24;

    private readonly FieldMesh _mesh;
    private readonly double _spacing;
    private readonly Symmetric2[] _stretches;
    private readonly NormalEquations _penalty;

    /// <param name="mesh">The cells.</param>
    /// <param name="spacingKilometres">The usual distance between sites.</param>
    /// <param name="variances">The relative variance of each cell.</param>
    /// <param name="stretches">The weights of each cell's east and north slopes, with a determinant of 1. Null makes them equal.</param>
    public StrainPrior(FieldMesh mesh, double spacingKilometres, double[] variances, Symmetric2[]? stretches = null)
    {
        (_mesh, _spacing, Variances, _penalty) = (mesh, spacingKilometres, variances, mesh.NewEquations());
        _stretches = stretches ?? Array.ConvertAll(variances, _ => Symmetric2.Identity);
        double[] buffer = new double[CellStrain.PenaltyTerms * mesh.Cells.Max(cell => cell.Unknowns.Length)];
        foreach (FieldCell cell in mesh.Cells)
        {
            Span<double> rows = buffer.AsSpan(0, CellStrain.PenaltyTerms * cell.Unknowns.Length);
            cell.Strain.PenaltyRows(rows, 1 / Math.Sqrt(variances[cell.Index]), Length * _spacing, _stretches[cell.Index]);
            cell.AddRows(_penalty, rows);
        }
    }

    public double[] Variances { get; }

    /// <summary>New normal equations that hold the penalty times a weight.</summary>
    public NormalEquations Equations(double smoothing)
    {
        NormalEquations equations = _mesh.NewEquations();
        for (int rotation = 0; rotation < _mesh.Grid.RotationCount; rotation++)
        {
            foreach (int other in _penalty.BlockColumns(rotation))
            {
                Kernels.AddMultiple(equations.Block(rotation, other), smoothing, _penalty.Block(rotation, other));
            }
        }

        return equations;
    }

    /// <summary>The prior that a solution suggests: a cell may deform if it and its neighbours did, and in the same direction.</summary>
    public StrainPrior Learn(FieldSolution solution)
    {
        (double[] penalties, Symmetric2[] curvatures) = (new double[Variances.Length], new Symmetric2[Variances.Length]);
        foreach ((int i, FieldCell cell) in _mesh.Cells.Index())
        {
            (double penalty, Symmetric2 curvature) = cell.Strain.Measure(cell.Select(solution.Values), Length * _spacing, _stretches[i]);
            (penalties[i], curvatures[i]) = (penalty / Variances[i], curvature * (1 / Variances[i]));
        }

        return new StrainPrior(_mesh, _spacing, LearnVariances(solution, penalties), LearnStretches(curvatures));
    }

    // Variance components, locally: the penalty spent near a cell over the parameters that the sites there determine. Dividing by
    // area instead would take a gap in the data for a stiff plate. One parameter's worth of the usual penalty steadies the ratio.
    private double[] LearnVariances(FieldSolution solution, double[] penalties)
    {
        double[] parameters = new double[penalties.Length];
        foreach ((FieldObservation site, SiteCheck check) in solution.Observations.Zip(solution.Checks))
        {
            parameters[site.Rows.Cell.Index] += 2 - check.Redundancy;
        }

        double usual = (penalties.Sum() / parameters.Sum()) + double.Epsilon;
        double[][] near = _mesh.SumAround(VarianceReach * _spacing, penalties, parameters);
        double[] variances = [.. Variances.Select((old, i) => old * ((near[0][i] / usual) + 1) / (near[1][i] + 1))];
        Kernels.Scale(variances, Math.Exp(-solution.Observations.Average(site => Math.Log(variances[site.Rows.Cell.Index]))));
        return variances;
    }

    // The direction in which the field curves least is the one in which curvature is to cost most.
    private Symmetric2[] LearnStretches(Symmetric2[] curvatures)
    {
        double[][] near = _mesh.SumAround(
            DirectionReach * _spacing,
            Array.ConvertAll(curvatures, c => c.East),
            Array.ConvertAll(curvatures, c => c.North),
            Array.ConvertAll(curvatures, c => c.Cross));
        return Array.ConvertAll(_mesh.Cells, cell =>
        {
            var products = new Symmetric2(near[0][cell.Index], near[1][cell.Index], near[2][cell.Index]);
            Symmetric2 rounded = products + (Symmetric2.Identity * ((Undirected * products.Trace) + LeastCurvatureSquared));
            return rounded.Inverse * Math.Sqrt(rounded.Determinant);
        });
    }
}
