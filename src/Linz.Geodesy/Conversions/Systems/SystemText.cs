using System.Globalization;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy;

/// <summary>The spelling of a coordinate system, <c>NAME[+HEIGHT][@EPOCH]</c>.</summary>
internal static class SystemText
{
    /// <summary>What stands in the place of a height datum to say that there is none.</summary>
    public const string Ellipsoid = "ELLIPSOID";

    private const int VersionDigits = 8;

    /// <summary>Returns the system, or null and a sentence on what is wrong.</summary>
    public static CoordinateSystem? Read(string text, out string problem)
    {
        // Well-known text may have an @ of its own, inside its brackets.
        int close = text.LastIndexOf(']') + 1;
        string[] parts = text[close..].Split('@');
        if (parts.Length > 2)
        {
            problem = $"Found '{text}'; expected NAME[+HEIGHT][@EPOCH], with one epoch.";
            return null;
        }

        CoordinateSystem? system = close > 0
            ? ReadWkt(text[..close] + parts[0], out problem)
            : ReadWithHeight(OgcNames.ToEpsg(parts[0].Trim()), out problem);
        if (system is null || parts is not [_, var when])
        {
            return system;
        }

        string? notEpoch = EpochText.Read(when, DateOrder.Unspecified, out Epoch epoch);
        problem = when.Split('+', '/') is [_, .., var last] && HeightDatum.TryParse(last, out _)
            ? $"Found '{text}'; expected NAME[+HEIGHT][@EPOCH], with the epoch last."
            : $"In '{text}', '{when}' {(when.Contains('/') ? "is not an epoch here: write it as 2024-07-02 or 2024.5" : notEpoch)}.";
        return notEpoch is null ? system.At(epoch) : null;
    }

    /// <summary>An epoch as a decimal year if that is short and exact, and otherwise as a date.</summary>
    public static string Shortest(Epoch epoch)
    {
        string year = epoch.DecimalYear.ToString("0.0###", CultureInfo.InvariantCulture), iso = epoch.ToString();
        return Epoch.Parse(year) == epoch ? year : iso;
    }

    /// <summary>Returns the system that well-known text describes, or null and a sentence on what is wrong.</summary>
    public static CoordinateSystem? ReadWkt(string text, out string problem)
    {
        StatedSystem stated = SystemWktReader.Read(text, "the text");
        if (stated.System is not null && !text.TrimEnd().EndsWith(']') && !text.TrimEnd().EndsWith(')'))
        {
            problem = $"Found {UserText.Quote(text.AsSpan(text.LastIndexOf(']') + 1))} after the well-known text; expected nothing.";
            return null;
        }

        problem = stated.IsBareWgs84
            ? WhyUnknown("WGS84")
            : $"The well-known text says {stated.Name}, which is not one of the systems that {OptionName.SystemList} lists.";
        return stated.System;
    }

    private static CoordinateSystem? ReadWithHeight(string text, out string problem)
    {
        // EPSG's two codes for NZGD2000 with a height.
        text = NameKey.Of(text) switch { "9528" => "EPSG:4167+7839", "9527" => "EPSG:4167+4440", _ => text };

        // The whole may be a name with a slash in it, such as "NZGD2000 / Mount Eden 2000".
        int sign = text.LastIndexOfAny(['+', '/']);
        CoordinateSystem? system = ReadName(text, out problem);
        if (system is not null || sign < 0 || (system = ReadName(text[..sign], out problem)) is null)
        {
            return system;
        }

        if (NameKey.Of(text[(sign + 1)..]) == Ellipsoid)
        {
            return system with { SaysEllipsoidal = true };
        }

        try
        {
            return system.WithHeights(HeightDatum.Parse(text[(sign + 1)..]));
        }
        catch (Exception fault) when (fault is FormatException or GeodesyException)
        {
            problem = fault.Message;
            return null;
        }
    }

    private static CoordinateSystem? ReadName(string text, out string problem)
    {
        problem = "";
        string[] words = text.Trim().Split('_');
        int place = Array.FindIndex(words, 1, word => word.Length == VersionDigits && word.All(char.IsAsciiDigit));
        CoordinateSystem? system = SystemCatalogue.Find(place < 0 ? text : string.Join('_', words.Where((_, index) => index != place)));
        if (system is not null && (place < 0 || system.Datum == DatumCatalogue.Nzgd2000))
        {
            return place < 0 ? system : system with { Version = words[place] };
        }

        problem = system is null
            ? WhyUnknown(text)
            : $"Only NZGD2000 and its projections have versions, and {system} is on {system.Datum}.";
        return null;
    }

    private static string WhyUnknown(string name)
    {
        string key = NameKey.Of(name);
        bool foreign = ((string[])["GDA", "AGD", "MGA", "FMG", "FIJI"]).Any(start => key.StartsWith(start, StringComparison.Ordinal))
            || (key.StartsWith("ITRF", StringComparison.Ordinal) && key.EndsWith("DW", StringComparison.Ordinal))
            || (int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int code)
                && code is 3460 or 4720 or 4202 or 4203 or 4283 or 4938 or 4939 or (>= 7842 and <= 7859) or (>= 28348 and <= 28358));
        return foreign
            ? $"'{name}' is a system of Australia or Fiji. Those are out of scope: only New Zealand's and the global ones are here."
            : HeightDatum.TryParse(name, out HeightDatum? height)
                ? $"{height} is a height datum. Add it to a system, as in NZTM2000+{height}."
            : ReferenceFrame.WhyNotWgs84(key is "3031" or "3274" or "3857" || (key is ['3', '2', '7', _, _]) ? "WGS84" : name) is { } why
                ? $"{why} The realisations that LINZ names, such as WGS84_G1762, are accepted."
            : $"Unknown frame or coordinate system '{name}'. Choose from {string.Join(", ", ReferenceFrame.All)}, NZTM2000, NZGD1949, "
                + $"NZMG, a circuit, an EPSG code, or another of those that {OptionName.SystemList} lists.";
    }
}
