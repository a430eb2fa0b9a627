namespace Linz.Geodesy;

// A system as well-known text, which is how GIS programs and databases describe one.
public sealed partial record CoordinateSystem
{
    /// <summary>Finds the system that well-known text describes, in Esri's dialect, the OGC's first one or ISO's WKT2.</summary>
    /// <remarks>
    /// The datum is recognised by its name, and the projection by its numbers. A geographic system has the geodetic form.
    /// </remarks>
    /// <exception cref="FormatException">The text is damaged, names no exact datum, or describes none of <see cref="All"/>.</exception>
    public static CoordinateSystem FromWkt(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return SystemText.ReadWkt(text, out string problem) ?? throw new FormatException(problem);
    }

    /// <summary>Describes the system in the first version of well-known text, which every GIS reads.</summary>
    /// <remarks>
    /// The axes are east and then north, as in a geometry. That version has no place for an epoch or a version of NZGD2000, so they are
    /// written in the system's name, where <see cref="FromWkt"/> finds them and other programs do not.
    /// </remarks>
    public string ToWkt(WktDialect dialect = WktDialect.Ogc) => new SystemWktWriter(this, dialect).Write();
}
