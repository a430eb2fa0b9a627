using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the post-seismic terms of ITRF2014 or ITRF2020, as SINEX or as IGN's table, told apart by content.</summary>
/// <remarks>Neither form states its frame, so <see cref="PostSeismicModel.FrameName"/> comes from the file's name.</remarks>
public static class PostSeismicFile
{
    private const string Axes = "ENU";

    // Real amplitudes reach a metre or two, and real time constants run from hours to decades.
    private const double GreatestAmplitudeMetres = 1000, LeastYears = 1e-9;

    /// <summary>The table's models by number, each as the terms whose amplitude and time constant follow.</summary>
    private static readonly PostSeismicShape[][] Models =
    [
        [],
        [PostSeismicShape.Logarithmic],
        [PostSeismicShape.Exponential],
        [PostSeismicShape.Logarithmic, PostSeismicShape.Exponential],
        [PostSeismicShape.Exponential, PostSeismicShape.Exponential],
    ];

    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or has no post-seismic terms.</exception>
    public static PostSeismicModel Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or has no post-seismic terms.</exception>
    public static PostSeismicModel Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    private static PostSeismicModel Read(LineReader lines)
    {
        List<SiteTerm> terms = SinexFile.Recognises(lines.Peek(20)) ? ReadSinex(lines) : ReadTable(lines);
        IEnumerable<PostSeismicSite> sites = terms.GroupBy(term => (term.Code, term.Domes), term => term.Term)
            .Select(site => new PostSeismicSite(site.Key.Code, [.. site]) { DomesNumber = site.Key.Domes });
        return terms.Count > 0
            ? new PostSeismicModel(lines.Name, sites) { FrameName = CoordinateSolution.FrameNamedIn(Path.GetFileName(lines.Name)) }
            : throw new GeodesyFormatException(lines.Name, 0, "found no post-seismic terms; expected ITRF's table or SINEX of them");
    }

    // Each earthquake has three lines, for east, north and up. The first starts with the code, point, DOMES number and time.
    private static List<SiteTerm> ReadTable(LineReader lines)
    {
        List<SiteTerm> terms = [];
        HashSet<(string, string, Epoch)> seen = [];
        while (NextFields() is { } first)
        {
            if (first is not [var name, _, var domes, var time, _, _, ..] || !Fields.IsDomesNumber(domes)
                || lines.Time(time) is not { } start)
            {
                throw lines.Unexpected(string.Join(' ', first), "a code, point, DOMES number, time, E and a model number");
            }

            (string code, domes) = (name.ToUpperInvariant(), domes.ToUpperInvariant());
            _ = seen.Add((code, domes, start)) ? 0 : throw lines.Error($"the earthquake of {code} at {time} is given twice");
            for (int axis = 0; axis < Axes.Length; axis++)
            {
                string[] fields = axis == 0 ? first[4..]
                    : NextFields() ?? throw lines.Error($"the file is cut short: it ends before the {Axes[axis]} line of {code}");
                foreach (PostSeismicTerm term in ReadAxis(lines, fields, axis, start))
                {
                    Add(lines, terms, new SiteTerm(code, domes, term));
                }
            }
        }

        return terms;

        string[]? NextFields()
        {
            while (lines.TryRead(out ReadOnlySpan<char> line))
            {
                if (line.TrimStart() is [not ('#' or '*'), ..])
                {
                    return Fields.Split(line);
                }
            }

            return null;
        }
    }

    private static IEnumerable<PostSeismicTerm> ReadAxis(LineReader lines, string[] fields, int axis, Epoch start)
    {
        if (fields is not [[var letter], [>= '0' and <= '4' and var model], .. var rest] || char.ToUpperInvariant(letter) != Axes[axis])
        {
            throw lines.Unexpected(string.Join(' ', fields), $"{Axes[axis]} and a model number from 0 to 4");
        }

        // The name of the technique may follow the numbers.
        PostSeismicShape[] shapes = Models[model - '0'];
        string[] numbers = [.. rest.TakeWhile(field => !char.IsAsciiLetter(field[0]))];
        return numbers.Length != 2 * shapes.Length
            ? throw lines.Unexpected(string.Join(' ', rest), Invariant($"{2 * shapes.Length} numbers for model {model}"))
            : shapes.Select((shape, i) => new PostSeismicTerm(
                start, shape, Amplitude(lines, numbers[2 * i], axis, 0.001), TimeConstant(lines, numbers[(2 * i) + 1])));
    }

    // The n-th amplitude of a kind goes with the n-th time constant of that kind. Every unit is given as m, even that of the years.
    private static List<SiteTerm> ReadSinex(LineReader lines)
    {
        var sites = new SinexDomesNumbers();
        OrderedDictionary<(string Code, string Point, Epoch Start, string Kind), (List<LocalDisplacement> A, List<double> T)> kinds = [];
        int count = 0;
        SinexBlocks.Read(lines, title => title[0] switch { "SITE/ID" => sites.Read, "SOLUTION/ESTIMATE" => ReadEstimate, _ => null });
        List<SiteTerm> terms = [];
        foreach (((string code, string point, Epoch start, string kind), (List<LocalDisplacement> amplitudes, List<double> times)) in kinds)
        {
            PostSeismicShape shape = kind[0] == 'L' ? PostSeismicShape.Logarithmic : PostSeismicShape.Exponential;
            terms.AddRange(amplitudes.Count == times.Count
                ? amplitudes.Zip(times, (a, years) => new SiteTerm(code, sites[code, point], new PostSeismicTerm(start, shape, a, years)))
                : throw new GeodesyFormatException(lines.Name, 0, $"the A{kind} and T{kind} of {code} at {start} do not pair up"));
        }

        return terms;

        void ReadEstimate(ReadOnlySpan<char> line)
        {
            string[] fields = Fields.Split(line.ToString().ToUpperInvariant());
            if (fields is not [_, ['A' or 'T', _, _, _, '_', var direction] type, ..] || type[1..4] is not ("LOG" or "EXP"))
            {
                return;
            }

            // SINEX's own letter for up is H.
            int axis = Axes.IndexOf(direction == 'H' ? 'U' : direction, StringComparison.Ordinal);
            if (axis < 0 || fields.Length < 9 || SinexSite.Key.From(fields.AsSpan(2..^5)) is not { } site
                || lines.Time(fields[^5]) is not { } start)
            {
                throw lines.Unexpected(line, "an index, type, code, point, solution, time, unit, constraint, value and standard deviation");
            }

            _ = ++count > 2 * InputLimits.PostSeismicTerms ? throw TooMany(lines) : 0;
            (string, string, Epoch, string) key = (site.Code, site.Point, start, type[1..]);
            kinds.TryAdd(key, ([], []));
            if (type[0] == 'T')
            {
                kinds[key].T.Add(TimeConstant(lines, fields[^2]));
            }
            else
            {
                kinds[key].A.Add(
                    fields[^4] == "M" ? Amplitude(lines, fields[^2], axis, 1) : throw lines.Unexpected(fields[^4], "the unit m"));
            }
        }
    }

    private static LocalDisplacement Amplitude(LineReader lines, string text, int axis, double metresPerUnit) =>
        lines.Number(text, "an amplitude") * metresPerUnit is > -GreatestAmplitudeMetres and < GreatestAmplitudeMetres and var metres
            ? new LocalDisplacement(Vector3D.Unit(axis) * metres)
            : throw lines.Unexpected(text, "an amplitude of less than 1 km");

    private static double TimeConstant(LineReader lines, string text) =>
        lines.Number(text, "a time constant") is >= LeastYears and var years
            ? years
            : throw lines.Unexpected(text, "a positive time constant");

    private static void Add(LineReader lines, List<SiteTerm> terms, SiteTerm term) =>
        terms.Add(terms.Count < InputLimits.PostSeismicTerms ? term : throw TooMany(lines));

    private static GeodesyFormatException TooMany(LineReader lines) =>
        lines.Error(Invariant($"there are more than the limit of {InputLimits.PostSeismicTerms:N0} terms"));

    private sealed record SiteTerm(string Code, string? Domes, PostSeismicTerm Term);
}
