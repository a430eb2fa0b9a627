using System.Text.RegularExpressions;

namespace Linz.Geodesy;

/// <content>Carrying the marks to an epoch.</content>
public sealed partial class CoordinateSolution
{
    private bool HasPostSeismic { get; init; }

    /// <summary>Carries every site to an epoch: one result for each code, in order, whether it can be carried or not.</summary>
    /// <remarks>A mark moves along its velocity, and by its post-seismic terms after <see cref="WithPostSeismic"/>.</remarks>
    public IReadOnlyList<CarriedMark> CarryTo(Epoch epoch) =>
    [
        .. _indicesByCode.Select(site => Applying(site.Key, epoch) switch
        {
            [int index] => Marks[index] switch
            {
                { Epoch: null } => new(site.Key, CarryStatus.NoEpoch, null),
                { Velocity: null } still when still.Epoch != epoch => new(site.Key, CarryStatus.NoVelocity, null),
                var mark => new CarriedMark(site.Key, CarryStatus.Ok, mark.CarriedTo(epoch)),
            },
            _ => new(site.Key, WhyNoneApplies(site.Key, epoch), null),
        }),
    ];

    /// <summary>The solution with each mark's post-seismic terms, which every position taken from it at an epoch then includes.</summary>
    /// <remarks>Only marks with velocities get them: an observed position holds the motion already.</remarks>
    public CoordinateSolution WithPostSeismic(PostSeismicModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        SiteSolution[] sites =
        [
            .. Sites.Select(site => site.Mark is { Velocity: not null, Epoch: not null } mark
                ? site with { Mark = mark with { PostSeismic = model.Find(mark.Code, site.DomesNumber) } }
                : site),
        ];
        string[] others =
        [
            .. sites.Where(site => site.Mark is { Velocity: not null, Epoch: not null, PostSeismic: null }).Select(site => site.Mark.Code)
                .Intersect(model.Sites.Select(site => site.Code), Mark.CodeComparer),
        ];
        List<string> warnings = [.. Warnings];
        if (FrameName is not null && model.FrameName is not null && YearOf(FrameName) != YearOf(model.FrameName))
        {
            warnings.Add($"{model.Name} seems to be for {model.FrameName}, and {Name} is {FrameName}. The terms fit only their own frame.");
        }

        if (others.Length > 0)
        {
            warnings.Add($"Given no post-seismic terms, because {model.Name} has other DOMES numbers for them: {MarkCodes.List(others)}.");
        }

        return new CoordinateSolution(Name, sites, Covariance)
        {
            FrameName = FrameName,
            Notes = Notes,
            Projection = Projection,
            IsFromAngles = IsFromAngles,
            Warnings = warnings,
            Unconstrained = Unconstrained,
            HasPostSeismic = true,
        };
    }

    /// <summary>The first name of an ITRF, or of the IGS's form of one, in some text.</summary>
    internal static string? FrameNamedIn(string text) => FramePattern().Match(text) is { Success: true } name ? name.Value : null;

    /// <summary>A warning if this is a frame whose velocities need post-seismic terms and it has been given none; otherwise null.</summary>
    /// <param name="presumedFrame">The frame that the user says it is in, for a file that does not say.</param>
    public string? MissingPostSeismicWarning(string? presumedFrame = null) =>
        HasVelocities && !HasPostSeismic && !IsOwnResult && (FrameName ?? presumedFrame) is { } frame && YearOf(frame) is "14" or "20"
            ? $"{Name} is carried without the post-seismic terms of {frame}, which move sites near large earthquakes by centimetres or "
                + $"more. Give them with {OptionName.SolutionPostSeismic}."
            : null;

    internal CarryStatus WhyNoneApplies(string code, Epoch epoch) => Applying(code, epoch).Length > 1 ? CarryStatus.SeveralSolutions
        : _indicesByCode[code].Any(index => Sites[index].IsEstimated) ? CarryStatus.NoSolution
        : CarryStatus.NotEstimated;

    private static string YearOf(string frame) => frame[Math.Max(frame.Length - 2, 0)..];

    [GeneratedRegex(
        "(?<![A-Z])(ITRF(20[0-9]{2}|9[0-7])|IG[SBC](00|05|08|14|20))(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FramePattern();
}
