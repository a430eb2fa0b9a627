using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>One feature on its way from a reader to a writer.</summary>
/// <param name="number">Its place in the file, from 1.</param>
/// <param name="line">The line where it starts, or 0 in a binary file.</param>
/// <param name="values">A value for each field.</param>
internal sealed class Feature(long number, long line, FieldValue[] values)
{
    public long Number => number;

    public long Line => line;

    public FieldValue[] Values { get; set; } = values;

    /// <summary>Null if it never had one, or has failed.</summary>
    public Geometry? Geometry { get; set; }

    public string? Problem { get; private set; }

    /// <summary>What a status attribute says of it.</summary>
    public string Status => Problem ?? (Geometry is null ? "no geometry" : "ok");

    public void Fail(string problem) => (Problem, Geometry) = (problem, null);

    /// <summary>
    /// Reads the geometry. One that is malformed, or of a kind that is not converted, fails this feature, and not the file.
    /// </summary>
    public Feature WithGeometry(Func<Geometry?> read)
    {
        try
        {
            Geometry = read();
        }
        catch (NotSupportedException fault)
        {
            Fail(fault.Message);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            Fail($"the geometry is malformed: {fault.Message.Split(" (Parameter '")[0].TrimEnd('.')}");
        }

        return this;
    }
}
