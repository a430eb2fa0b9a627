using System.Runtime.CompilerServices;

namespace Linz.Geodesy;

// What a conversion can say about itself, and about a point.
public sealed partial class Conversion
{
    internal EarthquakeDays Earthquakes { get; }

    /// <summary>Why a point fails, as a lower-case phrase with the limits of the step that refuses it; or <c>ok</c>.</summary>
    public string Explain<TFrom>(TFrom position, Epoch epoch = default)
        where TFrom : struct, IPosition =>
        Route.Explain(Reader(TFrom.Form), Unsafe.BitCast<TFrom, Vector3D>(position), epoch, Writer(FormOf(Target)));

    /// <summary>A sentence of warning if a point's epoch is within a day of a step of the model that moves it; otherwise null.</summary>
    /// <remarks>
    /// The official model steps at a midnight, UTC, and not at the moment of the earthquake. The result is the official one either way,
    /// but an observation made between the two is converted as if it were on the other side, which near a fault is metres.
    /// </remarks>
    public string? EarthquakeWarning<TFrom>(TFrom position, Epoch epoch = default)
        where TFrom : struct, IPosition =>
        Earthquakes.MayApply(epoch)
        && Reader(TFrom.Form).Read(Unsafe.BitCast<TFrom, Vector3D>(position), out GeodeticPosition place) == PointStatus.Ok
            ? Earthquakes.Warning(place, epoch)
            : null;

    /// <summary>The two systems, then each step on a line of its own with its source and accuracy.</summary>
    public override string ToString() => $"{Source} to {Target}" + (Steps.Count == 0
        ? ": no change"
        : ":" + string.Concat(Steps.Select((step, index) => Invariant($"\n  {index + 1}. {step}"))));

    /// <summary>The form of a system's positions where nothing else says: geodetic if it is unstated.</summary>
    internal static CoordinateForm FormOf(CoordinateSystem system) =>
        system.Form == CoordinateForm.Unstated ? CoordinateForm.Geodetic : system.Form;
}
