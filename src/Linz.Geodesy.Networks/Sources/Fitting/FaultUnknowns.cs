using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The unknowns of one fault: for each patch in turn, the metres of slip at each of its one or two rakes.</summary>
internal sealed class FaultUnknowns
{
    /// <summary>The matrices are dense, so this many patches take gigabytes and hours.</summary>
    private const int MostPatches = 4000;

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

    /// <summary>What a metre of each unknown does to the sites.</summary>
    public double[][] Columns(Places places, Work work)
    {
        work.Report($"patches of {Name}", 0, Patches.Count);
        return work.Map(Count, unknown =>
        {
            RectangularFault patch = Patches[unknown / _rakes.Length].WithSlip(_isLocked ? -1 : 1, _rakes[unknown % _rakes.Length]);
            return places.Column((_, position) => patch.MetresAt(position, quick: false));
        });
    }

    public SlipEstimate Estimate(Posterior posterior, double rigidityGigapascals)
    {
        int each = _rakes.Length;
        var slipped = new RectangularFault[Patches.Count];
        (double[] errors, double[] momentGradient) = (new double[Patches.Count], new double[posterior.Values.Length]);
        for (int patch = 0, first = Start; patch < Patches.Count; patch++, first += each)
        {
            // The slip is summed along the middle rake and across it. One with no length has no direction, and takes that rake.
            double middle = _rakes.Average(), along = 0, across = 0, variance = 0;
            for (int k = 0; k < each; k++)
            {
                (double sin, double cos) = Angle.SinCos(_rakes[k] - middle);
                (along, across) = (along + (posterior.Values[first + k] * cos), across + (posterior.Values[first + k] * sin));
            }

            double rake = middle + (Math.Atan2(across, along) * Angle.DegreesPerRadian);
            double[] gradient = Array.ConvertAll(_rakes, own => Angle.SinCos(own - rake).Cos);
            for (int k = 0; k < each; k++)
            {
                momentGradient[first + k] = gradient[k] * Patches[patch].MomentPerMetre(rigidityGigapascals);
                for (int l = 0; l < each; l++)
                {
                    variance += gradient[k] * gradient[l] * posterior.Covariance(first + k, first + l);
                }
            }

            (slipped[patch], errors[patch]) =
                (Patches[patch].WithSlip(double.Hypot(along, across), rake), Math.Sqrt(Math.Max(variance, 0)));
        }

        double[] resolution = posterior.Resolution(this);
        return new SlipEstimate(new SlipModel(Name, slipped), Smoothing, rigidityGigapascals)
        {
            MomentSigmaNewtonMetres = posterior.ErrorOf(momentGradient),
            SlipSigmasMetres = errors.AsReadOnly(),
            Resolution = [.. resolution.Chunk(each).Select(ofPatch => Math.Clamp(ofPatch.Average(), 0, 1))],
            ResolvedParameters = resolution.Sum(),
        };
    }
}
