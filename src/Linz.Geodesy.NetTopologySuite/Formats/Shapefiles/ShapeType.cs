namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A shapefile's code for its shapes: 1, 3, 5 or 8 for the family, with 10 more for Z and 20 more for M alone.</summary>
internal readonly record struct ShapeType(int Code)
{
    public const int Points = 1, Lines = 3, Polygons = 5, MultiPoints = 8;

    public const int FileCode = 9994, HeaderBytes = 100;

    /// <summary>Any number below this means that there is none.</summary>
    public const double NoData = -1e38;

    /// <summary>The type that holds a geometry of one of the OGC's, such as MULTIPOLYGON, or the default if none does.</summary>
    public static ShapeType Of(string geometryType, bool hasZ)
    {
        int family = geometryType switch
        {
            "POINT" => Points,
            "MULTIPOINT" => MultiPoints,
            "LINESTRING" or "MULTILINESTRING" or "COMPOUNDCURVE" or "MULTICURVE" => Lines,
            "POLYGON" or "MULTIPOLYGON" or "CURVEPOLYGON" or "MULTISURFACE" => Polygons,
            _ => 0,
        };
        return new ShapeType(family > 0 && hasZ ? family + 10 : family);
    }

    public int Family => Code % 10;

    public bool IsKnown => Code == 0 || (Code is > 0 and < 30 && Family is Points or Lines or Polygons or MultiPoints);

    public bool HasZ => Code / 10 == 1;

    /// <summary>Whether measures may follow. Beside Z they are optional.</summary>
    public bool MayHaveM => Code >= 10;

    public bool HasParts => Family is Lines or Polygons;
}
