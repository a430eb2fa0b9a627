using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Legacy;

/// <summary>Reads the original's velocity.out.</summary>
internal static class RecordedRows
{
    /// <summary>For each point that has a row, by its index: the velocities and errors in mm/yr, then the correlation.</summary>
    public static Dictionary<int, double[]> Read(LineReader lines, List<GnsPoint> points)
    {
        if (lines.ReadLine() is not { } header || !header.Contains("Vlong     ", StringComparison.OrdinalIgnoreCase) || header.Length < 100)
        {
            throw lines.Error("found another heading; expected that of the original gns_velocity, which writes Earth radii per 10 Myr");
        }

        var rows = new Dictionary<int, double[]>();
        int last = -1;
        while (lines.ReadLine() is { } line)
        {
            string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
            {
                continue;
            }

            double[] values = Array.ConvertAll(words, word => NumberText.TryParse(word, out double value) ? value : double.NaN);
            if (values.Length != 8 || values[1..].Any(double.IsNaN))
            {
                throw lines.Unexpected(line.Trim(), "an index and seven numbers");
            }

            // The original prints an index over 9999 as stars, so such a row goes to the next point at its position.
            last = points.FindIndex(last + 1, point => (double.IsNaN(values[0]) || point.Index == values[0])
                && Math.Abs(point.Latitude - values[1]) < 1e-5 && Math.Abs(Angle.Wrap(point.Longitude - values[2])) < 1e-5);
            rows[last >= 0 ? points[last].Index : throw lines.Error($"no point in {GnsVelocity.PointsName} has this index and position")] =
                [.. values[3..7].Select(value => value * GnsOutput.Unit), values[7]];
        }

        return rows;
    }
}
