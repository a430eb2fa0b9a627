using System.Xml;
using System.Xml.Linq;

namespace Linz.Geodesy.Formats.Text;

/// <summary>An XML document whose attributes are read as values, with faults reported by line.</summary>
/// <remarks>A document type is refused, so no entity is expanded and nothing outside the file is read.</remarks>
internal sealed class XmlInput
{
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };

    private readonly string _fileName;

    public XmlInput(LineReader lines)
    {
        _fileName = lines.Name;
        string text = lines.ReadToEnd();
        try
        {
            // Building a deep tree takes time that grows as the square of its depth, so the depth is checked first.
            using var scan = XmlReader.Create(new StringReader(text), Settings);
            while (scan.Read())
            {
                if (scan.Depth > InputLimits.Nesting)
                {
                    throw Error((IXmlLineInfo)scan, Invariant($"elements are nested deeper than the limit of {InputLimits.Nesting}"));
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), Settings);
            Root = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (Exception fault) when (fault is XmlException or ArgumentException)
        {
            string problem = text.Contains("<!DOCTYPE", StringComparison.Ordinal)
                ? "found a DOCTYPE; expected none, as XML entities are not read"
                : $"the XML is damaged or cut short: {fault.Message.Split(" Line ")[0].TrimEnd('.')}";
            throw new GeodesyFormatException(_fileName, (fault as XmlException)?.LineNumber ?? 0, problem, fault);
        }
    }

    public XElement Root { get; }

    public XElement Child(XElement parent, string name) => parent.Element(name) ?? throw Error(parent, $"{parent.Name} has no {name}");

    public string Text(XElement element, string name) =>
        (string?)element.Attribute(name) ?? throw Error(element, $"{element.Name} has no {name}");

    public double Number(XElement element, string name) =>
        NumberText.TryParse(Text(element, name), out double value) && Math.Abs(value) < 1e60
            ? value
            : throw Unexpected(element, Text(element, name), $"a number for {name}");

    /// <summary>A whole number from zero up to, but not including, a count.</summary>
    public int Index(XElement element, string name, int count) =>
        Number(element, name) is >= 0 and var value && double.IsInteger(value) && value < count
            ? (int)value
            : throw Unexpected(element, Text(element, name), Invariant($"a whole number below {count} for {name}"));

    public Epoch Epoch(XElement element, string name) => Geodesy.Epoch.TryParse(Text(element, name), out Epoch epoch)
        ? epoch
        : throw Unexpected(element, Text(element, name), $"a date for {name}");

    public GeodesyFormatException Unexpected(XElement element, string found, string expected) =>
        Error(element, $"found {LineReader.Quote(found)}; expected {expected}");

    private GeodesyFormatException Error(IXmlLineInfo place, string problem) => new(_fileName, place.LineNumber, problem);
}
