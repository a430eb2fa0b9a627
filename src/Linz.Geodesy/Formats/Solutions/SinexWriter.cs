using System.Globalization;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Writes SINEX 2.02 in its fixed columns.</summary>
internal sealed class SinexWriter
{
    public const string Software = "Linz.Geodesy";

    private readonly CoordinateSolution _solution;
    private readonly string[] _keys;
    private readonly (int Site, int Component)[] _estimates;

    /// <summary>Checks that SINEX can hold the solution, before anything is written.</summary>
    public SinexWriter(CoordinateSolution solution)
    {
        _solution = solution;
        _estimates =
            [.. solution.Marks.SelectMany((mark, site) => Enumerable.Range(0, mark.Velocity is null ? 3 : 6).Select(i => (site, i)))];
        if (_estimates.Length is 0 or > 99_999)
        {
            throw new GeodesyException(Invariant($"{solution.Name} has {_estimates.Length} estimates, and SINEX holds 1 to 99,999."));
        }

        var counts = new Dictionary<string, int>(Mark.CodeComparer);
        _keys = [.. solution.Sites.Select(Code)
            .Select(code => Invariant($"{code,-4}  A {counts[code] = counts.GetValueOrDefault(code) + 1,4}"))];
    }

    public void Write(TextWriter text)
    {
        IReadOnlyList<SiteSolution> sites = _solution.Sites;
        string span = $"{Time(sites.Min(Start))} {Time(sites.Max(End))}";
        (string now, int tightest) =
            (Time(Epoch.FromDateTime(DateTime.UtcNow)), Enumerable.Range(0, _estimates.Length).Min(ConstraintCode));
        text.WriteLine(Invariant($"%=SNX 2.02 --- {now} --- {span} P {_estimates.Length:D5} {tightest} S"));
        string description = string.Concat(_solution.Name.Take(60).Select(c => c is >= ' ' and <= '~' ? c : '?'));
        Block(text, "FILE/REFERENCE", [$" OUTPUT             {description}", $" SOFTWARE           {Software}"]);
        Block(text, "SITE/ID", sites.DistinctBy(site => site.Mark.Code, Mark.CodeComparer).Select(SiteId));
        Block(text, "SOLUTION/EPOCHS", sites.Select(
            (site, i) => $" {_keys[i]} P {Time(Start(site))} {Time(End(site))} {Time(Middle(site))}"));
        if (sites.Any(site => site.HasLimits) || sites.DistinctBy(site => site.Mark.Code, Mark.CodeComparer).Count() < sites.Count)
        {
            Block(text, "SOLUTION/DISCONTINUITY", sites.Select(
                (site, i) => $" {_keys[i]} P {Time(site.ValidFrom)} {Time(site.ValidUntil)} P -"));
        }

        Block(text, "SOLUTION/ESTIMATE", Enumerable.Range(0, _estimates.Length).Select(
            index => Parameter(index, Math.Sqrt(Math.Max(Covariance(index, index), 0)))));

        // The format requires this block. The equations are linear, so the estimates serve as the values that they start from.
        Block(text, "SOLUTION/APRIORI", Enumerable.Range(0, _estimates.Length).Select(index => Parameter(index, 0)));
        if (_solution.Covariance is not null || _estimates.Length <= InputLimits.MatrixSize)
        {
            Block(text, "SOLUTION/MATRIX_ESTIMATE L COVA", Enumerable.Range(0, _estimates.Length).SelectMany(MatrixRow));
        }

        text.WriteLine("%ENDSNX");
    }

    private static string Code(SiteSolution site)
    {
        Mark mark = site.Mark;
        Epoch?[] times = [mark.Epoch, site.DataStart, site.DataEnd, site.ValidFrom, site.ValidUntil];
        string? problem = mark.Code.Length is 0 or > 4 || mark.Code.Any(c => c is <= ' ' or > '~')
            ? "a code has one to four ASCII characters and no blanks"
            : times.Any(time => time?.Year is < 1951 or > 2050) ? "its years run from 1951 to 2050"
            : Fields.Problem(mark.Code, mark.Position.Vector, mark.Velocity?.Vector ?? default);
        return problem is null ? mark.Code : throw new GeodesyException($"SINEX cannot hold mark {mark.Code}: {problem}.");
    }

    private static void Block(TextWriter text, string title, IEnumerable<string> lines)
    {
        foreach (string line in lines.Prepend("+" + title).Append("-" + title))
        {
            text.WriteLine(line);
        }
    }

    private static Epoch? Start(SiteSolution site) => site.DataStart ?? site.Mark.Epoch;

    private static Epoch? End(SiteSolution site) => site.DataEnd ?? site.Mark.Epoch;

    private static Epoch? Middle(SiteSolution site) =>
        Start(site) is { } start ? start.AddDays((End(site) ?? start).DaysSince(start) / 2) : null;

    private static string Time(Epoch? epoch) => epoch?.ToDateTime().AddSeconds(0.5) is { } time
        ? Invariant($"{time.Year % 100:D2}:{time.DayOfYear:D3}:{(int)time.TimeOfDay.TotalSeconds:D5}")
        : Fields.NoTime;

    private static string SiteId(SiteSolution site)
    {
        GeodeticPosition place = site.Mark.Position.ToGeodetic();
        string domes = site.DomesNumber is { Length: 9 } number ? number : "---------";
        string position = Invariant($"{Sexagesimal((place.LongitudeDegrees + 360) % 360)} {Sexagesimal(place.LatitudeDegrees)}");
        return Invariant(
            $" {site.Mark.Code,-4}  A {domes} P {site.Mark.Code,-22} {position} {Math.Clamp(place.HeightMetres, -9_999.9, 99_999.9),7:F1}");
    }

    private static string Sexagesimal(double degrees)
    {
        int tenths = (int)Math.Round(Math.Abs(degrees) * 36_000) % (360 * 36_000);
        string whole = Invariant($"{(degrees < 0 ? "-" : "")}{tenths / 36_000}");
        return Invariant($"{whole,3} {tenths / 600 % 60,2} {tenths % 600 / 10.0,4:F1}");
    }

    // A three-digit exponent would overflow the field.
    private static string Number(double value) =>
        (Math.Abs(value) < 1e-99 ? 0 : value).ToString("0.00000000000000E+00", CultureInfo.InvariantCulture).PadLeft(21);

    private int ConstraintCode(int index)
    {
        SiteSolution site = _solution.Sites[_estimates[index].Site];
        SiteConstraint constraint = _estimates[index].Component < 3 ? site.PositionConstraint : site.VelocityConstraint;
        return constraint switch { SiteConstraint.Fixed => 0, SiteConstraint.Significant => 1, _ => 2 };
    }

    private string Parameter(int index, double standardError)
    {
        (int site, int component) = _estimates[index];
        Mark mark = _solution.Marks[site];
        (double value, string unit) = component < 3
            ? (mark.Position.Vector[component], "m")
            : (mark.Velocity!.Value.Vector[component - 3], "m/y");
        string label = Invariant($" {index + 1,5} {SinexSite.Types[component],-6} {_keys[site]} {Time(mark.Epoch)} {unit,-4}");
        return Invariant($"{label} {ConstraintCode(index)} {Number(value)} {standardError:0.00000E+00}");
    }

    private IEnumerable<string> MatrixRow(int row)
    {
        for (int column = _solution.Covariance is null ? row - (row % 3) : 0; column <= row; column += 3)
        {
            double[] values = [.. Enumerable.Range(column, Math.Min(3, row + 1 - column)).Select(other => Covariance(row, other))];
            if (values.Any(value => value != 0))
            {
                yield return Invariant($" {row + 1,5} {column + 1,5} {string.Join(' ', values.Select(Number))}");
            }
        }
    }

    private double Covariance(int i, int j) =>
        _solution.CovarianceOf(_estimates[i].Site, _estimates[i].Component, _estimates[j].Site, _estimates[j].Component);
}
