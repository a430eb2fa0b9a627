namespace Linz.Geodesy;

/// <summary>Something that whoever relies on a result should be told.</summary>
/// <param name="Code">One of the <see cref="RemarkCodes"/>. A program should choose by this, since the text may be reworded.</param>
/// <param name="Severity">Whether it is a warning.</param>
/// <param name="Text">Whole sentences for the end user.</param>
public sealed record Remark(string Code, RemarkSeverity Severity, string Text)
{
    /// <summary>The option that it concerns, if there is one.</summary>
    public OptionName? Option { get; init; }

    /// <summary>The heading of the column or attribute that it concerns, if there is one.</summary>
    public string? Column { get; init; }

    /// <summary>The text, after "warning: " if it is a warning.</summary>
    public override string ToString() => Severity == RemarkSeverity.Warning ? $"warning: {Text}" : Text;
}
