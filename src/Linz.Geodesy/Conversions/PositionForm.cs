namespace Linz.Geodesy.Formats;

/// <summary>The columns in which a table holds its positions.</summary>
public sealed record PositionForm
{
    private readonly string _name;

    private PositionForm(string name, Projection? projection) => (_name, Projection) = (name, projection);

    /// <summary><c>lat,lon,height</c>.</summary>
    public static PositionForm Geodetic { get; } = new("geodetic", null);

    /// <summary><c>x,y,z</c>.</summary>
    public static PositionForm Geocentric { get; } = new("geocentric", null);

    /// <summary>The projection, if the form is <c>easting,northing,height</c>.</summary>
    public Projection? Projection { get; }

    /// <summary><c>easting,northing,height</c> in a projection.</summary>
    public static PositionForm Projected(Projection projection) => new(projection.Name, projection);

    /// <summary>Reads "geodetic", "geocentric" or the name of a projection.</summary>
    /// <exception cref="FormatException">It is none of these.</exception>
    public static PositionForm Parse(string name) =>
        Array.Find([Geodetic, Geocentric], form => form._name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? Projected(Projection.Parse(name));

    /// <inheritdoc/>
    public override string ToString() => _name;
}
