namespace Linz.Geodesy.Deformation;

/// <summary>A place in a spline grid: a cell, numbered along x first, and how far across it in x and in y, from 0 to 1.</summary>
internal readonly record struct CellPoint(int Cell, double U, double V);
