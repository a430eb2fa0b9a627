using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Legacy;

/// <summary>The outcome of the original's dialogue.</summary>
internal sealed record GnsAnswers(bool WantsErrors, EulerPole Pole)
{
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
        string values = "";
        while (!values.Contains('*') && values.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries).Length < 3)
        {
            values += " " + Next("the pole's latitude, longitude and rate");
        }

        (double latitude, double longitude, double rate) = ReadPole(values, name);
        return new GnsAnswers(reply[0] == 'Y', EulerPole.FromRadiansPer10Myr(latitude, longitude, rate));

        string Next(string expected)
        {
            console.Flush();
            return answers.ReadLine() ?? throw new GeodesyFormatException(name, 0, $"the answers ended; expected {expected}");
        }
    }

    public static (double Latitude, double Longitude, double Rate) ReadPole(string values, string name)
    {
        using var lines = LineReader.Open(new MemoryStream(Encoding.UTF8.GetBytes(values)), name);
        var reader = new ListDirectedReader(lines);
        (double latitude, double longitude, double rate) =
            (reader.Number("the pole's latitude"), reader.Number("the pole's longitude"), reader.Number("the pole's rate"));
        return GeodeticPosition.Problem(latitude, longitude, 0) is { } problem ? throw lines.Error($"for the pole, {problem}")
            : reader.EndRead().TrimStart(' ', '\t', ',') is [>= '0' and <= '9' or '-', ..]
                ? throw lines.Unexpected(values.Trim(), "three numbers with decimal points")
            : (latitude, longitude, rate);
    }
}
