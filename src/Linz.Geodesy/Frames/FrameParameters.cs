namespace Linz.Geodesy.Frames;

/// <summary>A set of Helmert transforms between reference frames: a published one, or your own.</summary>
public sealed class FrameParameters
{
    private readonly (ReferenceFrame From, ReferenceFrame To, HelmertTransform Transform)[] _published;

    private FrameParameters(string name, string source, params (ReferenceFrame, ReferenceFrame, HelmertTransform)[] published)
    {
        Name = name;
        Source = source;
        _published = published;
    }

    /// <summary>LINZ's official parameters from each ITRF to ITRF96.</summary>
    /// <remarks>
    /// They link ITRF97 to ITRF96 as the IGS does. The IERS treats those two as identical, so its parameters for ITRF96
    /// miss NZGD2000 by 55 mm horizontally and 93 mm in height at Wellington in 2024. From ITRF97 onwards the two agree.
    /// </remarks>
    public static FrameParameters Linz { get; } = new(
        "linz",
        "LINZ's parameters",
        Row(ReferenceFrame.Itrf97, ReferenceFrame.Itrf96,
            new(0, -0.51, 15.53, -1.51099, -0.16508, 0.26897, 0.05984), new(0.69, -0.10, 1.86, -0.19201, -0.01347, 0.01514, -0.00027)),
        Row(ReferenceFrame.Itrf2000, ReferenceFrame.Itrf96,
            new(6.7, 3.79, -7.17, 0.06901, -0.16508, 0.26897, 0.11984), new(0.69, -0.70, 0.46, -0.18201, -0.01347, 0.01514, 0.01973)),
        Row(ReferenceFrame.Itrf2005, ReferenceFrame.Itrf96,
            new(6.8, 2.99, -12.97, 0.46901, -0.16508, 0.26897, 0.11984), new(0.49, -0.60, -1.34, -0.10201, -0.01347, 0.01514, 0.01973)),
        Row(ReferenceFrame.Itrf2008, ReferenceFrame.Itrf96,
            new(4.8, 2.09, -17.67, 1.40901, -0.16508, 0.26897, 0.11984), new(0.79, -0.60, -1.34, -0.10201, -0.01347, 0.01514, 0.01973)),
        Row(ReferenceFrame.Itrf2014, ReferenceFrame.Itrf96,
            new(6.4, 3.99, -14.27, 1.08901, -0.16508, 0.26897, 0.11984), new(0.79, -0.60, -1.44, -0.07201, -0.01347, 0.01514, 0.01973)),
        Row(ReferenceFrame.Itrf2020, ReferenceFrame.Itrf96,
            new(5.0, 4.59, -15.87, 0.66901, -0.16508, 0.26897, 0.11984), new(0.79, -0.70, -1.24, -0.07201, -0.01347, 0.01514, 0.01973)));

    /// <summary>The parameters of the 2008 GNS report: the last row of its Table 9, and Tables 10 and 11.</summary>
    /// <remarks>They cover only ITRF2000 (IGb00) and ITRF2005 (IGS05), and were fitted to model version 20000101.</remarks>
    public static FrameParameters Ponl02 { get; } = new(
        "ponl-02",
        "The 2008 report's parameters",
        Row(ReferenceFrame.Itrf2005, ReferenceFrame.Itrf2000, new(-3.9, -0.5, -5.1, 0.3), new(-0.54, 1.78, -2.67, 0.07)),
        Row(ReferenceFrame.Itrf2000, ReferenceFrame.Itrf96, new(-10.2, -9.2, -1.0), new(-0.71, -3.01, 2.05)),
        Row(ReferenceFrame.Itrf2005, ReferenceFrame.Itrf96, new(-15.3, -9.6, -7.2), new(-1.58, -1.19, -0.91)));

    /// <summary>The set's name: <c>linz</c>, <c>ponl-02</c>, or <c>given</c> for your own.</summary>
    public string Name { get; }

    /// <summary>Where the numbers come from, as a conversion's step says it.</summary>
    internal string Source { get; }

    /// <summary>Makes a set of one transform, such as one that you have fitted, for a conversion's options. It serves both ways.</summary>
    /// <param name="from">The ITRF that the transform starts from.</param>
    /// <param name="to">The ITRF that it leads to. To reach NZGD2000 this is ITRF96, or NZGD2000 itself, which stands for ITRF96.</param>
    /// <param name="transform">The transform.</param>
    /// <exception cref="ArgumentException">The two frames are the same.</exception>
    public static FrameParameters Of(ReferenceFrame from, ReferenceFrame to, HelmertTransform transform)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        ArgumentNullException.ThrowIfNull(transform);
        if (from.AsItrf() == to.AsItrf())
        {
            throw new ArgumentException($"A Helmert transform needs two different ITRFs, and both are {from.AsItrf()}.", nameof(to));
        }

        return new FrameParameters("given", "The parameters given", (from.AsItrf(), to.AsItrf(), transform));
    }

    /// <summary>Finds a set by <see cref="Name"/>, in any letter case.</summary>
    /// <exception cref="FormatException">There is no such set.</exception>
    public static FrameParameters Parse(string name) =>
        Array.Find([Linz, Ponl02], set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"Unknown parameters '{name}'. Choose {Linz} or {Ponl02}.");

    /// <summary>The transform between two ITRFs: as published if it is, and otherwise by way of ITRF96.</summary>
    /// <exception cref="GeodesyException">The set does not cover one of the frames, or one of them is NZGD2000.</exception>
    public HelmertTransform Between(ReferenceFrame from, ReferenceFrame to)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        if (from == ReferenceFrame.Nzgd2000 || to == ReferenceFrame.Nzgd2000)
        {
            throw new GeodesyException("NZGD2000 needs a deformation model as well as a Helmert transform. Choose an ITRF here.");
        }

        return Find(from, to) ?? ToItrf96(from).Then(ToItrf96(to).Inverse());
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static (ReferenceFrame, ReferenceFrame, HelmertTransform) Row(
        ReferenceFrame from, ReferenceFrame to, HelmertParameters at2000, HelmertParameters perYear) =>
        (from, to, new HelmertTransform(at2000, perYear, Epoch.Year2000, RotationConvention.PositionVector));

    private HelmertTransform ToItrf96(ReferenceFrame frame) => Find(frame, ReferenceFrame.Itrf96) ?? throw new GeodesyException(
        $"The {Name} parameters do not cover {frame} on this route. They join only "
        + $"{string.Join(", ", _published.SelectMany(row => new[] { row.From, row.To }).Distinct())}.");

    private HelmertTransform? Find(ReferenceFrame from, ReferenceFrame to) => from == to
        ? HelmertTransform.Identity
        : Array.Find(_published, row => row.From == from && row.To == to).Transform
            ?? Array.Find(_published, row => row.From == to && row.To == from).Transform?.Inverse();
}
