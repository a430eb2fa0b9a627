using System.Diagnostics.CodeAnalysis;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Converts whole geometries, with all their vertices in one batch.</summary>
/// <remarks>
/// <para>
/// X is longitude or easting, and Y latitude or northing, in degrees or the grid's own unit. A system whose form is unstated is geodetic.
/// Z is the height; a vertex without one is converted horizontally only. M and <see cref="Geometry.UserData"/> are kept.
/// </para>
/// <para>
/// Only vertices move, and none are added. A longitude keeps its spelling, so 183.5 does not become -176.5, and an outline that comes from
/// a projection and crosses 180° runs on past it.
/// </para>
/// </remarks>
public static class GeometryConversion
{
    /// <summary>
    /// Returns a geometry in the target system, whose EPSG code, or 0 if it has none, is the SRID. The input is untouched.
    /// </summary>
    /// <param name="conversion">The conversion.</param>
    /// <param name="geometry">Any geometry. To convert many small ones at full speed, pass them as one collection.</param>
    /// <param name="epoch">The epoch of every vertex, if the conversion <see cref="Conversion.NeedsEpoch"/>.</param>
    /// <exception cref="PointException">A vertex fails. The message says which, and why.</exception>
    /// <exception cref="ArgumentException">
    /// The geometry's SRID is that of some system other than the source. WGS84's yields to it.
    /// </exception>
    public static T Apply<T>(this Conversion conversion, T geometry, Epoch epoch = default)
        where T : Geometry => Convert(conversion, geometry, epoch, out VertexFailure failure)
            ?? throw new PointException(failure.Status, $"{geometry.GeometryType}, {failure.Explain(conversion, epoch)}.");

    /// <summary>As <see cref="Apply"/>, but returns false and the first failing vertex's reason instead of throwing.</summary>
    public static bool TryApply<T>(this Conversion conversion, T geometry, [NotNullWhen(true)] out T? result, out PointStatus status)
        where T : Geometry => TryApply(conversion, geometry, default, out result, out status);

    /// <inheritdoc cref="TryApply{T}(Conversion, T, out T, out PointStatus)"/>
    public static bool TryApply<T>(
        this Conversion conversion, T geometry, Epoch epoch, [NotNullWhen(true)] out T? result, out PointStatus status)
        where T : Geometry
    {
        result = Convert(conversion, geometry, epoch, out VertexFailure failure);
        status = failure.Status;
        return result is not null;
    }

    /// <summary>The system that an SRID names, if it is one that we know and cannot be the one given.</summary>
    internal static CoordinateSystem? Contradiction(int srid, CoordinateSystem given) =>
        srid > 0 && srid != given.EpsgCode && CoordinateSystem.TryParse(Invariant($"{srid}"), out CoordinateSystem? stated)
        && !stated.AllowsInForm(given.InForm(Conversion.FormOf(given), given.Projection))
            ? stated
            : null;

    private static T? Convert<T>(Conversion conversion, T geometry, Epoch epoch, out VertexFailure failure)
        where T : Geometry
    {
        ArgumentNullException.ThrowIfNull(conversion);
        ArgumentNullException.ThrowIfNull(geometry);
        if (Contradiction(geometry.SRID, conversion.Source) is { } stated)
        {
            throw new ArgumentException(
                Invariant($"The geometry's SRID is {geometry.SRID}, {stated.Title}, but the conversion is from {conversion.Source}."),
                nameof(geometry));
        }

        using var batch = new GeometryBatch(conversion);
        batch.Add(geometry, epoch);
        batch.Run();
        return (T?)batch.Result(0, out failure);
    }
}
