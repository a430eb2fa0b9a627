using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>A SINEX, SSC or CRD file as the table <c>code,x,y,z,epoch</c>, in which every mark has a row, usable or not.</summary>
internal sealed class SolutionRows
{
    private readonly List<(string Code, Mark? Mark, CarryStatus Status)> _rows = [];

    /// <summary>Chooses the rows.</summary>
    /// <param name="solution">What the file holds.</param>
    /// <param name="epoch">Where to carry marks that have velocities, one row to a code. If null, each solution is a row.</param>
    /// <param name="postSeismic">The terms to add when carrying, or null.</param>
    /// <param name="frame">The name of the frame that the user says the file is in, or null.</param>
    public SolutionRows(CoordinateSolution solution, Epoch? epoch = null, PostSeismicModel? postSeismic = null, string? frame = null)
    {
        if (epoch is not { } wanted || !solution.HasVelocities)
        {
            _rows.AddRange(solution.Sites.Select(
                site => site.IsEstimated
                    ? (site.Mark.Code, site.Mark, CarryStatus.Ok)
                    : (site.Mark.Code, default(Mark), CarryStatus.NotEstimated)));
            Review(solution.Warnings);
            return;
        }

        solution = postSeismic is null ? solution : solution.WithPostSeismic(postSeismic);
        IsCarried = true;
        UsesPostSeismic = solution.Marks.Any(mark => mark.PostSeismic is not null);
        List<string> still = [];
        foreach ((string code, CarryStatus status, Mark? mark) in solution.CarryTo(wanted))
        {
            // A mark with no velocity is still a good position at its own epoch, which its row states.
            bool stays = status is CarryStatus.NoVelocity or CarryStatus.NoEpoch && solution.MarkAt(code, wanted).Velocity is null;
            _rows.Add(stays ? (code, solution.MarkAt(code, wanted), CarryStatus.Ok) : (code, mark, status));
            if (stays)
            {
                still.Add(code);
            }
        }

        Review(solution.Warnings);
        if (still.Count > 0)
        {
            Remarks.Warn(RemarkCodes.MarksDoubtful, $"Not carried to {wanted}, for want of a velocity: {MarkCodes.List(still)}.");
        }

        if (solution.MissingPostSeismicWarning(frame) is { } missing)
        {
            Remarks.Warn(RemarkCodes.MarksDoubtful, missing, OptionName.PostSeismic);
        }
    }

    public static PositionFormat Format { get; } = new("a solution's marks", (lines, _) => MarkFile.IsSolution(lines), Open);

    public RemarkList Remarks { get; } = [];

    /// <summary>Whether the epoch had an effect.</summary>
    public bool IsCarried { get; }

    /// <summary>Whether the post-seismic model had terms for any mark that was carried.</summary>
    public bool UsesPostSeismic { get; }

    private static PositionTable Open(PositionFile file)
    {
        CoordinateSolution solution = MarkFile.ReadSolution(file.Lines, options: null);
        SolutionRows rows = file.RowsOf(solution);
        var header = new TableHeader(["code", "x", "y", "z", "epoch"], file.Lines.Name, 0);
        header.Remarks.AddAll(rows.Remarks);
        bool statesFrame = CoordinateSystem.TryParse(solution.FrameName, out CoordinateSystem? frame) && SscFile.Recognises(file.Head);
        return new PositionTable(TableReader.Of(file.Lines, header, rows._rows.Select(ToRow)))
        {
            Solution = rows,
            System = statesFrame ? frame : null,
        };
    }

    private static TypedRow ToRow((string Code, Mark? Mark, CarryStatus Status) row, int index)
    {
        Vector3D position = row.Mark?.Position.Vector ?? Vector3D.NaN;
        Cell epoch = Cell.Of(row.Mark?.Epoch?.DecimalYear ?? double.NaN, "F8");
        return new TypedRow(
            [row.Code, Cell.Of(position.X, "F7"), Cell.Of(position.Y, "F7"), Cell.Of(position.Z, "F7"), epoch],
            row.Mark is null ? $"{row.Code}: {CarriedMark.Describe(row.Status)}" : null)
        {
            Number = index + 1,
            Label = Invariant($"Mark {index + 1} ({row.Code})"),
        };
    }

    private void Review(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Remarks.Warn(RemarkCodes.MarksDoubtful, warning);
        }
    }
}
