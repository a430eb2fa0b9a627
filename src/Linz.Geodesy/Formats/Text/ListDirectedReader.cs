using System.Globalization;

namespace Linz.Geodesy.Formats.Text;

/// <summary>
/// Reads values as Fortran's <c>READ (unit, *)</c> does: between blanks or commas, over any number of lines, with repeats such as 3*0.0.
/// </summary>
internal sealed class ListDirectedReader(LineReader lines)
{
    private const string Separators = " \t,";

    private string _line = "";
    private int _next;
    private Range _value;
    private int _repeats;

    public double Number(string what)
    {
        ReadOnlySpan<char> text = Next(what);
        return TryParse(text, out double value) ? value : throw lines.Unexpected(text, what);
    }

    public int Integer(string what, int min = int.MinValue, int max = int.MaxValue)
    {
        ReadOnlySpan<char> text = Next(what);
        return !int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? throw lines.Unexpected(text, what)
            : value < min || value > max ? throw lines.Unexpected(text, Invariant($"{what}, from {min} to {max}"))
            : value;
    }

    /// <summary>Ends a read, so that the next starts on a new line, and returns the rest of this one.</summary>
    public string EndRead()
    {
        string rest = _line[_next..];
        (_line, _next, _repeats) = ("", 0, 0);
        return rest;
    }

    /// <summary>Reads a real number. Its exponent may start with D or Q, or with its sign alone, as in 1.0+1 and 0.5-100.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) => NumberText.TryParse(text, out value)
        || (text.IndexOfAny('q', 'Q') is > 0 and var letter
            ? NumberText.TryParse($"{text[..letter]}E{text[(letter + 1)..]}", out value)
            : text.LastIndexOfAny('+', '-') is > 0 and var sign && NumberText.TryParse($"{text[..sign]}E{text[sign..]}", out value));

    private ReadOnlySpan<char> Next(string what)
    {
        if (_repeats > 0)
        {
            _repeats--;
            return _line.AsSpan(_value);
        }

        int skip;
        while ((skip = _line.AsSpan(_next).IndexOfAnyExcept(Separators)) < 0)
        {
            (_line, _next) = (lines.ReadLine() ?? throw lines.Error($"the file is cut short; expected {what}"), 0);
        }

        // Between two commas Fortran leaves the variable as it was. Skipping the gap would shift every later value.
        if (_line.AsSpan(_next, skip).Count(',') > 1)
        {
            throw lines.Unexpected("", what);
        }

        int start = _next + skip, length = _line.AsSpan(start).IndexOfAny(Separators + "/");
        _next = length < 0 ? _line.Length : start + length;
        _value = start.._next;
        int star = _line.AsSpan(_value).IndexOf('*');
        if (star > 0 && int.TryParse(_line.AsSpan(start, star), NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && count > 0)
        {
            (_value, _repeats) = ((start + star + 1).._next, count - 1);
        }

        return _line.AsSpan(_value);
    }
}
