using System.Text.Json;

namespace Linz.Geodesy.Formats.Text;

/// <summary>A value in a JSON document that knows its own path, so that a missing or mistyped one is reported by name.</summary>
internal readonly struct JsonInput
{
    private readonly JsonElement _element;
    private readonly string _fileName;
    private readonly string _path;

    private JsonInput(JsonElement element, string fileName, string path) => (_element, _fileName, _path) = (element, fileName, path);

    public string Text
    {
        get
        {
            try
            {
                return Of(JsonValueKind.String, "text").GetString()!;
            }
            catch (InvalidOperationException)
            {
                throw Unexpected("valid Unicode text");
            }
        }
    }

    public double Number => Of(JsonValueKind.Number, "a number").TryGetDouble(out double value) && double.IsFinite(value)
        ? value
        : throw Unexpected("a finite number");

    public int Integer =>
        Of(JsonValueKind.Number, "a whole number").TryGetInt32(out int value) ? value : throw Unexpected("a whole number");

    public bool Boolean => _element.ValueKind == JsonValueKind.True || Of(JsonValueKind.False, "true or false").GetBoolean();

    public Epoch Epoch => Epoch.TryParse(Text, out Epoch epoch) ? epoch : throw Unexpected("a date");

    public JsonInput[] Items
    {
        get
        {
            (string fileName, string path) = (_fileName, _path);
            return
            [
                .. Of(JsonValueKind.Array, "a list").EnumerateArray().Select(
                    (item, i) => new JsonInput(item, fileName, Invariant($"{path}[{i}]"))),
            ];
        }
    }

    public JsonInput this[string name] => Optional(name) ?? throw Error($"'{name}' is missing");

    public static JsonInput Read(LineReader lines)
    {
        try
        {
            return new JsonInput(
                JsonElement.Parse(lines.ReadToEnd(), new JsonDocumentOptions { MaxDepth = InputLimits.Nesting }), lines.Name, "");
        }
        catch (JsonException fault)
        {
            string cause = fault.Message.Split(" LineNumber")[0].TrimEnd('.');
            throw new GeodesyFormatException(lines.Name, (fault.LineNumber ?? -1) + 1, $"the JSON is damaged or cut short: {cause}", fault);
        }
    }

    public JsonInput? Optional(string name) =>
        Of(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? new JsonInput(value, _fileName, _path.Length == 0 ? name : $"{_path}.{name}")
            : null;

    /// <summary>Refuses an object with any other member, so that a misspelt name cannot pass for an absent one.</summary>
    public void AllowOnly(params IReadOnlyList<string> names)
    {
        var seen = new HashSet<string>();
        foreach (JsonProperty member in Of(JsonValueKind.Object, "an object").EnumerateObject())
        {
            if (names.FirstOrDefault(member.NameEquals) is not { } name || !seen.Add(name))
            {
                throw Error($"found {LineReader.Quote(member.ToString())}; expected at most one each of {string.Join(", ", names)}");
            }
        }
    }

    public GeodesyFormatException Error(string problem) => new(_fileName, 0, _path.Length == 0 ? problem : $"at {_path}, {problem}");

    public GeodesyFormatException Unexpected(string expected) =>
        Error($"found {LineReader.Quote(_element.GetRawText())}; expected {expected}");

    private JsonElement Of(JsonValueKind kind, string expected) => _element.ValueKind == kind ? _element : throw Unexpected(expected);
}
