using System.Globalization;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Reads the blocks of a SINEX file that bear on station coordinates.</summary>
internal sealed class SinexReader(LineReader lines)
{
    private readonly OrderedDictionary<SinexSite.Key, SinexSite> _sites = [];
    private readonly HashSet<int> _estimates = [];
    private readonly SinexDomesNumbers _domesNumbers = new();
    private readonly Dictionary<SinexSite.Key, (Epoch? Start, Epoch? End, Epoch? Mean)> _dataSpans = [];
    private readonly Dictionary<SinexSite.Key, (Epoch? From, Epoch? Until)> _validity = [];
    private readonly SinexNormalEquations _normals = new(lines);
    private SinexMatrix? _matrix;
    private string? _frame;
    private bool _isOwnResult;

    public CoordinateSolution Read()
    {
        SinexBlocks.Read(lines, ReaderFor, ObserverFor);
        if (_matrix is null && _normals.IsPresent)
        {
            return _normals.HasVector || _sites.Count == 0
                ? FromNormalEquations()
                : Assemble(_sites.Values, JointCovariance([.. _sites.Values], _normals.CovarianceOf(_estimates), _normals.Error));
        }

        Func<int, int, double>? covariance = _sites.Count > 0 ? _matrix?.ToCovariance(_estimates) : null;
        return Assemble(_sites.Values, covariance is null ? null : JointCovariance([.. _sites.Values], covariance, _matrix!.Error));
    }

    private Action<ReadOnlySpan<char>>? ReaderFor(string[] title) => title[0] switch
    {
        "SITE/ID" => _domesNumbers.Read,
        "SOLUTION/EPOCHS" => ReadDataSpan,
        "SOLUTION/DISCONTINUITY" => ReadValidity,
        "SOLUTION/ESTIMATE" => ReadEstimate,
        "SOLUTION/MATRIX_ESTIMATE" => (_matrix = _matrix is null ? new(lines, title) : throw lines.Error("found a second matrix")).Read,
        _ => null,
    };

    private Action<ReadOnlySpan<char>>? ObserverFor(string[] title) =>
        title[0] == "FILE/REFERENCE" ? ReadReference : _matrix is null ? _normals.ReaderFor(title) : null;

    private void ReadReference(ReadOnlySpan<char> line)
    {
        string[] fields = Fields.Split(line);
        _isOwnResult |= fields is ["SOFTWARE", SinexWriter.Software];
        _frame ??= fields[0] is "DESCRIPTION" or "OUTPUT" ? CoordinateSolution.FrameNamedIn(line.ToString()) : null;
    }

    private void ReadDataSpan(ReadOnlySpan<char> line)
    {
        string[] fields = Fields.Split(line);
        SinexSite.Key key = (fields.Length > 4 ? SinexSite.Key.From(fields.AsSpan(..^4)) : null)
            ?? throw lines.Unexpected(line, "a code, point, solution, technique and three times");
        _dataSpans[key] = (lines.Time(fields[^3]), lines.Time(fields[^2]), lines.Time(fields[^1]));
    }

    private void ReadValidity(ReadOnlySpan<char> line)
    {
        string[] fields = Fields.Split(line);
        if (fields.Length < 7)
        {
            throw lines.Unexpected(line, "a code, point, solution, technique, two times, and P or V");
        }

        if (fields[6] is "P" or "p")
        {
            _validity[SinexSite.Key.From(fields.AsSpan(0, 3))!.Value] = (lines.Time(fields[4]), lines.Time(fields[5]));
        }
    }

    private void ReadEstimate(ReadOnlySpan<char> line)
    {
        string[] fields = Fields.Split(line);
        if (fields.Length < 2 || !int.TryParse(fields[0], NumberStyles.None, CultureInfo.InvariantCulture, out int index) || index == 0)
        {
            throw lines.Unexpected(line, "an estimate, starting with its index");
        }

        if (!_estimates.Add(index - 1))
        {
            throw lines.Error(Invariant($"two estimates have the index {index}"));
        }

        if (Array.IndexOf(SinexSite.Types, fields[1].ToUpperInvariant()) is >= 0 and var component)
        {
            SinexSite.Key key = (fields.Length > 7 ? SinexSite.Key.From(fields.AsSpan(2..^5)) : null)
                ?? throw lines.Unexpected(
                    line, "an index, type, code, point, solution, time, unit, constraint, value and standard deviation");
            SinexSite.CheckUnit(lines, component, fields[^4]);
            _sites.TryAdd(key, new SinexSite(key, lines.LineNumber));
            _sites[key].Set(
                lines, component, index - 1, lines.Time(fields[^5]), lines.Number(fields[^2], "a number"), lines.StandardError(fields[^1]));
            _sites[key].Constraints[component] =
                fields[^3] switch { "0" => SiteConstraint.Fixed, "1" => SiteConstraint.Significant, _ => SiteConstraint.Unconstrained };
        }
    }

    // The stated estimates stand, since they may have a datum that the file does not describe. An adjustment takes the free solution.
    private CoordinateSolution FromNormalEquations()
    {
        SinexNormalEquations.Solved free = _normals.Solve(constrained: false);
        SinexNormalEquations.Solved held = _normals.HasConstraints ? _normals.Solve(constrained: true) : free;
        OrderedDictionary<SinexSite.Key, SinexSite> freeSites = SitesOf(free), heldSites = SitesOf(held);
        if (_sites.Values.FirstOrDefault(site => heldSites.GetValueOrDefault(site.Id)?.HasVelocity != site.HasVelocity) is { } stray)
        {
            throw _normals.Error($"the normal equations and SOLUTION/ESTIMATE differ in what they give for {stray.Id}");
        }

        CoordinateSolution unconstrained =
            Assemble(freeSites.Values, JointCovariance([.. freeSites.Values], free.Covariance, _normals.Error));
        SinexSite[] shown = [.. heldSites.Values.Select(site => _sites.GetValueOrDefault(site.Id) ?? site)];
        CoordinateSolution stated = Assemble(shown, JointCovariance([.. heldSites.Values], held.Covariance, _normals.Error));
        string warning = Invariant($"The normal equations of {lines.Name} have no datum, so each station's a priori value was given ")
            + Invariant($"an error of {SinexNormalEquations.LooseMetres} m. Only the differences between stations are determined.");
        return new CoordinateSolution(stated.Name, stated.Sites, stated.Covariance)
        {
            FrameName = stated.FrameName,
            Unconstrained = unconstrained,
            Warnings = held.HasDatum || _sites.Count > 0 ? [] : [warning],
        };
    }

    private OrderedDictionary<SinexSite.Key, SinexSite> SitesOf(SinexNormalEquations.Solved solved)
    {
        OrderedDictionary<SinexSite.Key, SinexSite> sites = [];
        foreach (SinexNormalEquations.Parameter estimate in solved.Estimates.Where(estimate => estimate.Component >= 0))
        {
            sites.TryAdd(estimate.Site, new SinexSite(estimate.Site, 0));
            sites[estimate.Site].Set(lines, estimate.Component, estimate.Index, estimate.Epoch, estimate.Value, estimate.StandardError);
        }

        return sites;
    }

    private CoordinateSolution Assemble(IEnumerable<SinexSite> sites, CovarianceMatrix? covariance)
    {
        ILookup<string, SinexSite.Key> keysByCode = sites.ToLookup(site => site.Id.Code, site => site.Id);
        return keysByCode.Count == 0
            ? throw new GeodesyFormatException(lines.Name, 0, "SOLUTION/ESTIMATE has no station positions")
            : new CoordinateSolution(lines.Name, sites.Select(site => ToSolution(site, keysByCode[site.Id.Code])), covariance)
            {
                FrameName = _frame ?? CoordinateSolution.FrameNamedIn(Path.GetFileName(lines.Name)),
                IsOwnResult = _isOwnResult,
            };
    }

    // Without a list of discontinuities, a break lies somewhere between two spans of data, so neither solution is taken to apply there.
    private SiteSolution ToSolution(SinexSite site, IEnumerable<SinexSite.Key> sameCode)
    {
        (Epoch? start, Epoch? end, Epoch? mean) = _dataSpans.GetValueOrDefault(site.Id);
        Epoch?[] otherStarts = [.. sameCode.Where(key => key != site.Id).Select(key => _dataSpans.GetValueOrDefault(key).Start)];
        (Epoch? from, Epoch? until) = _validity.TryGetValue(site.Id, out (Epoch?, Epoch?) stated)
            ? stated
            : (otherStarts.Any(other => !(other > start)) ? start : null, otherStarts.Any(other => !(other < start)) ? end : null);
        return new SiteSolution(site.ToMark(lines.Name, mean))
        {
            DomesNumber = _domesNumbers[site.Id.Code, site.Id.Point],
            PositionConstraint = site.Constraints[..3].Max(),
            VelocityConstraint = site.Constraints[3..].Max(),
            DataStart = start,
            DataEnd = end,
            ValidFrom = from,
            ValidUntil = until,
        };
    }

    private static CovarianceMatrix JointCovariance(
        SinexSite[] sites, Func<int, int, double> covariance, Func<string, GeodesyFormatException> error)
    {
        int perSite = sites.Any(site => site.HasVelocity) ? 6 : 3;
        if (sites.Length * perSite > InputLimits.MatrixSize)
        {
            throw error(Invariant($"the matrix would have more than the limit of {InputLimits.MatrixSize:N0} rows"));
        }

        foreach (SinexSite site in sites)
        {
            int lost =
                Enumerable.Range(0, 6).FirstOrDefault(i => site.StandardErrors[i] > 0 && covariance(site.Rows[i], site.Rows[i]) == 0, -1);
            _ = lost < 0 ? 0 : throw error($"the matrix is incomplete: it has no variance for {SinexSite.Types[lost]} of {site.Id}");
        }

        int[] rows = [.. sites.SelectMany(site => site.Rows[..perSite])];
        return CovarianceMatrix.Create(rows.Length, (i, j) => rows[i] < 0 || rows[j] < 0 ? 0 : covariance(rows[i], rows[j]));
    }
}
