namespace Linz.Geodesy;

/// <summary>How much a <see cref="Remark"/> matters.</summary>
public enum RemarkSeverity
{
    /// <summary>It says how the work was done, where a reader might expect otherwise.</summary>
    Note,

    /// <summary>The results may be other than what was meant. A strict run fails.</summary>
    Warning,
}
