using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>One step of a <see cref="Conversion"/>, with where it comes from and how far it can be trusted.</summary>
public abstract class ConversionStep
{
    private protected ConversionStep(string description, string source) => (Description, Source) = (description, source);

    /// <summary>What it does, such as "ITRF2020 to ITRF96 by a Helmert transform".</summary>
    public string Description { get; }

    /// <summary>Where its numbers come from: a set of parameters, a model or a file.</summary>
    public string Source { get; }

    /// <summary>The accuracy that is published for it, which is 0 for a step that is only mathematics. Null if none is published.</summary>
    public double? AccuracyMetres { get; internal init; }

    /// <summary>The area outside which it fails, or null.</summary>
    public GeographicBounds? Area { get; internal init; }

    /// <summary>The epoch at which it is applied, or null if that is each point's own or time plays no part.</summary>
    public Epoch? Epoch { get; internal init; }

    /// <summary>Whether its result depends on the epoch.</summary>
    internal virtual bool IsDated => false;

    /// <summary>False where the height in hand is above sea level, and only the horizontal position is being converted.</summary>
    internal bool MovesHeight { get; init; } = true;

    /// <inheritdoc/>
    public override string ToString() =>
        Description + (Epoch is { } epoch && IsDated ? $" at {SystemText.Shortest(epoch)}" : "") + $". {Source}; "
        + AccuracyMetres switch { null => "no stated accuracy", 0 => "exact", var metres => Invariant($"accuracy {metres} m") };

    /// <summary>The definition, for a defined position and, if the step is dated, a defined epoch.</summary>
    internal abstract PointStatus Apply(ref GeodeticPosition position, Epoch epoch);

    /// <summary>The same for a block, in which a point that fails, or that the fast form cannot do to 1 µm, becomes NaN.</summary>
    internal virtual void Apply(ref TransformBlock block) => block.ApplyPlainly(this);

    /// <summary>Why a position failed, as a lower-case phrase.</summary>
    internal virtual string Explain(PointStatus status, GeodeticPosition position) => status.Describe();

    private protected GeodeticPosition Moved(GeodeticPosition from, GeodeticPosition to) =>
        MovesHeight ? to : new GeodeticPosition(to.LatitudeDegrees, to.LongitudeDegrees, from.HeightMetres);
}
