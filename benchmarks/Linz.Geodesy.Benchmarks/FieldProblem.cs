using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Fields;

namespace Linz.Geodesy.Benchmarks;

/// <summary>900 simulated sites across a locked fault, and a grid around them with two rigid edges.</summary>
internal sealed class FieldProblem
{
    /// <summary>The cell that gives model v3.0's shape and size: 125 by 30 cells and 11,000 unknowns.</summary>
    public const double V30CellKilometres = 10;

    public FieldProblem(double cellKilometres)
    {
        var random = new Random(1);
        Sites = [.. Enumerable.Range(0, 900).Select(Site)];
        Grid = SplineGridGenerator.Around(
            Sites.Select(site => site.Position),
            new SplineGridOptions { CellKilometres = cellKilometres, MarginKilometres = 10, RigidEdges = true });

        SiteVelocity Site(int index)
        {
            var at = GeodeticPosition.FromDegrees(2.5 * (random.NextDouble() - 0.5), 11.05 * random.NextDouble());
            var velocity = LocalVelocity.FromMillimetresPerYear((12 * Math.Atan(5 * at.LatitudeDegrees)) + Noise(), Noise());
            return new SiteVelocity(Invariant($"S{index}"), at, velocity, new VelocityUncertainty(0.6, 0.6));
        }

        double Noise() => 2 * (random.NextDouble() - 0.5);
    }

    public SiteVelocity[] Sites { get; }

    public SplineGrid Grid { get; }

    /// <summary>Everything from the bare grid to the rotations: the strain in each cell, the normal equations and their solution.</summary>
    public double[] SolveOnce()
    {
        NormalEquations equations = FormEquations();
        return equations.Factorise().Solve(equations.RightHandSide);
    }

    public NormalEquations FormEquations()
    {
        var mesh = new FieldMesh(Grid);
        var prior = new StrainPrior(mesh, 20, Array.ConvertAll(mesh.Cells, _ => 1.0));
        return FieldSolution.FormEquations(Array.ConvertAll(Sites, site => FieldObservation.Of(site, mesh, default)), prior, 0.01);
    }
}
