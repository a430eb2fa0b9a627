using System.Text.RegularExpressions;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Legacy;

/// <summary>A point of lat_long.dat. As in the original, an impossible latitude is not an error: it is simply never found.</summary>
internal readonly partial record struct GnsPoint(int Index, double Latitude, double Longitude)
{
    public GeodeticPosition Position =>
        GeodeticPosition.TryFromDegrees(Latitude, Longitude, 0, out GeodeticPosition position) ? position : GeodeticPosition.Undefined;

    /// <summary>Whether the original would find the point.</summary>
    /// <remarks>Exactly on the grid's first row or column its answer depends on rounding, and is usually no.</remarks>
    public bool IsIn(SplineGrid grid) => Position.IsDefined && grid.TryLocate(Position, out CellPoint point)
        && Math.Min((point.Cell % grid.CellsX) + point.U, (point.Cell / grid.CellsX) + point.V) > 1e-9;

    /// <summary>Reads a count and that many points, and counts the lines that follow them.</summary>
    public static (List<GnsPoint> Points, int UnreadLines) Read(LineReader lines, bool inSequence)
    {
        var reader = new ListDirectedReader(lines);
        int count = reader.Integer("the number of points", min: 0);
        reader.EndRead();
        var points = new List<GnsPoint>();
        while (points.Count < count)
        {
            int index = reader.Integer("a point's index");
            if (inSequence && index != points.Count + 1)
            {
                throw lines.Error(Invariant($"A POINT HAS THE WRONG INDEX: found {index}; expected {points.Count + 1}"));
            }

            points.Add(new GnsPoint(index, reader.Number("a latitude"), reader.Number("a longitude")));

            // Fortran would read -41,29 174,78 as two whole degrees and pass over the rest.
            if (DecimalCommaTail().IsMatch(reader.EndRead()) && double.IsInteger(points[^1].Latitude)
                && double.IsInteger(points[^1].Longitude))
            {
                throw lines.Error("found decimal commas; expected decimal points");
            }
        }

        int unread = 0;
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            unread += line.IsWhiteSpace() ? 0 : 1;
        }

        return (points, unread);
    }

    [GeneratedRegex(@"^\s+-?[0-9]+,[0-9]")]
    private static partial Regex DecimalCommaTail();
}
