using System.Globalization;

namespace Linz.Geodesy.Tests.Support;

/// <summary>Reads the manual, so that a table of figures stands in one place.</summary>
internal static class Manual
{
    /// <summary>The numbers in each row of the table whose heading starts with some text, after the row's label.</summary>
    public static decimal[][] Figures(string page, string heading) =>
    [
        .. File.ReadLines(TestData.Own(page)).SkipWhile(line => !line.StartsWith(heading, StringComparison.Ordinal))
            .Skip(2).TakeWhile(line => line.StartsWith('|'))
            .Select(line => Array.ConvertAll(line.Split('|', '/')[2..^1], cell => decimal.Parse(cell, CultureInfo.InvariantCulture))),
    ];
}
