namespace Linz.Geodesy;

/// <summary>The post-seismic terms that belong with the positions and velocities of one ITRF.</summary>
/// <remarks>Give it to <see cref="CoordinateSolution.WithPostSeismic"/>. The terms of one ITRF do not fit another's solution.</remarks>
public sealed class PostSeismicModel
{
    private readonly ILookup<string, PostSeismicSite> _byCode;

    /// <summary>Creates a model. The name is for messages.</summary>
    public PostSeismicModel(string name, IEnumerable<PostSeismicSite> sites)
    {
        ArgumentNullException.ThrowIfNull(name);
        (Name, Sites) = (name, [.. sites]);
        _byCode = Sites.ToLookup(site => site.Code, Mark.CodeComparer);
    }

    /// <summary>What it is called in messages.</summary>
    public string Name { get; }

    /// <summary>The sites that have terms.</summary>
    public IReadOnlyList<PostSeismicSite> Sites { get; }

    /// <summary>The frame that the terms belong to, such as ITRF2014, if it is known.</summary>
    public string? FrameName { get; init; }

    /// <summary>A site's terms, or null if it has none. Codes get reused, so DOMES numbers must agree where both are known.</summary>
    /// <exception cref="GeodesyException">Several monuments have the code, and there is no number to tell them apart.</exception>
    public PostSeismicSite? Find(string code, string? domesNumber = null) =>
        _byCode[code].Where(site => Mark.CodeComparer.Equals(site.DomesNumber ?? domesNumber, domesNumber ?? site.DomesNumber))
            .ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw new GeodesyException($"{Name} has several monuments with the code {code}, and nothing tells which is meant."),
        };

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name}: post-seismic terms of {Sites.Count:N0} sites");
}
