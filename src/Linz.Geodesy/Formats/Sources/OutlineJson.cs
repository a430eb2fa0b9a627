using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Sources;

/// <summary>Reads the rings of one file's blocks, as lists of [longitude, latitude], and holds them to a limit.</summary>
internal sealed class OutlineJson
{
    /// <summary>The most blocks and corners in a file. The search for overlaps takes time as the square of each.</summary>
    public const int MostBlocks = 200, MostCorners = 20_000;

    private int _blocks, _corners;

    public BlockOutline Read(string name, JsonInput owner, JsonInput[] rings)
    {
        GeodeticPosition[][] corners = Array.ConvertAll(rings, ring => Array.ConvertAll(ring.Items, Corner));
        (_blocks, _corners) = (_blocks + 1, _corners + corners.Sum(ring => ring.Length));
        return _blocks > MostBlocks || _corners > MostCorners
            ? throw owner.Error(Invariant($"the limits are {MostBlocks} blocks and {MostCorners:N0} corners in all"))
            : string.IsNullOrWhiteSpace(name) ? throw owner.Error("the block's name is empty")
            : SourceJson.Checked(owner, () => new BlockOutline(name, corners));
    }

    private static GeodeticPosition Corner(JsonInput pair) =>
        pair.Items is [var longitude, var latitude, ..]
        && GeodeticPosition.TryFromDegrees(latitude.Number, longitude.Number, 0, out GeodeticPosition corner)
            ? corner
            : throw pair.Unexpected("longitude and then latitude, in degrees");
}
