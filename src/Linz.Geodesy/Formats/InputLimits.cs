namespace Linz.Geodesy.Formats;

/// <summary>The largest input that the readers accept. Each is far above any real file, and is checked before memory is taken.</summary>
internal static class InputLimits
{
    /// <summary>Bytes in one line of text.</summary>
    public const int LineLength = 1 << 20;

    /// <summary>Bytes unpacked from a gzip file or a zip entry.</summary>
    public const long UnpackedBytes = 2L << 30;

    /// <summary>Characters in a JSON or XML document, which is held whole.</summary>
    public const int DocumentLength = 64 << 20;

    /// <summary>Depth of JSON or XML.</summary>
    public const int Nesting = 32;

    /// <summary>Nodes in the grids of one file.</summary>
    public const int GridNodes = 16_000_000;

    /// <summary>Knots in a spline grid.</summary>
    public const int SplineKnots = 1_000_000;

    /// <summary>Rows in one file of station solutions or events.</summary>
    public const int StationRows = 2_000_000;

    /// <summary>Terms in a file of post-seismic terms.</summary>
    public const int PostSeismicTerms = 100_000;

    /// <summary>Rows of a dense matrix.</summary>
    public const int MatrixSize = 12_000;
}
