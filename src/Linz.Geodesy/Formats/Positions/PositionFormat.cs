using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Positions;

/// <summary>A surveyor's or a receiver's text file, which has a fixed layout and is read as a table.</summary>
/// <param name="Title">What a plan calls it.</param>
/// <param name="Recognises">Looks at the file and the first lines that have arrived, and reads nothing.</param>
/// <param name="Open">Reads up to the first row.</param>
internal sealed record PositionFormat(string Title, Func<LineReader, string[], bool> Recognises, Func<PositionFile, PositionTable> Open);

/// <summary>What a <see cref="PositionFormat"/> is given to open.</summary>
/// <param name="Lines">The file, from its start.</param>
/// <param name="Head">Its first lines.</param>
/// <param name="RowsOf">Chooses the rows of a solution.</param>
internal sealed record PositionFile(LineReader Lines, string[] Head, Func<CoordinateSolution, Solutions.SolutionRows> RowsOf);
