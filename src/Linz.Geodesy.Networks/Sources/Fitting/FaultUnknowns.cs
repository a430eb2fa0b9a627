using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The unknowns of one fault: for each patch in turn, the metres of slip at each of its one or two rakes.</summary>
internal sealed class FaultUnknowns
{
    /// <summary>The matrices are dense, so this many patches take gigabytes and hours.</summary>
    public const int MostPatches = 4000;

    private const double LeastSmoothing = 1e-6;

    private readonly UnknownSlip _fault;
    private readonly double[] _rakes;
    private readonly Dictionary<int, double>[] _roughness;
    private readonly bool _isLocked;

    /// <param name="fault">The geometry and the rakes.</param>
    /// <param name="start">The place of the first of these among all the unknowns.</param>
    /// <param name="isLocked">Whether the slip is owed, so that it moves sites the other way.</param>
    public FaultUnknowns(UnknownSlip fault, int start, bool isLocked)
    {
        (_fault, Start, _isLocked) = (fault, start, isLocked);
        _rakes = [.. new[] { fault.Rakes.FromDegrees, fault.Rakes.ToDegrees }.Distinct()];
        _roughness = Patches.Count <= MostPatches
            ? Laplacian.Squared(Patches, isLocked)
            : throw new EstimationException(
                Invariant($"'{Name}' has {Patches.Count:N0} patches, and a fit takes at most {MostPatches:N0}."));
        Smoothing = fault.Smoothing ?? 1;
    }

    public string Name => _fault.Geometry.Name;

    public int Start { get; }

    public int Count => Patches.Count * _rakes.Length;

    /// <summary>Whether the smoothing is to be chosen.</summary>
    public bool IsSearched => _fault.Smoothing is null;

    /// <summary>The smoothing in use, which the search changes.</summary>
    public double Smoothing { get; set; }

    private IReadOnlyList<RectangularFault> Patches => _fault.Geometry.Patches;

    /// <summary>The elements of LᵀL, with rows and columns counted from <see cref="Start"/>.</summary>
    public IEnumerable<(int Row, int Column, double Value)> Penalty =>
        from patch in Enumerable.Range(0, Patches.Count)
        from element in _roughness[patch]
        from rake in Enumerable.Range(0, _rakes.Length)
        select ((patch * _rakes.Length) + rake, (element.Key * _rakes.Length) + rake, element.Value);

    /// <summary>λ² |L s|², for unknowns that start with this fault's.</summary>
    public double Roughness(ReadOnlySpan<double> slips)
    {
        double sum = 0;
        foreach ((int row, int column, double value) in Penalty)
        {
            sum += slips[row] * value * slips[column];
        }

        return Smoothing * Smoothing * sum;
    }

    /// <summary>The λ at which λ² LᵀL has the same trace as the data's normal matrix, whose diagonal is given for each unknown.</summary>
    public double BalancedSmoothing(Func<int, double> diagonal)
    {
        double roughness = Penalty.Where(element => element.Row == element.Column).Sum(element => element.Value);
        return Math.Max(Math.Sqrt(Enumerable.Range(0, Count).Sum(diagonal) / roughness), LeastSmoothing);
    }

    /// <summary>What a metre of each unknown does to the sites.</summary>
    public double[][] Columns(Places places, Work work)
    {
        work.Report($"displacements for the patches of {Name}", Patches.Count);
        return work.Map(Count, unknown =>
        {
            RectangularFault patch = Patches[unknown / _rakes.Length].WithSlip(_isLocked ? -1 : 1, _rakes[unknown % _rakes.Length]);
            return places.Column((_, position) => patch.MetresAt(position, quick: false));
        });
    }

    /// <summary>Turns the unknowns into each patch's slip and rake, and carries their covariance C to the slip and the moment.</summary>
    /// <remarks>
    /// A patch's slip is the length of Σₖ xₖ uₖ, where uₖ is the unit vector at rake ρₖ. Its derivative by xₖ is gₖ = cos(ρₖ − ρ) for the
    /// rake ρ found, so its variance is gᵀC g. The moment's gradient is g times the patch's rigidity and area.
    /// </remarks>
    public SlipEstimate Estimate(Posterior posterior, double rigidityGigapascals)
    {
        int each = _rakes.Length;
        var slipped = new RectangularFault[Patches.Count];
        (double[] errors, double[] momentGradient) = (new double[Patches.Count], new double[posterior.Values.Length]);
        for (int patch = 0, first = Start; patch < Patches.Count; patch++, first += each)
        {
            (double slip, double rake) = Resultant(posterior.Values.AsSpan(first, each));
            double[] gradient = Array.ConvertAll(_rakes, own => Angle.SinCos(own - rake).Cos);
            double variance = 0;
            for (int k = 0; k < each; k++)
            {
                momentGradient[first + k] = gradient[k] * Patches[patch].MomentPerMetre(rigidityGigapascals);
                for (int l = 0; l < each; l++)
                {
                    variance += gradient[k] * gradient[l] * posterior.Covariance(first + k, first + l);
                }
            }

            (slipped[patch], errors[patch]) = (Patches[patch].WithSlip(slip, rake), Math.Sqrt(Math.Max(variance, 0)));
        }

        double[] resolution = posterior.Resolution(this);
        return new SlipEstimate(new SlipModel(Name, slipped), Smoothing, rigidityGigapascals)
        {
            MomentSigmaNewtonMetres = posterior.ErrorOf(momentGradient),
            SlipSigmasMetres = errors.AsReadOnly(),
            Resolution = [.. resolution.Chunk(each).Select(ofPatch => Math.Clamp(ofPatch.Average(), 0, 1))],
            Parameters = Count,
            ResolvedParameters = resolution.Sum(),
        };
    }

    // The sum is taken along the middle rake and across it, so that a slip with no length takes that rake.
    private (double Metres, double RakeDegrees) Resultant(ReadOnlySpan<double> slips)
    {
        double middle = _rakes.Average(), along = 0, across = 0;
        for (int k = 0; k < slips.Length; k++)
        {
            (double sin, double cos) = Angle.SinCos(_rakes[k] - middle);
            (along, across) = (along + (slips[k] * cos), across + (slips[k] * sin));
        }

        return (double.Hypot(along, across), middle + (Math.Atan2(across, along) * Angle.DegreesPerRadian));
    }
}
