using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the coordinate (CRD) files of the Bernese GNSS Software. They hold no covariance.</summary>
public static partial class CrdFile
{
    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or is not a CRD file.</exception>
    public static CoordinateSolution Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or is not a CRD file.</exception>
    public static CoordinateSolution Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    internal static bool Recognises(string[] head) => head.Any(DatumLine().IsMatch) && head.Any(Headings().IsMatch);

    internal static CoordinateSolution Read(LineReader lines)
    {
        Epoch? epoch = ReadHeader(lines);
        var sites = new List<SiteSolution>();
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (!line.IsWhiteSpace() && ReadSite(lines, line.ToString(), epoch) is { } site)
            {
                sites.Add(site);
            }
        }

        // A list with no flags at all says nothing about which stations were estimated.
        return sites.Count == 0 ? throw lines.Error("found no stations; expected a Bernese CRD file")
            : sites.Any(site => site.IsEstimated) ? new CoordinateSolution(lines.Name, sites)
            : new CoordinateSolution(lines.Name, sites.Select(site => site with { IsEstimated = true }));
    }

    private static Epoch? ReadHeader(LineReader lines)
    {
        Epoch? epoch = null;
        while (lines.ReadLine() is { } line)
        {
            if (Headings().IsMatch(line))
            {
                return line.Contains("VX", StringComparison.OrdinalIgnoreCase)
                    ? throw lines.Error("found velocities; expected positions")
                    : epoch;
            }

            if (DatumLine().Match(line).Groups[1].Value.Trim() is { Length: > 0 } stated)
            {
                epoch = Epoch.TryParse(stated, out Epoch parsed)
                    ? parsed
                    : throw lines.Unexpected(stated, "an epoch as YYYY-MM-DD hh:mm:ss");
            }
        }

        throw lines.Error("the file ends before the headings of a Bernese CRD file, NUM STATION NAME");
    }

    private static SiteSolution? ReadSite(LineReader lines, string line, Epoch? epoch)
    {
        if (Row().Match(line) is not { Success: true } row)
        {
            throw lines.Unexpected(line, "a number, a station name, X, Y and Z");
        }

        string[] name = Fields.Split(row.Groups["name"].Value), coordinates = Fields.Split(row.Groups["xyz"].Value);
        Vector3D position = lines.Vector(coordinates, "a coordinate");
        if (coordinates.DistinctBy(text => text.Length - text.IndexOf('.', StringComparison.Ordinal)).Count() > 1
            && lines.Peek(1).Length == 0)
        {
            throw lines.Error("the file is cut short: the last coordinate has lost digits");
        }

        bool flagged = row.Groups["flag"].Success;
        string? domes = name is [_, .., var last] && Fields.IsDomesNumber(last) ? last : null;
        string code = string.Join(' ', (domes is null ? name : name[..^1]).Distinct());
        return !flagged && position == default ? null
            : Fields.Problem(code, position) is { } problem ? throw lines.Error(problem)
            : new SiteSolution(new Mark(code, new GeocentricPosition(position)) { Epoch = epoch })
            {
                DomesNumber = domes,
                IsEstimated = flagged,
            };
    }

    [GeneratedRegex(@"^\s*LOCAL GEODETIC DATUM:(?:.*?EPOCH:(.*))?", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatumLine();

    [GeneratedRegex(@"^\s*NUM\s+STATION NAME", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Headings();

    [GeneratedRegex(@"^\s*[0-9]+\s+(?<name>\S.{0,30}?)(?<xyz>(?>\s+-?[0-9]*\.[0-9]+){3})(?>\s+)?(?<flag>(?<=\s)[A-Za-z].*)?$")]
    private static partial Regex Row();
}
