using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Series;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the measured displacements of sites in an event.</summary>
/// <remarks>
/// A table needs a position and <c>de_mm,dn_mm</c>. It may have <c>code</c>, <c>du_mm</c> and <c>sigma_e_mm,sigma_n_mm,sigma_u_mm</c>.
/// Headings that end in <c>_m</c> are in metres. An empty <c>du_mm</c> means that the height was not measured.
/// A site whose errors are all empty has none.
/// </remarks>
public static class SiteDisplacementFile
{
    /// <summary>Reads the sites in a file, in its order.</summary>
    /// <exception cref="GeodesyFormatException">The file cannot be read as displacements.</exception>
    public static IReadOnlyList<SiteDisplacement> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the sites in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as displacements.</exception>
    public static IReadOnlyList<SiteDisplacement> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    private static List<SiteDisplacement> Read(LineReader lines, TextOptions? options)
    {
        var table = TableReader.Open(lines, options, PositionColumns.AreIn, "code, lat, lon, de_mm, dn_mm and du_mm");
        (var positions, int code) = (new PositionColumns(table.Header), table.Header.Find(Column.Code));
        (Length[] moves, Length[] errors) = (Find(table.Header, "d@", "delta @"), Find(table.Header, "sigma @", "s@", "sig @"));
        Check(table.Header, moves, errors);
        if (moves[2].Column < 0)
        {
            options?.OnNote?.Invoke($"{lines.Name} has no column du_mm, so its displacements are horizontal.");
        }

        var sites = new List<SiteDisplacement>();
        foreach (TableRow row in table.Rows())
        {
            bool hasVertical = !row.IsEmpty(moves[2].Column);
            sites.Add(sites.Count == InputLimits.StationRows ? throw SeriesRows.TooMany(lines) : new SiteDisplacement(
                row.IsEmpty(code) ? Invariant($"line {row.LineNumber}") : row.Text(code),
                positions.Read(row),
                Vector(moves),
                errors.All(error => row.IsEmpty(error.Column)) ? null : Vector(errors))
            {
                HasVertical = hasVertical,
            });

            LocalDisplacement Vector(Length[] axes) =>
                new(new Vector3D(axes[0].Metres(row), axes[1].Metres(row), hasVertical ? axes[2].Metres(row) : 0));
        }

        return sites;
    }

    // Heights and errors are optional, so a column of them under an unknown heading would otherwise be lost without a word.
    private static void Check(TableHeader header, Length[] moves, Length[] errors)
    {
        if (moves[0].Column < 0 || moves[1].Column < 0)
        {
            throw header.Error("found no displacements; expected the columns de_mm and dn_mm, or de_m and dn_m");
        }

        for (int axis = 0; axis < 3 && errors.Any(error => error.Column >= 0); axis++)
        {
            if (moves[axis].Column < 0 != errors[axis].Column < 0)
            {
                throw header.Error(moves[axis].Column >= 0
                    ? $"found standard errors, but no column sigma_{"enu"[axis]}_mm"
                    : $"found {header.Headings[errors[axis].Column].Trim()}, but no column du_mm");
            }
        }
    }

    // A length with no unit is refused, because a metre and a millimetre are both likely sizes for an earthquake.
    private static Length[] Find(TableHeader header, params string[] patterns) => Array.ConvertAll(["east", "north", "up"], axis =>
    {
        string[] names =
        [
            .. from pattern in patterns
               from word in new[] { axis[..1], axis }
               select pattern.Replace("@", word, StringComparison.Ordinal),
        ];
        return In(" mm") is >= 0 and var millimetres ? new Length(millimetres, 0.001)
            : In(" m") is >= 0 and var metres ? new Length(metres, 1)
            : In("") is >= 0 and var bare
                ? throw header.Error($"found {header.Headings[bare].Trim()} with no unit; expected _mm or _m after it")
            : new Length(-1, 0);

        int In(string unit) => header.Find(new Column(names[0] + unit, [.. names.Skip(1).Select(name => name + unit)])
        {
            // A row of units may repeat the one in the heading.
            Units = [unit],
        });
    });

    private readonly record struct Length(int Column, double MetresPerUnit)
    {
        public double Metres(TableRow row) => row.Number(Column) * MetresPerUnit;
    }
}
