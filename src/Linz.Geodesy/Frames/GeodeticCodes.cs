namespace Linz.Geodesy.Frames;

/// <summary>The EPSG codes of one datum's geographic and geocentric systems. One that does not exist is 0.</summary>
internal readonly record struct GeodeticCodes(int ThreeDimensional, int Geocentric, int TwoDimensional)
{
    /// <summary>The code for latitude and longitude, with height if there is one.</summary>
    public int Geographic => ThreeDimensional != 0 ? ThreeDimensional : TwoDimensional;

    public bool Has(int code) => code != 0 && (code == ThreeDimensional || code == Geocentric || code == TwoDimensional);
}
