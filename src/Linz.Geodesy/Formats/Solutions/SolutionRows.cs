using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>A SINEX, SSC or CRD file as the table <c>code,x,y,z,epoch</c>, in which every mark has a row, usable or not.</summary>
internal sealed class SolutionRows
{
    private const int FirstRowLine = 2;

    private readonly List<(string Code, Mark? Mark, CarryStatus Status)> _rows = [];
    private readonly string _name;

    /// <summary>Chooses the rows.</summary>
    /// <param name="solution">What the file holds.</param>
    /// <param name="epoch">Where to carry marks that have velocities, one row to a code. If null, each solution is a row.</param>
    /// <param name="postSeismic">The terms to add when carrying, or null.</param>
    /// <param name="frame">The name of the frame that the user says the file is in, or null.</param>
    public SolutionRows(CoordinateSolution solution, Epoch? epoch = null, PostSeismicModel? postSeismic = null, string? frame = null)
    {
        _name = solution.Name;
        if (epoch is not { } wanted || !solution.HasVelocities)
        {
            _rows.AddRange(solution.Sites.Select(
                site => site.IsEstimated
                    ? (site.Mark.Code, site.Mark, CarryStatus.Ok)
                    : (site.Mark.Code, default(Mark), CarryStatus.NotEstimated)));
            Warnings = [.. solution.Warnings];
            return;
        }

        solution = postSeismic is null ? solution : solution.WithPostSeismic(postSeismic);
        (Warnings, IsCarried, UsesPostSeismic) = ([.. solution.Warnings], true, solution.Marks.Any(mark => mark.PostSeismic is not null));
        List<string> still = [];
        foreach ((string code, CarryStatus status, Mark? mark) in solution.CarryTo(wanted))
        {
            // A mark with no velocity is still a good position at its own epoch, which its row states.
            bool stays = status is CarryStatus.NoVelocity or CarryStatus.NoEpoch && solution.MarkAt(code, wanted).Velocity is null;
            _rows.Add(stays ? (code, solution.MarkAt(code, wanted), CarryStatus.Ok) : (code, mark, status));
            still.AddRange(stays ? [code] : []);
        }

        Warnings.AddRange(still.Count > 0 ? [$"Not carried to {wanted}, for want of a velocity: {MarkCodes.List(still)}."] : []);
        Warnings.AddRange(solution.MissingPostSeismicWarning(frame) is { } missing ? [missing] : []);
    }

    public List<string> Warnings { get; }

    /// <summary>Whether the epoch had an effect.</summary>
    public bool IsCarried { get; }

    /// <summary>Whether the post-seismic model had terms for any mark that was carried.</summary>
    public bool UsesPostSeismic { get; }

    public LineReader Open()
    {
        CsvWriter csv = new CsvWriter().Row("code", "x", "y", "z", "epoch");
        foreach ((string code, Mark? mark, _) in _rows)
        {
            csv.Text(code).Vector(mark?.Position.Vector ?? Vector3D.NaN, 7).Number(mark?.Epoch?.DecimalYear ?? double.NaN, 8).EndRow();
        }

        var bytes = new MemoryStream();
        csv.FlushTo(bytes);
        bytes.Position = 0;
        return LineReader.Open(bytes, $"the marks of {_name}");
    }

    /// <summary>Fails the rows that have no position, with the reason. Call it before anything reads their cells.</summary>
    public void Explain(ReadOnlySpan<TableRow> rows)
    {
        foreach (TableRow row in rows)
        {
            if (_rows[(int)row.LineNumber - FirstRowLine] is (var code, null, var status))
            {
                row.Fail($"{code}: {CarriedMark.Describe(status)}");
            }
        }
    }
}
