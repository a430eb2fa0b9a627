using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Linz.Geodesy.LaneMath;

namespace Linz.Geodesy.Deformation;

/// <summary>The factor by which a component's grid is multiplied at an epoch. NaN means that the model is undefined then.</summary>
/// <remarks>Most are straight pieces in decimal years, which a batch evaluates for eight points at once. The rest are formulas.</remarks>
internal sealed class TimeFunction
{
    private readonly Piece[] _pieces = [];
    private readonly Func<Epoch, double>? _formula;

    public TimeFunction(Func<Epoch, double> formula) => _formula = formula;

    private TimeFunction(params Piece[] pieces) => _pieces = pieces;

    /// <summary>The epochs at which the straight pieces do not meet.</summary>
    public IEnumerable<Epoch> Jumps => _pieces.Zip(_pieces.Skip(1))
        .Where(pair => Math.Abs(pair.First.Factor + (pair.First.PerYear * (pair.Second.Year - pair.First.Year)) - pair.Second.Factor) > 1e-9)
        .Select(pair => Epoch.FromDecimalYear(pair.Second.Year));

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> At(Vector512<double> years)
    {
        if (_formula is not null)
        {
            return OneByOne(years);
        }

        Vector512<double> factors = default;
        for (int index = 0; index < _pieces.Length; index++)
        {
            Piece piece = _pieces[index];
            Vector512<double> elapsed = years - All(piece.Year), line = All(piece.Factor) + (elapsed * piece.PerYear);
            factors = index == 0 ? line : Vector512.ConditionalSelect(Vector512.LessThan(elapsed, Vector512<double>.Zero), factors, line);
        }

        return factors;
    }

    private Vector512<double> OneByOne(Vector512<double> years)
    {
        Span<double> factors = stackalloc double[Lanes.Width];
        for (int lane = 0; lane < Lanes.Width; lane++)
        {
            Epoch epoch = Unsafe.BitCast<double, Epoch>(years[lane]);
            factors[lane] = epoch.IsDefined ? At(epoch) : double.NaN;
        }

        return Vector512.Create<double>(factors);
    }

    /// <summary>A line that applies from its year on. The first piece also covers all earlier time.</summary>
    private readonly record struct Piece(double Year, double Factor, double PerYear);
}
