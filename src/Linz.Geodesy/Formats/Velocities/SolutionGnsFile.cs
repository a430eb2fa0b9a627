using System.Globalization;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <summary>Reads and writes solution.gns, the model file of gns_velocity.</summary>
public static class SolutionGnsFile
{
    /// <summary>Reads a model from a file.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or is not a solution.gns.</exception>
    public static SplineVelocityField Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(lines);
    }

    /// <summary>Reads a model from a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or is not a solution.gns.</exception>
    public static SplineVelocityField Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines);
    }

    /// <summary>Writes a model, whole or not at all, in a form that the Fortran program reads. Every number reads back exactly.</summary>
    public static void Write(string path, SplineVelocityField field) => OutputFile.Write(path, stream => Write(stream, field));

    /// <inheritdoc cref="Write(string, SplineVelocityField)"/>
    public static void Write(Stream stream, SplineVelocityField field)
    {
        using StreamWriter writer = OutputFile.TextWriter(stream);
        SplineGrid grid = field.Grid;
        writer.WriteLine(
            Invariant(
                $"{grid.CellsX,5} {grid.CellsY,4} {field.Rotations.Count,4} {(field.HasUncertainty ? 1 : 0),2}   {field.Description}"));
        for (int y = 0; y <= grid.CellsY; y++)
        {
            for (int x = 0; x <= grid.CellsX; x++)
            {
                SplineKnot? knot = grid.KnotAt(x, y);
                writer.WriteLine(Invariant($" {x} {y} {(knot?.RotationIndex + 1) ?? 0} {(int)(knot?.Slopes ?? 0)}"));
                if (knot is { } present)
                {
                    WriteRead(writer, [present.LongitudeDegrees, present.LongitudePerX, present.LongitudePerY]);
                    WriteRead(writer, [present.LatitudeDegrees, present.LatitudePerX, present.LatitudePerY]);
                }
            }
        }

        foreach (double[] values in
            field.Rotations.Select(w => new[] { w.Vector.X, w.Vector.Y, w.Vector.Z }).Concat(field.CovarianceFactor))
        {
            WriteRead(writer, values);
        }
    }

    internal static SplineVelocityField Read(LineReader lines)
    {
        var values = new ListDirectedReader(lines);
        int cellsX = values.Integer("the number of cells along x, as a solution.gns starts", 1, (InputLimits.SplineKnots / 2) - 1);
        int cellsY = values.Integer("the number of cells along y", 1, (InputLimits.SplineKnots / (cellsX + 1)) - 1);
        int count = values.Integer("the number of rotations", 1, InputLimits.SplineKnots);
        bool hasCovariance = values.Integer("the covariance flag") != 0;
        string description = values.EndRead().TrimStart(' ', '\t', ',');
        if (hasCovariance && 3 * count > InputLimits.MatrixSize)
        {
            throw lines.Error(Invariant($"the covariance has {3 * count:N0} rows; the limit is {InputLimits.MatrixSize:N0}"));
        }

        SplineKnot?[] knots = Repeat((cellsX + 1) * (cellsY + 1), () => ReadKnot(values, count));
        EulerPole[] rotations = Repeat(count, () => new EulerPole(ReadVector(values, "a rotation vector")));
        double[][]? covarianceFactor = hasCovariance ? Repeat(3 * count, () => ReadNumbers(values, 3 * count, "a covariance value")) : null;
        try
        {
            return new SplineVelocityField(new SplineGrid(cellsX, cellsY, knots), rotations, description, covarianceFactor);
        }
        catch (ArgumentException fault)
        {
            throw GeodesyFormatException.From(lines.Name, fault);
        }
    }

    // The list grows as values arrive, so a header that promises more than the file holds takes no memory.
    private static T[] Repeat<T>(int count, Func<T> read)
    {
        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(read());
        }

        return [.. items];
    }

    private static SplineKnot? ReadKnot(ListDirectedReader values, int rotationCount)
    {
        values.Integer("a knot's x label");
        values.Integer("a knot's y label");
        int rotation = values.Integer("a knot's rotation number", 0, rotationCount);
        int slopes = rotation == 0 ? values.Integer("a knot's slope flag") : values.Integer("a knot's slope flag", 0, 3);
        values.EndRead();
        if (rotation == 0)
        {
            return null;
        }

        Vector3D lon = ReadVector(values, "a knot's longitude and its slopes");
        Vector3D lat = ReadVector(values, "a knot's latitude and its slopes");
        return new SplineKnot(lon.X, lon.Y, lon.Z, lat.X, lat.Y, lat.Z, rotation - 1, (RotationSlopes)slopes);
    }

    private static Vector3D ReadVector(ListDirectedReader values, string what)
    {
        double[] numbers = ReadNumbers(values, 3, what);
        return new Vector3D(numbers[0], numbers[1], numbers[2]);
    }

    private static double[] ReadNumbers(ListDirectedReader values, int count, string what)
    {
        double[] numbers = Repeat(count, () => values.Number(what));
        values.EndRead();
        return numbers;
    }

    private static void WriteRead(TextWriter writer, double[] values)
    {
        foreach (double[] line in values.Chunk(3))
        {
            writer.WriteLine(string.Concat(line.Select(value => " " + value.ToString("R", CultureInfo.InvariantCulture))));
        }
    }
}
