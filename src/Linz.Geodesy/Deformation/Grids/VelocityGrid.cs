using System.Runtime.Intrinsics;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>A field's horizontal velocities on a latitude-longitude grid, interpolated bilinearly as LINZ and PROJ do.</summary>
/// <remarks>A node that the original does not cover is empty, and so are the cells around it.</remarks>
public sealed class VelocityGrid : VelocityField
{
    /// <summary>The most nodes in a grid, which is as many as the readers accept.</summary>
    private const int MostNodes = 16_000_000;

    // A span this small a fraction of a cell over a whole number of cells is rounding.
    private const double Slack = 1e-6;

    private readonly Vector128<float>[] _nodes;
    private readonly DisplacementGrid _grid;

    private VelocityGrid(VelocityField field, GeographicBounds bounds, int columns, int rows, Action<int> rowDone)
    {
        (Bounds, Frame, Columns, Rows, _nodes) = (bounds, field.Frame, columns, rows, new Vector128<float>[columns * rows]);
        _grid = new DisplacementGrid(bounds, columns, rows, () => _nodes);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                EmptyNodes += field.TryVelocityAt(PositionOf(column, row), out LocalVelocity velocity, out _) ? 0 : 1;
                _nodes[(row * columns) + column] = Vector128.Create((float)velocity.Vector.X, (float)velocity.Vector.Y, 0, 0);
            }

            rowDone(row + 1);
        }

        (RmsErrorMillimetresPerYear, GreatestErrorMillimetresPerYear, GreatestErrorPosition) = CompareWith(field, rowDone);
    }

    /// <inheritdoc/>
    public override GeographicBounds Bounds { get; }

    /// <inheritdoc/>
    public override ReferenceFrame? Frame { get; }

    /// <summary>The number of nodes from west to east.</summary>
    public int Columns { get; }

    /// <summary>The number of nodes from south to north.</summary>
    public int Rows { get; }

    /// <summary>The number of nodes that the original does not cover.</summary>
    public int EmptyNodes { get; }

    /// <summary>The RMS horizontal distance from the original where it is worst: at the middles of the cells and of their sides.</summary>
    public double RmsErrorMillimetresPerYear { get; }

    /// <summary>The greatest of those distances.</summary>
    public double GreatestErrorMillimetresPerYear { get; }

    /// <summary>Where the greatest distance is.</summary>
    public GeodeticPosition GreatestErrorPosition { get; }

    /// <summary>Samples a field, and measures what is lost by doing so.</summary>
    /// <param name="field">The original.</param>
    /// <param name="spacingDegrees">The distance between nodes, in both latitude and longitude.</param>
    /// <param name="bounds">The area, grown east and north to whole cells. By default the field's, with nodes on round numbers.</param>
    /// <param name="progress">Told of each row.</param>
    /// <param name="cancellationToken">Checked at each row.</param>
    /// <exception cref="GeodesyException">The grid has more than 16 million nodes, or no cell that the field covers.</exception>
    public static VelocityGrid Sample(
        VelocityField field,
        double spacingDegrees,
        GeographicBounds? bounds = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(field);
        double step = Guard.InRange(spacingDegrees, 1e-6, 90);
        GeographicBounds area = bounds ?? field.Bounds;
        (double west, double south) = (Start(area.WestDegrees), Math.Max(Start(area.SouthDegrees), -90));
        double across = Cells(area.EastDegrees - west);
        double up = Math.Min(Cells(area.NorthDegrees - south), Math.Floor(((90 - south) / step) + Slack));
        if ((across + 1) * (up + 1) > MostNodes)
        {
            throw new GeodesyException(Invariant(
                $"A spacing of {step}° makes {(across + 1) * (up + 1):N0} nodes; the limit is {MostNodes:N0}. Use a wider spacing."));
        }

        var whole = new GeographicBounds(west, south, Math.Round(west + (across * step), 10), Math.Round(south + (up * step), 10));
        var grid = new VelocityGrid(field, whole, (int)across + 1, (int)up + 1, done =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            progress?.Report(new WorkProgress("grid rows", done, (2 * (long)up) + 1));
        });
        return grid.GreatestErrorPosition.IsDefined
            ? grid
            : throw new GeodesyException(Invariant($"The model ({field.Bounds}) covers no whole cell of {step}° in {whole}."));

        double Start(double edge) => bounds is null ? Math.Round(Math.Floor((edge / step) + Slack) * step, 10) : edge;

        double Cells(double span) => Math.Max(Math.Ceiling((span / step) - Slack), 1);
    }

    /// <summary>The size of the grid and its resampling error.</summary>
    public override string ToString() => new TextTable("Nodes", Invariant($"{Columns} by {Rows}, of which {EmptyNodes} are empty"))
        .Add("Area", Bounds.ToString())
        .Add("Frame", Frame?.Name ?? "not stated")
        .Add("RMS resampling error (mm/yr)", 3, RmsErrorMillimetresPerYear)
        .Add("Greatest error (mm/yr)", 3, GreatestErrorMillimetresPerYear)
        .Add("Greatest error at", Invariant($"{GreatestErrorPosition.LatitudeDegrees:F3}°, {GreatestErrorPosition.LongitudeDegrees:F3}°"))
        .ToString();

    /// <summary>The position at a column and row, counted from the south-west.</summary>
    internal GeodeticPosition PositionOf(double column, double row) => new(
        double.Lerp(Bounds.SouthDegrees, Bounds.NorthDegrees, row / (Rows - 1)),
        double.Lerp(Bounds.WestDegrees, Bounds.EastDegrees, column / (Columns - 1)),
        0);

    /// <summary>East and north in metres a year, which are NaN at an empty node.</summary>
    internal Vector128<float> Node(int column, int row) => _nodes[(row * Columns) + column];

    /// <inheritdoc/>
    protected override PointStatus Evaluate(GeodeticPosition position, out LocalVelocity velocity)
    {
        (double latitude, double longitude) = (position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude));
        if (!_grid.Bounds.Holds(latitude, longitude))
        {
            velocity = default;
            return PointStatus.OutsideModel;
        }

        velocity = new LocalVelocity(_grid.At(latitude, longitude));
        return velocity.Vector.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
    }

    private (double Rms, double Greatest, GeodeticPosition Where) CompareWith(VelocityField original, Action<int> rowDone)
    {
        (double squares, long count, double greatest, GeodeticPosition where) = (0, 0, -1, GeodeticPosition.Undefined);
        for (int row = 0; row < Rows - 1; row++)
        {
            for (int half = 0; half < 3 * (Columns - 1); half++)
            {
                (int column, int kind) = Math.DivRem(half, 3);
                GeodeticPosition at = PositionOf(column + (kind == 0 ? 0 : 0.5), row + (kind == 1 ? 0 : 0.5));
                if (TryVelocityAt(at, out LocalVelocity sampled, out _) && original.TryVelocityAt(at, out LocalVelocity exact, out _))
                {
                    double error = (sampled - exact).HorizontalMillimetresPerYear;
                    (squares, count) = (squares + (error * error), count + 1);
                    (greatest, where) = error > greatest ? (error, at) : (greatest, where);
                }
            }

            rowDone(Rows + row + 1);
        }

        return (Math.Sqrt(squares / count), greatest, where);
    }
}
