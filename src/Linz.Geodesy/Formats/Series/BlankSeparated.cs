using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Series;

/// <summary>What the formats share that programs write as fields separated by blanks.</summary>
internal static class BlankSeparated
{
    /// <summary>The fields of each line that is neither empty nor a comment.</summary>
    public static IEnumerable<string[]> Records(this LineReader lines)
    {
        while (lines.ReadLine() is { } line)
        {
            if (Fields.Split(line) is [not ['#', ..], ..] fields)
            {
                yield return fields;
            }
        }
    }

    /// <summary>The first line that is neither empty nor a comment, if it holds nothing but numbers.</summary>
    public static double[]? FirstNumbers(string[] head) =>
        head.Select(line => Fields.Split(line)).FirstOrDefault(fields => fields is [not ['#', ..], ..]) is { } first
        && Array.ConvertAll(first, field => NumberText.TryParse(field, out double value) ? value : double.NaN) is var numbers
        && numbers.All(double.IsFinite)
            ? numbers
            : null;

    public static Vector3D StandardErrors(this LineReader lines, ReadOnlySpan<string> texts) =>
        new(lines.StandardError(texts[0]), lines.StandardError(texts[1]), lines.StandardError(texts[2]));

    public static GeodesyFormatException WrongCount(this LineReader lines, string[] fields, string expected) =>
        lines.Error(Invariant($"found {fields.Length} fields in {LineReader.Quote(string.Join(' ', fields))}; expected {expected}"));
}
