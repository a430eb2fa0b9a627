using System.Globalization;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>The blocks with which a SINEX file gives normal equations in place of a covariance.</summary>
/// <remarks>
/// N and b are the unconstrained matrix and vector, x₀ the a priori values, s² the variance factor and K the covariance of the
/// constraints, which the file has already scaled by s². Then x = x₀ + (N + s²K⁻¹)⁻¹ b, with the covariance s² (N + s²K⁻¹)⁻¹.
/// A file that has a covariance needs none of these blocks, so a fault in them is held back until they are used.
/// </remarks>
internal sealed class SinexNormalEquations(LineReader lines)
{
    /// <summary>
    /// Equations with no datum are solved with this error on each station's a priori value. It moves a difference that is known to 1 cm
    /// by a millionth of its correction, and leaves seven digits in the covariance of one that is known to 1 mm.
    /// </summary>
    public const double LooseMetres = 10;

    private readonly List<Parameter> _vector = [], _apriori = [];
    private SinexMatrix? _normals, _constraints;
    private double _varianceFactor = 1;
    private GeodesyFormatException? _fault;

    public bool IsPresent { get; private set; }

    public bool HasVector => _vector.Count > 0;

    public bool HasConstraints => _constraints is not null || _apriori.Any(parameter => parameter.StandardError > 0);

    /// <summary>The reader for one of the blocks, or null for any other.</summary>
    public Action<ReadOnlySpan<char>>? ReaderFor(string[] title)
    {
        IsPresent |= title[0] == "SOLUTION/NORMAL_EQUATION_MATRIX";
        Action<ReadOnlySpan<char>>? read = null;
        Try("", _ => read = title[0] switch
        {
            "SOLUTION/STATISTICS" => ReadStatistic,
            "SOLUTION/APRIORI" => line => ReadParameter(line, _apriori, numbers: 2),
            "SOLUTION/NORMAL_EQUATION_VECTOR" => line => ReadParameter(line, _vector, numbers: 1),
            "SOLUTION/NORMAL_EQUATION_MATRIX" => (_normals = Once(_normals, [.. title.Take(2), "INFO"])).Read,
            "SOLUTION/MATRIX_APRIORI" => (_constraints = Once(_constraints, title)).Read,
            _ => null,
        });
        return read is null ? null : line => Try(line, read);

        SinexMatrix Once(SinexMatrix? earlier, string[] words) =>
            earlier is null ? new(lines, words) : throw lines.Error("found a second matrix");
    }

    /// <summary>Solves the equations, with the file's constraints or without.</summary>
    public Solved Solve(bool constrained)
    {
        SinexMatrix normals = _fault is null ? _normals! : throw _fault;
        Parameter[] unknowns = [.. _vector.OrderBy(parameter => parameter.Index)];
        int size = unknowns.Length;
        if (size == 0 || normals.Size > size || unknowns.Where((parameter, row) => parameter.Index != row).Any())
        {
            throw normals.Error("the normal equations need a SOLUTION/NORMAL_EQUATION_VECTOR with one line for each of their rows");
        }

        ILookup<string, Parameter> apriori = _apriori.ToLookup(parameter => parameter.Name);
        Parameter?[] starts = [.. unknowns.Select(parameter => apriori[parameter.Name].FirstOrDefault())];
        if (unknowns.Where((parameter, row) => parameter.Component >= 0 && starts[row] is null).FirstOrDefault() is { } lacking)
        {
            throw normals.Error(
                $"the normal equations need SOLUTION/APRIORI to give {SinexSite.Types[lacking.Component]} of {lacking.Site}");
        }

        Func<int, int, double> weight = constrained ? ConstraintWeights(starts) : (_, _) => 0;
        DenseFactor? factor = Factorise(0);
        bool hasDatum = factor is not null;
        factor ??= Factorise(_varianceFactor / (LooseMetres * LooseMetres))
            ?? throw normals.Error("the normal equations are not positive definite, even with the stations held");
        (double[] corrections, double[][] inverse) = (factor.Solve([.. unknowns.Select(parameter => parameter.Value)]), factor.Inverse());
        if (!inverse.All(row => row.All(value => Math.Abs(value) < 1e60)))
        {
            throw normals.Error("the normal equations are too weak to solve");
        }

        Parameter[] estimates =
        [
            .. unknowns.Select((parameter, row) => parameter with
            {
                Value = (starts[row]?.Value ?? 0) + corrections[row],
                StandardError = Math.Sqrt(_varianceFactor * inverse[row][row]),
                Epoch = starts[row]?.Epoch ?? parameter.Epoch,
            }),
        ];
        return new Solved(estimates, (i, j) => _varianceFactor * inverse[Math.Max(i, j)][Math.Min(i, j)], hasDatum);

        // Another parameter that nothing observes has an empty row, and plays no part.
        DenseFactor? Factorise(double looseWeight) => DenseFactor.TryCreateNormal(
            size,
            (i, j) => normals.Element(i, j) + (_varianceFactor * weight(i, j))
                + (i != j ? 0 : unknowns[i].Component >= 0 ? looseWeight : normals.Element(i, i) == 0 ? 1 : 0),
            out _);
    }

    /// <summary>For a matrix that comes with estimates and no vector, their covariance by index.</summary>
    public Func<int, int, double> CovarianceOf(IReadOnlySet<int> estimates)
    {
        Func<int, int, double> inverse = _fault is null ? _normals!.ToCovariance(estimates) : throw _fault;
        return (i, j) => _varianceFactor * inverse(i, j);
    }

    public GeodesyFormatException Error(string problem) => _normals!.Error(problem);

    private Func<int, int, double> ConstraintWeights(Parameter?[] starts)
    {
        if (_constraints is not { Size: > 0 } stated)
        {
            return (i, j) => i == j && starts[i]?.StandardError is > 1e-30 and var error ? 1 / (error * error) : 0;
        }

        Func<int, int, double> weight = stated.ToWeights();
        return (i, j) => (starts[i], starts[j]) is ({ } one, { } other) ? weight(one.Index, other.Index) : 0;
    }

    private void Try(ReadOnlySpan<char> line, Action<ReadOnlySpan<char>> read)
    {
        try
        {
            if (_fault is null)
            {
                read(line);
            }
        }
        catch (GeodesyFormatException fault)
        {
            _fault = fault;
        }
    }

    private void ReadStatistic(ReadOnlySpan<char> line)
    {
        if (Fields.Split(line.ToString().ToUpperInvariant()) is ["VARIANCE", "FACTOR", var text]
            && lines.Number(text, "a variance factor") is > 0 and var factor)
        {
            _varianceFactor = factor;
        }
    }

    private void ReadParameter(ReadOnlySpan<char> line, List<Parameter> block, int numbers)
    {
        string[] fields = Fields.Split(line.ToString().ToUpperInvariant());
        int value = fields.Length - numbers, time = Array.FindIndex(fields, field => field.Count(c => c == ':') == 2);
        if (time < 2 || value <= time || block.Count == InputLimits.MatrixSize
            || !int.TryParse(fields[0], NumberStyles.None, CultureInfo.InvariantCulture, out int index) || index == 0)
        {
            throw lines.Unexpected(
                line,
                Invariant($"an index up to {InputLimits.MatrixSize:N0}, type, code, point, solution, time, unit, constraint and value"));
        }

        int component = Array.IndexOf(SinexSite.Types, fields[1]);
        SinexSite.Key? site = SinexSite.Key.From(fields.AsSpan(2..time));
        if (component >= 0)
        {
            SinexSite.CheckUnit(lines, component, site is not null && value == time + 3 ? fields[time + 1] : "");
        }

        block.Add(new Parameter(
            index - 1,
            component >= 0
                ? $"{fields[1]} {site!.Value.Code} {site.Value.Point} {site.Value.Solution}"
                : string.Join(' ', fields[1..(time + 1)]),
            component,
            site ?? default,
            lines.Time(fields[time]),
            lines.Number(fields[value], "a number"),
            numbers > 1 ? lines.StandardError(fields[^1]) : 0));
    }

    /// <summary>A line of a block. The name ties the blocks together, and the component is a station's from 0 to 5, or else -1.</summary>
    public sealed record Parameter(
        int Index, string Name, int Component, SinexSite.Key Site, Epoch? Epoch, double Value, double StandardError);

    /// <summary>The estimates, their covariance by index, and whether the equations have a datum of their own.</summary>
    public sealed record Solved(Parameter[] Estimates, Func<int, int, double> Covariance, bool HasDatum);
}
