using System.Runtime.CompilerServices;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>The factor by which a component's grid is multiplied at an epoch. NaN means that the model is undefined then.</summary>
/// <remarks>Most are straight pieces in decimal years. The rest are formulas.</remarks>
internal sealed class TimeFunction
{
    private readonly Piece[] _pieces = [];
    private readonly Func<Epoch, double>? _formula;

    public TimeFunction(Func<Epoch, double> formula) => _formula = formula;

    private TimeFunction(params Piece[] pieces) => _pieces = pieces;

    /// <summary>The epochs at which the straight pieces do not meet.</summary>
    public IEnumerable<Epoch> Jumps => _pieces.Zip(_pieces.Skip(1))
        .Where(
            pair => Math.Abs(pair.First.Factor + (pair.First.PerYear * (pair.Second.Year - pair.First.Year)) - pair.Second.Factor) > 1e-9)
        .Select(pair => Epoch.FromDecimalYear(pair.Second.Year));

    /// <summary>The decimal year from which the factor is <see cref="FinalFactor"/>, or infinity if it may never settle.</summary>
    public double ConstantFrom => _pieces is [.., { PerYear: 0 } last] ? last.Year : double.PositiveInfinity;

    public bool IsAlwaysDefined => _formula is null;

    public double FinalFactor => _pieces[^1].Factor;

    /// <summary>Years since an epoch.</summary>
    public static TimeFunction Velocity(Epoch reference) => new(new Piece(reference.DecimalYear, 0, 1));

    /// <summary>One value before an epoch, and another from that instant on.</summary>
    public static TimeFunction Step(Epoch epoch, double before, double after) =>
        new(new Piece(epoch.DecimalYear, before, 0), new Piece(epoch.DecimalYear, after, 0));

    /// <summary>Straight lines between points in order of time. A repeated epoch is a jump, and takes the later value.</summary>
    public static TimeFunction Piecewise(IReadOnlyList<(Epoch Epoch, double Factor)> points, Extrapolation before, Extrapolation after)
    {
        Piece[] lines =
        [
            .. points.Zip(points.Skip(1), (from, to) => new Piece(
                from.Epoch.DecimalYear,
                from.Factor,
                to.Epoch == from.Epoch ? 0 : (to.Factor - from.Factor) / to.Epoch.YearsSince(from.Epoch))),
        ];
        return new([Beyond(points[0], before, lines.FirstOrDefault()), .. lines, Beyond(points[^1], after, lines.LastOrDefault())]);

        static Piece Beyond((Epoch Epoch, double Factor) end, Extrapolation how, Piece nearest) =>
            new(end.Epoch.DecimalYear, how == Extrapolation.Zero ? 0 : end.Factor, how == Extrapolation.Linear ? nearest.PerYear : 0);
    }

    public double At(Epoch epoch)
    {
        if (_formula is not null)
        {
            return _formula(epoch);
        }

        int index = _pieces.Length - 1;
        while (index > 0 && epoch.DecimalYear < _pieces[index].Year)
        {
            index--;
        }

        return _pieces[index].Factor + (_pieces[index].PerYear * (epoch.DecimalYear - _pieces[index].Year));
    }

    /// <summary>
    /// Gives the factor for each point of a block that has an epoch, and returns the set of those for which it is not zero.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public ulong At(ref DisplacementBlock block, ref Lanes factors)
    {
        if (block.SharesEpoch)
        {
            factors.Values.Fill(At(block.EpochOf(0)));
            return factors.Values[0] == 0 ? 0 : ulong.MaxValue;
        }

        for (int i = 0; _formula is not null && i < Lanes.Points; i++)
        {
            factors.Values[i] = block.EpochOf(i).IsDefined ? _formula(block.EpochOf(i)) : double.NaN;
        }

        // Each piece takes over from its year on. Most are level, which spares the arithmetic.
        for (int index = 0; index < _pieces.Length; index++)
        {
            (Wide year, Wide factor, double perYear) = (All(_pieces[index].Year), All(_pieces[index].Factor), _pieces[index].PerYear);
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                Wide line = perYear == 0 ? factor : factor + ((block.DecimalYear[k] - year) * perYear);
                factors[k] = index == 0 ? line : Select(Exceeds(year, block.DecimalYear[k]), factors[k], line);
            }
        }

        ulong idle = 0;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            idle |= Lanes.PointsOf(System.Numerics.Vector.Equals<double>(factors[k], Wide.Zero), k);
        }

        return ~idle;
    }

    /// <summary>A line that applies from its year on. The first piece also covers all earlier time.</summary>
    private readonly record struct Piece(double Year, double Factor, double PerYear);
}
