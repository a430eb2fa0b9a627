using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Legacy;

/// <summary>LINZ's variant of gns_velocity, which asks no questions, takes any point numbers, and can sample a grid.</summary>
public sealed record GnsVelocityLinz
{
    private const string GridPrefix = "grid:", CsvPrefix = "csv:";

    /// <summary>The rotation to remove.</summary>
    public EulerPole Pole { get; init; }

    /// <summary>The columns to write.</summary>
    public GnsLayout Layout { get; init; }

    /// <summary>What the CSV layout holds for a grid node outside the model.</summary>
    public string Missing { get; init; } = "";

    /// <summary>Runs on a list of points, laid out as lat_long.dat. The streams are left open.</summary>
    /// <exception cref="GeodesyFormatException">The points are malformed. Nothing is written.</exception>
    public GnsVelocitySummary Run(SplineVelocityField field, Stream points, string name, Stream output)
    {
        using var lines = LineReader.Open(points, name);
        (List<GnsPoint> read, int unread) = GnsPoint.Read(lines, inSequence: false);
        return new GnsOutput(Layout, WithErrors: true).Write(output, field.RelativeTo(Pole), read) with { UnreadLines = unread };
    }

    /// <summary>Runs on the nodes of a grid, west to east and southern row first. The stream is left open.</summary>
    public GnsVelocitySummary RunOnGrid(SplineVelocityField field, GeographicBounds bounds, int columns, int rows, Stream output)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)columns * rows, InputLimits.GridNodes, "nodes");
        IEnumerable<GnsPoint> nodes = Enumerable.Range(0, columns * rows).Select(node => new GnsPoint(
            node + 1,
            bounds.SouthDegrees + ((bounds.NorthDegrees - bounds.SouthDegrees) * (node / columns) / (rows - 1)),
            bounds.WestDegrees + ((bounds.EastDegrees - bounds.WestDegrees) * (node % columns) / (columns - 1))));
        return new GnsOutput(Layout, WithErrors: true) { Missing = Missing }.Write(output, field.RelativeTo(Pole), nodes);
    }

    /// <summary>Runs with the program's own arguments, which override these settings: MODEL POINTS OUT [LAT LON RATE [MISSING]].</summary>
    /// <remarks>POINTS may be <c>grid:min_lon:min_lat:max_lon:max_lat:n_lon:n_lat</c>, and OUT may be <c>csv:FILE</c>.</remarks>
    /// <exception cref="GeodesyException">An argument or a file is malformed. An earlier output is left as it was.</exception>
    public GnsVelocitySummary Run(IReadOnlyList<string> arguments, TextWriter console, CancellationToken cancellationToken = default) =>
        RunWith(arguments, console, (path, write) => OutputFile.Write(path, write, cancellationToken));

    /// <summary>Runs with the program's own arguments, and has OUT saved by a function of its path and of what writes it.</summary>
    /// <exception cref="GeodesyException">An argument or a file is malformed.</exception>
    public GnsVelocitySummary RunWith(IReadOnlyList<string> arguments, TextWriter console, Action<string, Action<Stream>> save)
    {
        if (arguments is not [var model, var points, var target, ..] || arguments.Count is not (3 or 6 or 7))
        {
            throw new GeodesyException(
                Invariant($"Found {arguments.Count} arguments; expected MODEL POINTS OUT [LAT LON RATE [MISSING]]."));
        }

        bool csv = target.StartsWith(CsvPrefix, StringComparison.Ordinal), grid = points.StartsWith(GridPrefix, StringComparison.Ordinal);
        string path = csv ? target[CsvPrefix.Length..] : target;
        GnsVelocity.CheckOutput(path, grid ? [model] : [model, points]);
        (double latitude, double longitude, double rate) = arguments.Count > 3
            ? GnsAnswers.ReadPole(string.Join(' ', arguments.Skip(3).Take(3)), "the arguments")
            : (Pole.LatitudeDegrees, Pole.LongitudeDegrees, Pole.RadiansPer10Myr);
        GnsVelocityLinz run = this with
        {
            Pole = EulerPole.FromRadiansPer10Myr(latitude, longitude, rate),
            Layout = csv ? GnsLayout.Csv : Layout,
            Missing = arguments.ElementAtOrDefault(6) ?? Missing,
        };
        console.WriteLine($" Reading model from {model}");
        SplineVelocityField field = SolutionGnsFile.Read(model);
        console.WriteLine(grid
            ? $" Calculating on grid     {points[GridPrefix.Length..].Replace(':', ' ')}"
            : $" Reading computation points from {points}");
        using Stream? list = grid ? null : File.OpenRead(points);
        GnsVelocitySummary summary = new(0, 0, 0);
        save(path, output => summary = list is null ? run.RunOnGrid(field, points, output) : run.Run(field, list, points, output));
        if (summary.Outside > 0)
        {
            console.WriteLine(Invariant($" Cannot compute velocity for {summary.Outside,12}  points out of range"));
        }

        console.Write(field.HasUncertainty ? "" : $" No variances and covariances{console.NewLine}");
        console.WriteLine(" Reference frame rotation.");
        console.WriteLine($" Euler pole latitude {FortranText.Listed(latitude)}  longitude {FortranText.Listed(longitude)}");
        console.WriteLine($" Rotation rate {FortranText.Listed(rate)}  radians per 10**7 years");
        console.WriteLine($" Results written to {path}");
        return summary;
    }

    private GnsVelocitySummary RunOnGrid(SplineVelocityField field, string grid, Stream output) =>
        grid.Split(':')[1..].Select(text => NumberText.TryParse(text, out double value) ? value : double.NaN).ToArray()
            is [var west, var south, var east, var north, >= 2 and < 1e8 and var columns, >= 2 and < 1e8 and var rows]
            && west < east && south < north && double.IsInteger(columns) && double.IsInteger(rows)
            ? RunOnGrid(field, new GeographicBounds(west, south, east, north), (int)columns, (int)rows, output)
            : throw new GeodesyException(
                $"Found '{grid}'; expected grid:min_lon:min_lat:max_lon:max_lat:n_lon:n_lat, with 2 or more nodes each way.");
}
