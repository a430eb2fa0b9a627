using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the IERS's tables of ITRF station positions and velocities, which have two lines for each solution.</summary>
/// <remarks>The IGS also names SINEX files without a matrix <c>.ssc</c>. Those are for <see cref="SinexFile"/>.</remarks>
public static partial class SscFile
{
    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or is not an SSC table.</exception>
    public static CoordinateSolution Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or is not an SSC table.</exception>
    public static CoordinateSolution Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    internal static bool Recognises(string[] head) =>
        head.Any(Title().IsMatch) && head.Any(line => line.Contains("X/Vx", StringComparison.OrdinalIgnoreCase));

    internal static CoordinateSolution Read(LineReader lines)
    {
        (Epoch? epoch, string? frame) = (null, null);
        var sites = new List<SiteSolution>();
        while (NextFields(lines) is { } fields)
        {
            string line = string.Join(' ', fields);
            if (Title().Match(line) is { Success: true } title)
            {
                epoch = Epoch.TryParse(title.Groups[1].Value, out Epoch stated) ? stated : throw lines.Unexpected(line, "an epoch");
                frame = CoordinateSolution.FrameNamedIn(line);
            }
            else if (Fields.IsDomesNumber(fields[0]) || fields.Count(IsDecimal) >= 3)
            {
                sites.Add(
                    ReadSite(lines, fields, epoch ?? throw lines.Error("no title above gives the epoch, as 'POSITIONS AT EPOCH 2010.0'")));
            }
        }

        return sites.Count > 0
            ? new CoordinateSolution(lines.Name, sites) { FrameName = frame }
            : throw lines.Error("found no stations; expected an SSC table");
    }

    private static string[]? NextFields(LineReader lines)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (!line.IsWhiteSpace())
            {
                return Fields.Split(line);
            }
        }

        return null;
    }

    private static bool IsDecimal(string field) => field.Contains('.', StringComparison.Ordinal) && NumberText.TryParse(field, out _);

    // Names hold blanks and the columns move between releases, so the fields are counted back from the last decimal number.
    private static SiteSolution ReadSite(LineReader lines, string[] fields, Epoch epoch)
    {
        int x = Array.FindLastIndex(fields, IsDecimal) - 5;
        if (x < 2 || !Fields.IsDomesNumber(fields[0]))
        {
            throw lines.Unexpected(
                string.Join(' ', fields), "a DOMES number, name, technique, code, X, Y, Z and three standard deviations");
        }

        string code = fields[x - 1];
        (Vector3D position, CovarianceMatrix positionCovariance) = ReadVector(lines, fields.AsSpan(x));
        (Epoch? from, Epoch? until) = ReadValidity(lines, fields[(x + 6)..]);
        _ = Fields.Problem(code, position) is { } misplaced ? throw lines.Error(misplaced) : 0;

        string[] rates = NextFields(lines) ?? throw lines.Error($"the file is cut short: it ends before the velocity of {code}");
        (Vector3D velocity, CovarianceMatrix velocityCovariance) = rates.Length == 7 && rates[0] == fields[0]
            ? ReadVector(lines, rates.AsSpan(1))
            : throw lines.Unexpected(string.Join(' ', rates), $"{fields[0]}, the velocity of {code} and three standard deviations");
        _ = Fields.Problem(code, position, velocity) is { } tooFast ? throw lines.Error(tooFast) : 0;

        var mark = new Mark(code, new GeocentricPosition(position))
        {
            Epoch = epoch,
            Velocity = new GeocentricVelocity(velocity),
            PositionCovariance = positionCovariance,
            VelocityCovariance = velocityCovariance,
        };
        return new SiteSolution(mark) { DomesNumber = fields[0], ValidFrom = from, ValidUntil = until };
    }

    private static (Vector3D, CovarianceMatrix) ReadVector(LineReader lines, ReadOnlySpan<string> fields) => (
        lines.Vector(fields, "a number"),
        CovarianceMatrix.FromStandardErrors(
            lines.StandardError(fields[3]), lines.StandardError(fields[4]), lines.StandardError(fields[5])));

    private static (Epoch? From, Epoch? Until) ReadValidity(LineReader lines, string[] fields) =>
        string.Join(' ', fields).ToUpperInvariant().Split([' ', '-'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [] => (null, null),
            [var number] when number.All(char.IsAsciiDigit) => (null, null),
            [.., "AFTER", var from] => (lines.Time(from), null),
            [.., "BEFORE", var until] => (null, lines.Time(until)),
            [_, .., var from, var until] => (lines.Time(from), lines.Time(until)),
            _ => throw lines.Unexpected(string.Join(' ', fields), "a solution number and two times"),
        };

    [GeneratedRegex(@"POSITIONS\s+AT\s+EPOCH\s+(\S+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Title();
}
