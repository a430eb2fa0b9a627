using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>What a <see cref="ConversionPlan"/> needs to know of a table, or of a layer of features.</summary>
/// <param name="Header">The columns or the attributes. It takes the remarks.</param>
/// <param name="System">The system of the positions, as <see cref="SourceSystem"/> has settled it, in the form that is read.</param>
/// <param name="IsGeometry">Whether each record is one geometry, which can be in only one form.</param>
internal sealed record FileFacts(TableHeader Header, CoordinateSystem System, bool IsGeometry)
{
    /// <summary>Whether the results are geometries. A GIS takes those for WGS84, now, unless each says its epoch.</summary>
    public bool GoesOnMap { get; init; }

    public bool HasHeights { get; init; }

    /// <summary>What holds the heights, such as "Z", if nothing in the file says that they are ellipsoidal.</summary>
    public string? UnlabelledHeights { get; init; }

    /// <summary>A column whose heading names a height datum. It serves if there is no other height.</summary>
    public (int Index, HeightDatum Datum)? NamedHeights { get; init; }

    /// <summary>A heading that looks like a height and is not read as one.</summary>
    public string? UnreadHeights { get; init; }

    /// <summary>The marks, if the file is a solution.</summary>
    public SolutionRows? Solution { get; init; }

    /// <summary>What a message calls one record.</summary>
    public string Record => IsGeometry ? "feature" : "row";

    /// <summary>What a message calls one of a record's values.</summary>
    public string Cell => IsGeometry ? "attribute" : "cell";
}
