namespace Linz.Geodesy.Formats.Solutions;

/// <summary>What a SITE/ID block says of each site's monument.</summary>
internal sealed class SinexDomesNumbers
{
    private readonly Dictionary<(string Code, string Point), string> _numbers = [];

    /// <summary>The number for a code and a point in capitals, or null.</summary>
    public string? this[string code, string point] => _numbers.GetValueOrDefault((code, point));

    public void Read(ReadOnlySpan<char> line)
    {
        if (Fields.Split(line) is [var code, var point, var domes, ..] && Fields.IsDomesNumber(domes))
        {
            _numbers[(code.ToUpperInvariant(), point.ToUpperInvariant())] = domes;
        }
    }
}
