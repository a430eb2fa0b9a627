using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>A step that looks up an <see cref="OffsetGrid"/>, and fails wherever that has no value.</summary>
internal abstract class GridStep : ConversionStep
{
    private protected GridStep(string description, string source, OffsetGrid grid)
        : base(description, source) => (Grid, Area) = (grid, grid.Bounds);

    public OffsetGrid Grid { get; }

    internal override string Explain(PointStatus status, GeodeticPosition position) => Grid.Bounds.Contains(position)
        ? $"the grid {Path.GetFileName(Grid.Name)} has no value here"
        : $"outside the grid {Path.GetFileName(Grid.Name)} ({Grid.Bounds}){Grid.Bounds.HintFor(position)}";

    internal sealed override void Apply(ref TransformBlock block)
    {
        if (Grid.Layers is [var only])
        {
            Apply(ref block, only);
        }
        else
        {
            base.Apply(ref block);
        }
    }

    /// <summary>The fast form, for a grid with no others nested in it.</summary>
    private protected abstract void Apply(ref TransformBlock block, GridLayer layer);
}

/// <summary>Adds a grid's value to the height, or subtracts it.</summary>
internal sealed class HeightGridStep(string from, string to, OffsetGrid grid, int sign)
    : GridStep($"{from} to {to} heights by a grid", grid.Name, grid)
{
    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch)
    {
        double offset = Grid.At(position.LatitudeDegrees, position.LongitudeDegrees);
        position = new GeodeticPosition(position.LatitudeDegrees, position.LongitudeDegrees, position.HeightMetres + (sign * offset));
        return double.IsFinite(offset) ? PointStatus.Ok : PointStatus.OutsideGrid;
    }

    private protected override void Apply(ref TransformBlock block, GridLayer layer) => block.AddToHeights(layer, sign);
}

/// <summary>
/// Adds a grid's shifts to the latitude and longitude at which they are looked up, or finds the point that they lead from.
/// </summary>
internal sealed class ShiftGridStep(string from, string to, string source, OffsetGrid grid, bool isReversed)
    : GridStep($"{from} to {to} by a grid", $"{source}, in {grid.Name}", grid)
{
    // The shifts change by under a part in a thousand of the distance moved, so each pass gains three digits.
    private const double SettledDegrees = 1e-11;
    private const int MostPasses = 10;

    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch)
    {
        (double latitude, double longitude) = (position.LatitudeDegrees, position.LongitudeDegrees);
        (double north, double east) = (Grid.At(latitude, longitude, 0), Grid.At(latitude, longitude, 1));
        double change = isReversed ? double.MaxValue : 0;
        for (int pass = 0; change > SettledDegrees && pass < MostPasses; pass++)
        {
            (double nextNorth, double nextEast) =
                (Grid.At(latitude - north, longitude - east, 0), Grid.At(latitude - north, longitude - east, 1));
            (change, north, east) = (Math.Abs(nextNorth - north) + Math.Abs(nextEast - east), nextNorth, nextEast);
        }

        int sign = isReversed ? -1 : 1;
        position = new GeodeticPosition(latitude + (sign * north), longitude + (sign * east), position.HeightMetres);
        return position.IsDefined && change <= SettledDegrees ? PointStatus.Ok : PointStatus.OutsideGrid;
    }

    private protected override void Apply(ref TransformBlock block, GridLayer layer) => block.Shift(layer, isReversed, SettledDegrees);
}
