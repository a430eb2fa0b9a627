namespace Linz.Geodesy;

/// <summary>An option that a message speaks of. It prints as the library's own member, unless a front end has said otherwise.</summary>
/// <remarks>
/// Like the language of the framework's messages, the spelling follows the flow of execution. So it reaches every remark, status and
/// exception that some work produces, on any thread, and two requests to one server may each have their own.
/// </remarks>
/// <example>
/// <code>
/// using (OptionName.SpellAs(option => $"--{option.Code}"))
/// {
///     conversion.Run("survey.csv", "survey.gpkg");   // "--epoch had no effect: ..."
/// }
/// </code>
/// </example>
public sealed partial record OptionName
{
    private static readonly AsyncLocal<Func<OptionName, string>?> Spelling = new();

    private OptionName(string code, string member)
    {
        Code = code;
        Member = member;
    }

    /// <summary>
    /// A name that never changes, such as <c>epoch</c> or <c>date-order</c>. Most are the tool's flags without the dashes.
    /// </summary>
    public string Code { get; }

    /// <summary>The library's spelling, such as <c>TextOptions.DateOrder</c>.</summary>
    public string Member { get; }

    /// <summary>Has messages spell options in a front end's own way, until the result is disposed of.</summary>
    public static IDisposable SpellAs(Func<OptionName, string> spelling)
    {
        ArgumentNullException.ThrowIfNull(spelling);
        var scope = new Scope(Spelling.Value);
        Spelling.Value = spelling;
        return scope;
    }

    /// <summary>The spelling that is in force.</summary>
    public override string ToString() => Spelling.Value?.Invoke(this) ?? Member;

    private sealed class Scope(Func<OptionName, string>? earlier) : IDisposable
    {
        public void Dispose() => Spelling.Value = earlier;
    }
}
