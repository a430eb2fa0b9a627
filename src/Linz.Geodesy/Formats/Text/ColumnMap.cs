using System.Diagnostics.CodeAnalysis;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Says what a table's columns mean, where its headings do not or it has none.</summary>
/// <remarks>
/// <c>lat=A,lon=B,height=C</c> gives a role to a heading, and <c>height=-</c> says that no column has that role.
/// <c>code,northing,easting,height,-</c> gives the roles in order, for a file with no header; <c>-</c> is a column that passes through.
/// A role is any heading that the reader knows. One that it does not use is an error.
/// </remarks>
public sealed record ColumnMap
{
    internal const string None = "-";

    private readonly string _text;

    private ColumnMap(string text) => _text = text;

    /// <summary>Whether it gives the roles in order, for a file with no header.</summary>
    public bool IsByPosition => !_text.Contains('=');

    /// <summary>Each role with its heading. By position, the heading is the role itself.</summary>
    internal (string Role, string Heading)[] Pairs =>
        [.. Split(_text).Select(item => item.Split('=', 2)).Select(parts => (parts[0], parts[^1]))];

    /// <summary>Reads either form. An item that holds a comma goes in double quotes.</summary>
    /// <exception cref="FormatException">It mixes the forms, or gives a role or a heading twice.</exception>
    public static ColumnMap Parse(string text) =>
        Read(text ?? throw new ArgumentNullException(nameof(text)), out string problem)
            ?? throw new FormatException($"Found '{text}'; {problem}.");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out ColumnMap? map) =>
        (map = text is null ? null : Read(text, out _)) is not null;

    /// <inheritdoc/>
    public override string ToString() => _text;

    private static string[] Split(string text) => [.. new Cells(',').Split(text).ToArray().Select(item => item.Trim())];

    private static ColumnMap? Read(string text, out string problem)
    {
        var map = new ColumnMap(text.Trim());
        (string Role, string Heading)[] pairs = map.Pairs;
        string[] roles = [.. pairs.Where(pair => pair.Role != None).Select(pair => Column.Key(pair.Role))];
        string[] headings = [.. pairs.Select(pair => pair.Heading.Trim()).Where(heading => heading != None)];
        problem = roles.Length == 0 || roles.Contains("") || headings.Contains("")
            || (!map.IsByPosition && !Split(text).All(item => item.Contains('=')))
            ? "expected roles with headings, as in lat=A,lon=B, or roles in order, as in code,lat,lon,-"
            : roles.Distinct().Count() < roles.Length || headings.Distinct().Count() < headings.Length
                ? "expected each role and heading once"
            : "";
        return problem is "" ? map : null;
    }
}
