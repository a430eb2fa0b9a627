namespace Linz.Geodesy.Deformation;

/// <summary>What a deformation model is a model of, which decides whether it may stand for NZGD2000.</summary>
internal sealed record ModelRole
{
    private ModelRole(string? problem) => Problem = problem;

    /// <summary>All the motion from NZGD2000 to ITRF96, steady part included.</summary>
    public static ModelRole Datum { get; } = new((string?)null);

    /// <summary>Events alone, which are the same in any frame. They may be added to a model of the datum.</summary>
    public static ModelRole Events { get; } = new("it holds events but no steady motion, so it must be added to a model that does");

    /// <summary>Why the model is not one of NZGD2000, as a lower-case phrase, or null if it is.</summary>
    public string? Problem { get; }

    /// <summary>Motion in another frame, or from another epoch. No sum that includes it is a model of NZGD2000.</summary>
    public static ModelRole Other(string problem) => new(problem);

    public ModelRole Plus(ModelRole other) => this == Events || (this == Datum && other != Events) ? other : this;
}
