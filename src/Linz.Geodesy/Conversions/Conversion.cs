using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy;

/// <summary>Converts positions from one coordinate system to another. It is immutable and safe to share between threads.</summary>
/// <remarks>
/// <para>
/// It is planned once, and planning refuses what cannot be done before any point is read. The throwing, <c>Try</c> and batch forms agree
/// within 1 µm. Positions are of the type that their system's form calls for, and geodetic or geocentric where it is unstated.
/// </para>
/// <para>
/// A point's epoch is that of its ITRF position, whichever side that is on. An epoch in a system holds for every point, whatever is passed.
/// If the target has an epoch of its own, the point is carried to it through the deformation model, earthquakes included.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// var conversion = Conversion.Between("ITRF2020@2026-07-02", "NZTM2000+NZVD2016", ModelStore.Default);
/// ProjectedPosition mark = conversion.ToProjected(GeodeticPosition.FromDegrees(-41.2889, 174.7772, 30));
/// </code>
/// </example>
public sealed partial class Conversion
{
    private readonly ResolvedModels? _models;
    private readonly ConversionOptions _options;

    private Conversion(
        CoordinateSystem source, CoordinateSystem target, ResolvedModels? models, ConversionOptions options, bool isInverse = false)
    {
        (Source, Target, _models, _options) = (source, target, models, options);
        var inputs = new PlanningInputs(models, options);
        Route = new Planner(source, target, inputs).Plan();
        if ((source.Projection ?? target.Projection) is not null)
        {
            inputs.AllowsOutside();
        }

        if (isInverse && source is { Datum.IsDynamic: true, Epoch: { } kept } && target is { Datum.IsDynamic: true, Epoch: null })
        {
            inputs.Remarks.Warn(
                RemarkCodes.EpochFixed,
                $"The results stay at the epoch {SystemText.Shortest(kept)}, whatever epoch is passed. "
                + $"To take them back to their own, plan a conversion to {target.Name}@EPOCH.");
        }

        Steps = [.. Ends(source, isSource: true), .. Route.Steps, .. Ends(target, isSource: false)];
        Warnings = RemarkList.Texts(inputs.Remarks, RemarkSeverity.Warning);
        (string Name, OptionName Option)[] unused = inputs.Unused();
        Unused = Array.ConvertAll(unused, option => option.Name);
        foreach ((_, OptionName option) in unused)
        {
            inputs.Remarks.Unused(option, $"no step from {source} to {target} uses it");
        }

        Remarks = [.. inputs.Remarks];
        Earthquakes = new EarthquakeDays(Route);

        static ConversionStep[] Ends(CoordinateSystem system, bool isSource) =>
            system.Form is CoordinateForm.Geocentric or CoordinateForm.Projected ? [new FormStep(system, isSource)] : [];
    }

    /// <summary>The system of the positions given.</summary>
    public CoordinateSystem Source { get; }

    /// <summary>The system of the results.</summary>
    public CoordinateSystem Target { get; }

    /// <summary>What is done to a point, in order.</summary>
    public IReadOnlyList<ConversionStep> Steps { get; }

    /// <summary>Whether a point with no epoch fails.</summary>
    public bool NeedsEpoch => Route.UsesEpoch && !Route.DefaultEpoch.IsDefined;

    /// <summary>Whether a point's epoch affects its result. Between two versions of NZGD2000 it does, but is 2000.0 if not given.</summary>
    public bool UsesEpoch => Route.UsesEpoch;

    /// <summary>The names of the <see cref="ConversionOptions"/> that were set and had no effect.</summary>
    public IReadOnlyList<string> Unused { get; }

    /// <summary>The text of the warnings among the <see cref="Remarks"/>, other than those of <see cref="Unused"/> options.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Anything in the plan that may not be what was meant. Show it to whoever relies on the results.</summary>
    public IReadOnlyList<Remark> Remarks { get; }

    internal Route Route { get; }

    /// <summary>Plans a conversion that needs no model or grid.</summary>
    /// <inheritdoc cref="Between(CoordinateSystem, CoordinateSystem, IModelSource?, ConversionOptions)"/>
    public static Conversion Between(string source, string target) => Between(source, target, null);

    /// <inheritdoc cref="Between(CoordinateSystem, CoordinateSystem, IModelSource?, ConversionOptions)"/>
    /// <exception cref="FormatException">A name is not that of a system.</exception>
    public static Conversion Between(string source, string target, IModelSource? models) => Between(source, target, models, new());

    /// <inheritdoc cref="Between(string, string, IModelSource?)"/>
    public static Conversion Between(string source, string target, IModelSource? models, ConversionOptions options) =>
        Between(CoordinateSystem.Parse(source), CoordinateSystem.Parse(target), models, options);

    /// <inheritdoc cref="Between(string, string)"/>
    public static Conversion Between(CoordinateSystem source, CoordinateSystem target) => Between(source, target, null);

    /// <inheritdoc cref="Between(CoordinateSystem, CoordinateSystem, IModelSource?, ConversionOptions)"/>
    public static Conversion Between(CoordinateSystem source, CoordinateSystem target, IModelSource? models) =>
        Between(source, target, models, new());

    /// <summary>Plans a conversion.</summary>
    /// <param name="source">The system of the positions given.</param>
    /// <param name="target">The system wanted.</param>
    /// <param name="models">Where to get models and grids, such as <c>ModelStore.Default</c>.</param>
    /// <param name="options">The choices.</param>
    /// <exception cref="GeodesyException">There is no such route, or a model or grid that it needs is missing or of the wrong
    /// kind.</exception>
    public static Conversion Between(CoordinateSystem source, CoordinateSystem target, IModelSource? models, ConversionOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(options);
        return new Conversion(source, target, ResolvedModels.Of(models), options);
    }

    /// <summary>Plans the conversion the other way, with the same options and the models that are already open.</summary>
    /// <remarks>It undoes a change of epoch only if the source states its epoch. Otherwise it has a warning that says so.</remarks>
    /// <exception cref="GeodesyException">There is no such route.</exception>
    public Conversion Inverse() => new(Target, Source, _models, _options, isInverse: true);

    /// <summary>Converts a position to latitude, longitude and height.</summary>
    /// <param name="position">The position in the source system.</param>
    /// <param name="epoch">Its epoch, if the conversion <see cref="NeedsEpoch"/>.</param>
    /// <exception cref="PointException">The position is undefined, lacks an epoch, or is outside the area of a step.</exception>
    /// <exception cref="ArgumentException">A system does not have positions of this type.</exception>
    public GeodeticPosition ToGeodetic<TFrom>(TFrom position, Epoch epoch = default)
        where TFrom : struct, IPosition => Apply<TFrom, GeodeticPosition>(position, epoch);

    /// <summary>Converts a position to X, Y and Z.</summary>
    /// <inheritdoc cref="ToGeodetic"/>
    public GeocentricPosition ToGeocentric<TFrom>(TFrom position, Epoch epoch = default)
        where TFrom : struct, IPosition => Apply<TFrom, GeocentricPosition>(position, epoch);

    /// <summary>Converts a position to easting, northing and height.</summary>
    /// <inheritdoc cref="ToGeodetic"/>
    public ProjectedPosition ToProjected<TFrom>(TFrom position, Epoch epoch = default)
        where TFrom : struct, IPosition => Apply<TFrom, ProjectedPosition>(position, epoch);

    /// <summary>Converts a position that needs no epoch of its own, and returns false and the reason if it fails.</summary>
    public bool TryApply<TFrom, TTo>(TFrom position, out TTo result, out PointStatus status)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition => TryApply(position, default, out result, out status);

    /// <summary>Converts a position at an epoch, and returns false and the reason if it fails.</summary>
    public bool TryApply<TFrom, TTo>(TFrom position, Epoch epoch, out TTo result, out PointStatus status)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition
    {
        status = Route.Apply(Reader(TFrom.Form), Unsafe.BitCast<TFrom, Vector3D>(position), epoch, Writer(TTo.Form), out Vector3D done);
        result = Unsafe.BitCast<Vector3D, TTo>(done);
        return status == PointStatus.Ok;
    }

    /// <summary>Converts a batch that needs no epochs of its own, without allocating. The results may replace the positions.</summary>
    /// <returns>The number of points that failed. Each has its reason in its status, and an undefined result.</returns>
    public int Apply<TFrom, TTo>(ReadOnlySpan<TFrom> positions, Span<TTo> results, Span<PointStatus> statuses)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition => ApplyAll(positions, [default], results, statuses);

    /// <summary>Converts a batch at one epoch, without allocating. The results may replace the positions.</summary>
    /// <inheritdoc cref="Apply{TFrom, TTo}(ReadOnlySpan{TFrom}, Span{TTo}, Span{PointStatus})"/>
    public int Apply<TFrom, TTo>(ReadOnlySpan<TFrom> positions, Epoch epoch, Span<TTo> results, Span<PointStatus> statuses)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition => ApplyAll(positions, [epoch], results, statuses);

    /// <summary>Converts a batch with an epoch for each point, without allocating. The results may replace the positions.</summary>
    /// <inheritdoc cref="Apply{TFrom, TTo}(ReadOnlySpan{TFrom}, Span{TTo}, Span{PointStatus})"/>
    public int Apply<TFrom, TTo>(ReadOnlySpan<TFrom> positions, ReadOnlySpan<Epoch> epochs, Span<TTo> results, Span<PointStatus> statuses)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition
    {
        Guard.OnePerPoint(epochs, positions.Length);
        return ApplyAll(positions, epochs, results, statuses);
    }

    internal PositionCodec Reader(CoordinateForm form) => Codec(Source, form, "takes");

    internal PositionCodec Writer(CoordinateForm form) => Codec(Target, form, "gives");

    private PositionCodec Codec(CoordinateSystem system, CoordinateForm form, string verb) =>
        form == system.Form
            || (system.Form == CoordinateForm.Unstated && (form == CoordinateForm.Geodetic || CanBeGeocentric(system, form)))
            ? new PositionCodec(form, system.Datum.Ellipsoid, system.Projection, _options.AllowsOutside)
            : throw new ArgumentException(
                $"The conversion {verb} {system} as a "
                + $"{(system.Form == CoordinateForm.Unstated ? CoordinateForm.Geodetic : system.Form)}Position, "
                + $"not a {form}Position.");

    private bool CanBeGeocentric(CoordinateSystem system, CoordinateForm form) => form == CoordinateForm.Geocentric
        && system.HeightDatum is null && system.Datum.HasHeights && (Source.Datum.HasHeights || Source.HeightDatum is not null);

    private TTo Apply<TFrom, TTo>(TFrom position, Epoch epoch)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition =>
        TryApply(position, epoch, out TTo result, out PointStatus status)
            ? result
            : throw PointException.For(status, position, Explain(position, epoch));

    private int ApplyAll<TFrom, TTo>(
        ReadOnlySpan<TFrom> positions, ReadOnlySpan<Epoch> epochs, Span<TTo> results, Span<PointStatus> statuses)
        where TFrom : struct, IPosition
        where TTo : struct, IPosition => Route.Apply(
        Reader(TFrom.Form), MemoryMarshal.Cast<TFrom, Vector3D>(positions), epochs, Writer(TTo.Form),
        MemoryMarshal.Cast<TTo, Vector3D>(results), statuses);
}
