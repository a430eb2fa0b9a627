using System.Globalization;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Reads the blocks of a SINEX file that bear on station coordinates, and checks that the others are closed.</summary>
internal sealed class SinexReader(LineReader lines)
{
    private readonly OrderedDictionary<SinexSite.Key, SinexSite> _sites = [];
    private readonly HashSet<int> _estimates = [];
    private readonly Dictionary<(string Code, string Point), string> _domesNumbers = [];
    private readonly Dictionary<SinexSite.Key, (Epoch? Start, Epoch? End, Epoch? Mean)> _dataSpans = [];
    private readonly Dictionary<SinexSite.Key, (Epoch? From, Epoch? Until)> _validity = [];
    private SinexMatrix? _matrix;

    public static bool IsHeader(ReadOnlySpan<char> line) => line.TrimStart().StartsWith("%=SNX", StringComparison.OrdinalIgnoreCase);

    public CoordinateSolution Read()
    {
        ReadOnlySpan<char> line;
        while (lines.TryRead(out line) && line.IsWhiteSpace())
        {
        }

        if (!IsHeader(line))
        {
            throw lines.Unexpected(line, "a SINEX header starting %=SNX");
        }

        while (!(line = NextLine("%ENDSNX")).StartsWith("%ENDSNX", StringComparison.OrdinalIgnoreCase))
        {
            ReadBlock(
                line is ['+', _, ..] ? Fields.Split(line[1..].ToString().ToUpperInvariant()) : throw lines.Unexpected(line, "a block"));
        }

        while (lines.TryRead(out line))
        {
            _ = IsHeader(line) ? throw lines.Error("a second solution follows %ENDSNX; expected one in each file") : 0;
        }

        return _sites.Count > 0
            ? Assemble()
            : throw new GeodesyFormatException(lines.Name, 0, "SOLUTION/ESTIMATE has no station positions");
    }

    private ReadOnlySpan<char> NextLine(string awaited)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (!line.IsWhiteSpace() && line[0] != '*')
            {
                return line.TrimEnd();
            }
        }

        throw lines.Error($"the file is cut short: it ends before {awaited}");
    }

    private void ReadBlock(string[] title)
    {
        Action<ReadOnlySpan<char>>? read = title[0] switch
        {
            "SITE/ID" => ReadSiteId,
            "SOLUTION/EPOCHS" => ReadDataSpan,
            "SOLUTION/DISCONTINUITY" => ReadValidity,
            "SOLUTION/ESTIMATE" => ReadEstimate,
            "SOLUTION/MATRIX_ESTIMATE" => (_matrix = _matrix is null ? new(lines, title) : throw lines.Error("found a second matrix")).Read,
            _ => null,
        };

        // Free text in the other blocks may start with anything, and their titles are not always spelt the same way twice.
        string end = "-" + title[0];
        string stem = read is null && end.IndexOf('/', StringComparison.Ordinal) is > 0 and var slash ? end[..slash] : end;
        for (ReadOnlySpan<char> line; !(line = NextLine(end)).StartsWith(stem, StringComparison.OrdinalIgnoreCase);)
        {
            if (line.StartsWith("%ENDSNX") || line.StartsWith("+SOLUTION/") || (read is not null && line[0] is '+' or '-'))
            {
                throw lines.Unexpected(line, end);
            }

            try
            {
                read?.Invoke(line);
            }
            catch (GeodesyFormatException fault) when (fault.LineNumber == lines.LineNumber && lines.Peek(1).Length == 0)
            {
                throw lines.Error($"the file is cut short: it ends before {end}", fault);
            }
        }
    }

    private void ReadSiteId(ReadOnlySpan<char> line)
    {
        if (Fields.Split(line) is [var code, var point, var domes, ..] && Fields.IsDomesNumber(domes))
        {
            _domesNumbers[(code.ToUpperInvariant(), point.ToUpperInvariant())] = domes;
        }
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
            if ((component, fields[^4].ToUpperInvariant()) is not (( < 3, "M") or ( >= 3, "M/Y" or "M/YR")))
            {
                throw lines.Unexpected(fields[^4], component < 3 ? "the unit m" : "the unit m/y");
            }

            _sites.TryAdd(key, new SinexSite(key, lines.LineNumber));
            _sites[key].Set(
                lines, component, index - 1, lines.Time(fields[^5]), lines.Number(fields[^2], "a number"), lines.StandardError(fields[^1]));
        }
    }

    private CoordinateSolution Assemble()
    {
        ILookup<string, SinexSite.Key> keysByCode = _sites.Keys.ToLookup(key => key.Code);
        SiteSolution[] sites = [.. _sites.Values.Select(site => ToSolution(site, keysByCode[site.Id.Code]))];
        return new CoordinateSolution(lines.Name, sites, _matrix is null ? null : JointCovariance(_matrix));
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
            DomesNumber = _domesNumbers.GetValueOrDefault((site.Id.Code, site.Id.Point)),
            DataStart = start,
            DataEnd = end,
            ValidFrom = from,
            ValidUntil = until,
        };
    }

    private CovarianceMatrix JointCovariance(SinexMatrix matrix)
    {
        Func<int, int, double> covariance = matrix.ToCovariance(_estimates);
        int perSite = _sites.Values.Any(site => site.HasVelocity) ? 6 : 3;
        if (_sites.Count * perSite > InputLimits.MatrixSize)
        {
            throw matrix.Error(Invariant($"the matrix would have more than the limit of {InputLimits.MatrixSize:N0} rows"));
        }

        foreach (SinexSite site in _sites.Values)
        {
            int lost =
                Enumerable.Range(0, 6).FirstOrDefault(i => site.StandardErrors[i] > 0 && covariance(site.Rows[i], site.Rows[i]) == 0, -1);
            _ = lost < 0 ? 0 : throw matrix.Error($"the matrix is incomplete: it has no variance for {SinexSite.Types[lost]} of {site.Id}");
        }

        int[] rows = [.. _sites.Values.SelectMany(site => site.Rows[..perSite])];
        return CovarianceMatrix.Create(rows.Length, (i, j) => rows[i] < 0 || rows[j] < 0 ? 0 : covariance(rows[i], rows[j]));
    }
}
