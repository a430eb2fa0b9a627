namespace Linz.Geodesy;

/// <summary>How a system's plain numbers differ from its typed positions, which have latitude first, easting first, and metres.</summary>
internal readonly struct Axes(CoordinateSystem system, AxisOrder order)
{
    private readonly double _unit = system.Projection?.MetresPerUnit ?? 1;

    private readonly bool _swaps =
        system.Form != CoordinateForm.Geocentric && (system.Projection is null) == (order == AxisOrder.EastNorth);

    public Vector3D Read(double first, double second, double third) =>
        _swaps ? new(second * _unit, first * _unit, third) : new(first * _unit, second * _unit, third);

    public (double First, double Second) Write(Vector3D position) =>
        _swaps ? (position.Y / _unit, position.X / _unit) : (position.X / _unit, position.Y / _unit);
}
