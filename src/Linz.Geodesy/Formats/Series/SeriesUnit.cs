namespace Linz.Geodesy.Formats;

/// <summary>The unit of the displacements in a series file.</summary>
public enum SeriesUnit
{
    /// <summary>It is stated by the file, or else told from the scatter of the values.</summary>
    Unspecified,

    /// <summary>Millimetres.</summary>
    Millimetres,

    /// <summary>Centimetres.</summary>
    Centimetres,

    /// <summary>Metres.</summary>
    Metres,
}
