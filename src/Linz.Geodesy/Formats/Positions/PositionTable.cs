using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Positions;

/// <summary>A file of positions as a table, with whatever the file itself says about them.</summary>
internal sealed record PositionTable(TableReader Reader)
{
    public TableHeader Header => Reader.Header;

    /// <summary>The name of the file's format, or null for a table with headings of its own.</summary>
    public string? Format { get; init; }

    /// <summary>The system that the file states.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>The marks, if the file is a SINEX, SSC or CRD solution.</summary>
    public SolutionRows? Solution { get; init; }

    /// <summary>Adds the remarks that only the whole file could show, once it has been read.</summary>
    public Action<RemarkList> AtEnd { get; init; } = _ => { };
}
