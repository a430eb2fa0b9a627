namespace Linz.Geodesy.Formats;

/// <summary>A file is damaged, ambiguous or not in the expected format. The message gives the file, the line and the cause.</summary>
public sealed class GeodesyFormatException : GeodesyException
{
    /// <summary>Creates an exception for a line of a file.</summary>
    /// <param name="fileName">The file, or the name given to a stream.</param>
    /// <param name="lineNumber">The line, from 1, or 0 if the fault is not in one line.</param>
    /// <param name="problem">What was found and what was expected, with no full stop.</param>
    /// <param name="innerException">The underlying fault, if any.</param>
    public GeodesyFormatException(string fileName, long lineNumber, string problem, Exception? innerException = null)
        : base(lineNumber > 0 ? Invariant($"{fileName}, line {lineNumber}: {problem}.") : $"{fileName}: {problem}.", innerException) =>
        (FileName, LineNumber) = (fileName, lineNumber);

    /// <summary>The file, or the name given to a stream.</summary>
    public string FileName { get; }

    /// <summary>The line, from 1, or 0 if the fault is not in one line.</summary>
    public long LineNumber { get; }

    /// <summary>Blames a file for a fault that came from using its content.</summary>
    internal static GeodesyFormatException From(string fileName, Exception fault) =>
        new(fileName, 0, fault.Message.Split(" (Parameter '")[0].TrimEnd('.'), fault);
}
