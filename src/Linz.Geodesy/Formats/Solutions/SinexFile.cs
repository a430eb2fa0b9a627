using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads and writes station positions, velocities and their covariance in SINEX, the IERS's solution exchange format.</summary>
/// <remarks>
/// The matrix may be L or U, and COVA, CORR or INFO; without one, normal equations serve. Other parameters are passed over, and
/// constraints are not removed.
/// </remarks>
public static class SinexFile
{
    /// <summary>Reads a file, which may be gzipped.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or is not SINEX.</exception>
    public static CoordinateSolution Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or is not SINEX.</exception>
    public static CoordinateSolution Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    /// <summary>Writes version 2.02, whole or not at all.</summary>
    /// <exception cref="GeodesyException">A code is longer than four characters, or a time is outside 1951 to 2050.</exception>
    public static void Write(string path, CoordinateSolution solution) => OutputFile.Write(path, stream => Write(stream, solution));

    /// <summary>Writes version 2.02 and leaves the stream open.</summary>
    /// <exception cref="GeodesyException">A code is longer than four characters, or a time is outside 1951 to 2050.</exception>
    public static void Write(Stream stream, CoordinateSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        var writer = new SinexWriter(solution.WithoutGuesses());
        using StreamWriter text = OutputFile.TextWriter(stream);
        writer.Write(text);
    }

    internal static bool Recognises(string[] head) => SinexBlocks.IsHeader(Array.Find(head, line => !string.IsNullOrWhiteSpace(line)));

    internal static CoordinateSolution Read(LineReader lines) => new SinexReader(lines).Read();
}
