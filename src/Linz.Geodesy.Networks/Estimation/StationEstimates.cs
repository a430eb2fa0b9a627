using Linz.Geodesy.Formats;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>Turns solved normal equations into coordinates and their covariance.</summary>
internal sealed class StationEstimates
{
    private readonly SparseFactor _factor;
    private readonly int _unknowns;

    // Each station's position and velocity in terms of the unknowns. An empty list is a quantity with no error.
    private readonly List<(int Block, double Factor)[][]> _terms = [];

    /// <summary>Works out each station's coordinates.</summary>
    /// <param name="stations">The stations.</param>
    /// <param name="factor">The factorised equations.</param>
    /// <param name="inverse">Their selected inverse.</param>
    /// <param name="corrections">Their solution.</param>
    /// <param name="form">For each station, the epoch at which to give its position, and whether to give a velocity.</param>
    public StationEstimates(
        StationList stations, SparseFactor factor, SelectedInverse inverse, double[] corrections, Func<Station, (Epoch?, bool)> form)
    {
        (_factor, _unknowns) = (factor, corrections.Length);
        var sites = new List<SiteSolution>();
        foreach (Station station in stations.All)
        {
            (Epoch? epoch, bool hasVelocity) = form(station);
            (int, double)[] position = station.Terms(epoch), velocity = hasVelocity ? station.VelocityTerms() : [];
            Vector3D rate = (station.Start.Mark.Velocity?.Vector ?? default) + Sum(velocity, corrections);
            _terms.Add([position, velocity]);
            sites.Add(station.Start with
            {
                Mark = new Mark(station.Code, new GeocentricPosition(station.StartAt(epoch) + Sum(position, corrections)))
                {
                    Epoch = epoch,
                    Velocity = hasVelocity ? new GeocentricVelocity(rate) : null,
                    PositionCovariance = Covariance(position, inverse),
                    VelocityCovariance = hasVelocity ? Covariance(velocity, inverse) : null,
                },
                PositionConstraint = Constraint(station, station.PositionBlock),
                VelocityConstraint = hasVelocity ? Constraint(station, station.VelocityBlock) : default,
                DomesNumber = station.Observations.Select(seen => seen.Site?.DomesNumber).FirstOrDefault(number => number is not null),
                DataStart = station.Observations.Min(seen => seen.Site?.DataStart ?? seen.Epoch),
                DataEnd = station.Observations.Max(seen => seen.Site?.DataEnd ?? seen.Epoch),
            });
        }

        Solution = new CoordinateSolution("network solution", sites);
    }

    public CoordinateSolution Solution { get; }

    /// <summary>Adds the covariance of two sums of unknowns, by rows.</summary>
    public static void AddCovariance(Span<double> block, (int, double)[] a, (int, double)[] b, SelectedInverse inverse)
    {
        foreach ((int blockA, double factorA) in a)
        {
            foreach ((int blockB, double factorB) in b)
            {
                inverse.AddBlockTo(block, 3, 3 * blockA, 3 * blockB, factorA * factorB);
            }
        }
    }

    /// <summary>The covariance of some sites' positions, or positions and velocities. Each row takes one solve.</summary>
    public CovarianceMatrix JointCovariance(
        IEnumerable<int> sites, bool velocities, IProgress<WorkProgress>? progress, CancellationToken token)
    {
        (int Block, double Factor)[][] vectors = [.. sites.SelectMany(site => _terms[site].Take(velocities ? 2 : 1))];
        if (vectors.Length * 3 > InputLimits.MatrixSize)
        {
            throw new EstimationException(Invariant(
                $"The joint covariance needs {vectors.Length * 3:N0} rows; the limit is {InputLimits.MatrixSize:N0}. Use fewer stations."));
        }

        (int solvedRow, double[] solved) = (-1, []);
        return CovarianceMatrix.Create(vectors.Length * 3, (row, column) =>
        {
            if (row != solvedRow)
            {
                token.ThrowIfCancellationRequested();
                progress?.Report(new WorkProgress("joint covariance", row, vectors.Length * 3));
                double[] combination = new double[_unknowns];
                Array.ForEach(vectors[row / 3], term => combination[(3 * term.Block) + (row % 3)] = term.Factor);
                (solvedRow, solved) = (row, _factor.Solve(combination));
            }

            return Sum(vectors[column / 3], solved)[column % 3];
        });
    }

    private static SiteConstraint Constraint(Station station, int block) =>
        block < 0 ? SiteConstraint.Fixed : station.HasPrior ? SiteConstraint.Significant : SiteConstraint.Unconstrained;

    private static Vector3D Sum((int, double)[] terms, double[] values)
    {
        Vector3D sum = default;
        foreach ((int block, double factor) in terms)
        {
            sum += LinearisedSet.VectorAt(values, block) * factor;
        }

        return sum;
    }

    private static CovarianceMatrix Covariance((int, double)[] terms, SelectedInverse inverse)
    {
        double[] block = new double[9];
        AddCovariance(block, terms, terms, inverse);
        return CovarianceMatrix.Create(3, (row, column) => block[(3 * row) + column]);
    }
}
