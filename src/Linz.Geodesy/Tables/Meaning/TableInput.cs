using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Recognises what kind of file a table operation has been given, by its content, and opens it as a table.</summary>
internal static class TableInput
{
    private const int LinesToRecognise = 20;

    public static PositionTable Open(LineReader lines, TextOptions options, Func<CoordinateSolution, SolutionRows> rowsOf)
    {
        // A pipe may pause before it has shown what it is, so wait for more only while nothing is recognised.
        for (int seen = 0; ; seen = lines.Peek(LinesToRecognise).Length)
        {
            bool hasMore = lines.PeekAt(seen) is not null && seen < LinesToRecognise;
            string[] head = lines.Peek(LinesToRecognise);
            if (Recognise(lines, head, options, rowsOf) is { } known)
            {
                return options.Columns is null && options.Angles == AngleFormat.Degrees
                    ? known
                    : throw new GeodesyFormatException(
                        lines.Name, 0,
                        $"found {known.Format}, whose layout is fixed; TextOptions.Columns and TextOptions.Angles are for tables");
            }

            if (!hasMore || options.Columns is not null || HeaderSearch.IsAmong(head, PointColumns.AreIn))
            {
                return new PositionTable(TableReader.Open(lines, options, PointColumns.AreIn, PointColumns.Expected));
            }
        }
    }

    private static PositionTable? Recognise(
        LineReader lines, string[] head, TextOptions options, Func<CoordinateSolution, SolutionRows> rowsOf)
    {
        if (!MarkFile.IsSolution(lines))
        {
            return RtklibSolution.TryOpen(lines) ?? NmeaLog.TryOpen(lines, head) ?? SnapCoordinates.TryOpen(lines, head);
        }

        CoordinateSolution solution = MarkFile.ReadSolution(lines, options);
        SolutionRows rows = rowsOf(solution);
        return new PositionTable(TableReader.Open(rows.Open(), null, Column.Code))
        {
            Format = "a solution's marks",
            Solution = rows,
            System = SscFile.Recognises(head) && CoordinateSystem.TryParse(solution.FrameName, out CoordinateSystem? frame) ? frame : null,
        };
    }
}
