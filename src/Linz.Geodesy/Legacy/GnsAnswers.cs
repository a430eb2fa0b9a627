using System.Globalization;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Legacy;

/// <summary>The outcome of the original's dialogue.</summary>
internal sealed partial record GnsAnswers(bool WantsErrors, EulerPole Pole)
{
    private const int PoleItems = 3;

    /// <summary>
    /// Asks the original's questions, reading no further than each needs. Returns null if the user chooses not to continue.
    /// </summary>
    public static GnsAnswers? Ask(bool hasErrors, TextReader answers, string name, TextWriter console)
    {
        if (!hasErrors)
        {
            console.WriteLine("    No variances and covariances");
        }

        string reply;
        do
        {
            console.WriteLine(hasErrors ? " Do you want the variance-covariance matrices (Y/N)?" : " Do you want to continue (Y/N)?");
            reply = Next("Y or N").TrimStart(' ', '\t', '\'', '"', '\uFEFF').ToUpperInvariant();
        }
        while (reply is not ['Y' or 'N', ..]);

        if (!hasErrors && reply[0] == 'N')
        {
            return null;
        }

        console.WriteLine(" Enter the latitude and longitude (in degrees) of the Euler");
        console.WriteLine("  pole for the frame of reference and the rotation rate to");
        console.WriteLine("   be removed");
        string typed = "";
        while (Items(typed).Count < PoleItems)
        {
            typed += Next("the pole's latitude, longitude and rate") + "\n";
        }

        (double latitude, double longitude, double rate) = ReadPole(typed, name);
        return new GnsAnswers(reply[0] == 'Y', EulerPole.FromRadiansPer10Myr(latitude, longitude, rate));

        string Next(string expected)
        {
            console.Flush();
            return answers.ReadLine() ?? throw new GeodesyFormatException(name, 0, $"the answers ended; expected {expected}");
        }
    }

    /// <summary>Reads the pole as <c>READ (*,*)</c> does. An item that is passed over, which the original leaves unset, is zero.</summary>
    public static (double Latitude, double Longitude, double Rate) ReadPole(string typed, string name)
    {
        List<string> items = Items(typed);

        // Fortran would read -30,243 221,785 0,09735 as -30, 243 and 221.
        if (items.Count < PoleItems
            || (items.Skip(PoleItems).FirstOrDefault() is [>= '0' and <= '9' or '-', ..] && DecimalComma().IsMatch(typed)))
        {
            throw Unexpected(typed.Trim(), "three numbers with decimal points");
        }

        (double latitude, double longitude, double rate) = (Number(0, "latitude"), Number(1, "longitude"), Number(2, "rate"));
        return GeodeticPosition.Problem(latitude, longitude, 0) is { } problem
            ? throw new GeodesyFormatException(name, 1, $"for the pole, {problem}")
            : (latitude, longitude, rate);

        double Number(int index, string what) => items[index].Length == 0 ? 0
            : ListDirectedReader.TryParse(items[index], out double value) ? value
            : throw Unexpected(items[index], $"the pole's {what}");

        GeodesyFormatException Unexpected(string found, string expected) =>
            new(name, 1, $"found {LineReader.Quote(found)}; expected {expected}");
    }

    // A comma with no value before it, a count with no value after it, and all that follows a slash are empty items.
    private static List<string> Items(string typed)
    {
        List<string> items = [];
        bool followsValue = false;
        foreach (Match token in Token().Matches(typed))
        {
            if (token.Value == "/")
            {
                return [.. items, .. Enumerable.Repeat("", PoleItems)];
            }

            bool isComma = token.Value is "," or ";";
            int count = isComma ? (followsValue ? 0 : 1)
                : token.Groups["count"].Success
                    ? Math.Min(int.Parse(token.Groups["count"].ValueSpan, CultureInfo.InvariantCulture), PoleItems)
                : 1;
            items.AddRange(Enumerable.Repeat(token.Groups["value"].Value, count));
            followsValue = !isComma;
        }

        return items;
    }

    [GeneratedRegex(@"[,;/]|(?<count>[1-9][0-9]{0,8})\*(?<value>[^\s,;/]*)|(?<value>[^\s,;/]+)")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<![0-9.])[0-9]+,[0-9]+(?![0-9.])")]
    private static partial Regex DecimalComma();
}
