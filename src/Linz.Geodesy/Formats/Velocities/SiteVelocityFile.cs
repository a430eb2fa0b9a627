using Linz.Geodesy.Formats.Series;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads measured site velocities.</summary>
/// <remarks>
/// A table needs a position, and <c>ve,vn</c> in m/yr or <c>ve_mm_yr,vn_mm_yr</c>. It may have <c>code</c>, standard errors as
/// <c>se,sn</c> or <c>se_mm_yr,sn_mm_yr</c>, and their correlation as <c>corr</c>. A file with no header is read as GMT's
/// <c>lon lat ve vn se sn corr name</c>, in mm/yr, and a commented header that starts so says where the rest are.
/// Sites with no code are named after their line.
/// </remarks>
public static class SiteVelocityFile
{
    // Twice the speed of the fastest plate. One site may slide faster, but most of a table does so only in the wrong unit.
    private const double FastestPlateMetresPerYear = 0.5;

    /// <summary>Reads the sites in a file, in its order.</summary>
    /// <exception cref="GeodesyFormatException">The file cannot be read as site velocities.</exception>
    public static IReadOnlyList<SiteVelocity> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the sites in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as site velocities.</exception>
    public static IReadOnlyList<SiteVelocity> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    private static List<SiteVelocity> Read(LineReader lines, TextOptions? options)
    {
        List<SiteVelocity> sites =
        [
            .. (GmtVelocityTable.TryRead(lines, options) ?? ReadTable(lines, options))
                .Select((site, index) => index < InputLimits.StationRows ? site : throw SeriesRows.TooMany(lines)),
        ];
        return sites.Count(site => site.Velocity.Vector.Length > FastestPlateMetresPerYear) * 2 > sites.Count
            ? throw new GeodesyFormatException(
                lines.Name, 0, "most velocities are over 0.5 m/yr; columns in mm/yr are headed ve_mm_yr and vn_mm_yr")
            : sites;
    }

    private static IEnumerable<SiteVelocity> ReadTable(LineReader lines, TextOptions? options)
    {
        var table =
            TableReader.Open(lines, options, PositionColumns.AreIn, "code, lat, lon, ve_mm_yr and vn_mm_yr, or GMT's seven numbers");
        TableHeader header = table.Header;
        var positions = new PositionColumns(header);
        VectorColumns velocities = VectorColumns.RequireVelocity(header);
        VectorColumns? errors = VectorColumns.FindRates(header, "se", "sn", "su");
        (int code, int correlation) = (header.Find(Column.Code), header.Find(new Column("corr", "correlation")));

        foreach (TableRow row in table.Rows())
        {
            VelocityUncertainty? uncertainty = errors is not null && !errors.IsEmpty(row) && errors.Read(row) is var error
                ? new VelocityUncertainty(error.X * 1000, error.Y * 1000, row.IsEmpty(correlation) ? 0 : row.Number(correlation))
                : null;
            string name = row.IsEmpty(code) ? Invariant($"line {row.LineNumber}") : row.Text(code);
            yield return new SiteVelocity(name, positions.Read(row), new LocalVelocity(velocities.Read(row)), uncertainty);
        }
    }
}
