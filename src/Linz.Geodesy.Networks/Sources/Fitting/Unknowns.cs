namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>What the unknowns of a problem are. Those of a fault are smoothed and may not be negative; the rest are free.</summary>
/// <param name="faults">The faults.</param>
/// <param name="nameOfFree">Names an unknown that is not a fault's, for a message.</param>
/// <param name="offset">The place among all the unknowns of this problem's first, if it is part of a larger one.</param>
internal sealed class Unknowns(FaultUnknowns[] faults, Func<int, string> nameOfFree, int offset = 0)
{
    public FaultUnknowns[] Faults => faults;

    public int StartOf(FaultUnknowns fault) => fault.Start - offset;

    public bool IsBounded(int unknown) => FaultOf(unknown) is not null;

    public string NameOf(int unknown) => FaultOf(unknown) is { } fault ? $"the slip on '{fault.Name}'" : nameOfFree(unknown + offset);

    /// <summary>Adds λ² LᵀL for each fault to the rows of a lower triangle.</summary>
    public void AddPenalty(double[][] matrix)
    {
        foreach (FaultUnknowns fault in faults)
        {
            foreach ((int row, int column, double value) in fault.Penalty.Where(element => element.Column <= element.Row))
            {
                matrix[StartOf(fault) + row][StartOf(fault) + column] += fault.Smoothing * fault.Smoothing * value;
            }
        }
    }

    private FaultUnknowns? FaultOf(int unknown) =>
        Array.Find(faults, fault => unknown >= StartOf(fault) && unknown < StartOf(fault) + fault.Count);
}
