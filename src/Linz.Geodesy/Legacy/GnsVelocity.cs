using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Legacy;

/// <summary>GNS Science's program gns_velocity: the same files, prompts, answers and columns.</summary>
/// <remarks>For velocities in a new program, use <see cref="SolutionGnsFile"/> and <see cref="SplineVelocityField"/> instead.</remarks>
public static class GnsVelocity
{
    internal const string ModelName = "solution.gns", PointsName = "lat_long.dat", OutputName = "velocity.out";

    /// <summary>Runs over streams, which are left open.</summary>
    /// <param name="model">What solution.gns would hold.</param>
    /// <param name="points">What lat_long.dat would hold.</param>
    /// <param name="output">Receives what velocity.out would hold.</param>
    /// <param name="answers">Standard input.</param>
    /// <param name="console">Standard output.</param>
    /// <returns>Null if the answer was not to continue, when nothing is written.</returns>
    /// <exception cref="GeodesyFormatException">A file or an answer is malformed. Nothing is written.</exception>
    public static GnsVelocitySummary? Run(Stream model, Stream points, Stream output, TextReader answers, TextWriter console)
    {
        using var lines = LineReader.Open(points, PointsName);
        return Run(SolutionGnsFile.Read(model, ModelName), lines, answers, console, write => write(output));
    }

    /// <summary>Runs on a folder's solution.gns and lat_long.dat, and replaces its velocity.out whole or not at all.</summary>
    /// <returns>Null if the answer was not to continue, when nothing is written.</returns>
    /// <exception cref="GeodesyFormatException">A file or an answer is malformed.</exception>
    public static GnsVelocitySummary? Run(
        string folder, TextReader answers, TextWriter console, CancellationToken cancellationToken = default) =>
        RunWith(folder, answers, console, (path, write) => OutputFile.Write(path, write, cancellationToken));

    /// <summary>Runs on a folder's files, and leaves the saving of velocity.out to a function of its path and of what writes it.</summary>
    /// <returns>Null if the answer was not to continue, when nothing is written.</returns>
    /// <exception cref="GeodesyException">A file or an answer is malformed, or velocity.out is a link to an input.</exception>
    public static GnsVelocitySummary? RunWith(string folder, TextReader answers, TextWriter console, Action<string, Action<Stream>> save)
    {
        (string model, string points, string output) =
            (Path.Combine(folder, ModelName), Path.Combine(folder, PointsName), Path.Combine(folder, OutputName));
        SplineVelocityField field = SolutionGnsFile.Read(model);
        CheckOutput(output, model, points);
        using var lines = LineReader.Open(points);
        return Run(field, lines, answers, console, write => save(output, write));
    }

    internal static void CheckOutput(string path, params string[] inputs)
    {
        if (inputs.Any(input => OutputFile.IsSameFile(path, input)))
        {
            throw new GeodesyException($"The output {path} would replace an input.");
        }

        OutputFile.CheckWritable(path);
    }

    private static GnsVelocitySummary? Run(
        SplineVelocityField field, LineReader lines, TextReader answers, TextWriter console, Action<Action<Stream>> withOutput)
    {
        (List<GnsPoint> points, int unread) = GnsPoint.Read(lines, inSequence: true);
        foreach (GnsPoint point in points.Where(point => !point.IsIn(field.Grid)))
        {
            console.WriteLine($" Have not found lat,long ={FortranText.Listed(point.Latitude)}{FortranText.Listed(point.Longitude)}");
        }

        GnsVelocitySummary? summary = null;
        if (GnsAnswers.Ask(field.HasUncertainty, answers, "standard input", console) is { } given)
        {
            var layout = new GnsOutput(GnsLayout.Original, given.WantsErrors);
            withOutput(output => summary = layout.Write(output, field.RelativeTo(given.Pole), points) with { UnreadLines = unread });
        }

        return summary;
    }
}
