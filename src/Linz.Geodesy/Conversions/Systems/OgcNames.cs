using System.Text.RegularExpressions;

namespace Linz.Geodesy;

/// <summary>The OGC's ways of writing an EPSG code, as GeoJSON, GML and web services have them.</summary>
internal static partial class OgcNames
{
    /// <summary>Gives <c>EPSG:2193</c>, or <c>EPSG:2193+7839</c> for a compound. Text in no such form is returned as it is.</summary>
    /// <remarks>
    /// The forms are <c>urn:ogc:def:crs:EPSG::2193</c>, with or without a version; <c>http://www.opengis.net/def/crs/EPSG/0/2193</c>;
    /// GML's <c>epsg.xml#2193</c>; and the compounds <c>urn:ogc:def:crs,crs:EPSG::2193,crs:EPSG::7839</c> and <c>crs-compound?1=…</c>.
    /// </remarks>
    public static string ToEpsg(string text)
    {
        if (!text.StartsWith("urn:", StringComparison.OrdinalIgnoreCase) && !text.StartsWith("http", StringComparison.OrdinalIgnoreCase))
        {
            return text;
        }

        if (Name().Match(text) is not { Success: true } match)
        {
            return text.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? "EPSG:4326" : text;
        }

        return $"EPSG:{string.Join('+', match.Groups["code"].Captures)}{match.Groups["rest"]}";
    }

    [GeneratedRegex("""
        ^(?: urn:(?:x-)?(?:ogc|opengis):(?:def:)?crs (?: (?:,crs)? :EPSG: (?:[0-9.]*:)? (?<code>[0-9]+) ){1,2}
           | https?://[^?]*/epsg(?:\.xml\#|/)(?<code>[0-9]+)/?
           | (?: https?://(?:www\.)?opengis\.net/def/crs-compound\?1= )?
             (?: (?:&2=)? https?://(?:www\.)?opengis\.net/def/crs/EPSG/[0-9.]+/(?<code>[0-9]+) ){1,2}
        ) (?<rest>\+.*)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();
}
