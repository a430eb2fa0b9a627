using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads marks from a table, or from a SINEX, IERS SSC or Bernese CRD file, told apart by content. Writes tables.</summary>
/// <remarks>
/// A table needs <c>code</c>, and <c>lat,lon,height</c>, <c>x,y,z</c> or <c>easting,northing,height</c>.
/// It may have <c>epoch</c>; velocities as <c>ve,vn,vu</c> or
/// <c>vx,vy,vz</c>; standard errors of position as <c>sigma_e,sigma_n,sigma_u</c> or <c>sigma_x,sigma_y,sigma_z</c>; and of velocity as
/// <c>sigma_ve,sigma_vn,sigma_vu</c> or <c>sigma_vx,sigma_vy,sigma_vz</c>, or <c>se,sn,su</c> with <c>corr</c>; and
/// <c>valid_from,valid_until</c>. Units are metres and years, unless a heading ends in <c>_mm</c> or <c>_mm_yr</c>.
/// </remarks>
public static class MarkFile
{
    private const int LinesToRecognise = 20;

    /// <summary>Reads the marks in a file, in its order.</summary>
    /// <remarks>
    /// A site with several solutions appears once for each, under the same code. To get the one that applies at an epoch, use
    /// <see cref="ReadSolution(string, TextOptions)"/> and <see cref="CoordinateSolution.MarksAt"/>. The unflagged rows of a
    /// CRD file are only first guesses, and are left out here; the solution has them.
    /// </remarks>
    /// <exception cref="GeodesyFormatException">The file cannot be read as marks.</exception>
    public static IReadOnlyList<Mark> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the marks in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as marks.</exception>
    public static IReadOnlyList<Mark> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    /// <summary>Reads the marks in a file with their joint covariance and the times at which each applies, where it gives them.</summary>
    /// <exception cref="GeodesyFormatException">The file cannot be read as marks.</exception>
    public static CoordinateSolution ReadSolution(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return ReadSolution(lines, options);
    }

    /// <summary>As <see cref="ReadSolution(string, TextOptions)"/>, from a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as marks.</exception>
    public static CoordinateSolution ReadSolution(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return ReadSolution(lines, options);
    }

    /// <summary>As <see cref="ReadSolution(Stream, string, TextOptions)"/>, for a table that may be projected or lack heights.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as marks.</exception>
    public static CoordinateSolution ReadSolution(Stream stream, string name, TextOptions? options, MarkFileOptions marks)
    {
        using var lines = LineReader.Open(stream, name);
        return ReadSolution(lines, options, marks);
    }

    /// <summary>Writes a CSV table that this class and <see cref="SiteVelocityFile"/> read, and leaves the stream open.</summary>
    /// <remarks>Of the covariance it keeps the east, north and up standard errors, and the velocity's east-north correlation.</remarks>
    public static void Write(Stream stream, CoordinateSolution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        MarkTableWriter.Write(stream, solution.WithoutGuesses());
    }

    /// <summary>Whether the text is SINEX, SSC or CRD. No line is consumed.</summary>
    internal static bool IsSolution(LineReader lines) => SolutionReader(lines) is not null;

    internal static IReadOnlyList<Mark> Read(LineReader lines, TextOptions? options) => ReadSolution(lines, options).WithoutGuesses().Marks;

    internal static CoordinateSolution ReadSolution(LineReader lines, TextOptions? options, MarkFileOptions? marks = null) =>
        SolutionReader(lines) is not { } read ? MarkTable.Open(lines, options, marks).ReadSolution()
        : options?.Columns is null ? read(lines)
        : throw new GeodesyFormatException(
            lines.Name, 0, $"found SINEX, SSC or CRD; {OptionName.Columns} is for a table");

    private static Func<LineReader, CoordinateSolution>? SolutionReader(LineReader lines) => lines.Peek(LinesToRecognise) switch
    {
        var head when SinexFile.Recognises(head) => SinexFile.Read,
        var head when SscFile.Recognises(head) => SscFile.Read,
        var head when CrdFile.Recognises(head) => CrdFile.Read,
        _ => null,
    };
}
