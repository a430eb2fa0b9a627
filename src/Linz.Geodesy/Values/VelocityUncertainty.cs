namespace Linz.Geodesy;

/// <summary>The standard errors of a horizontal velocity and their correlation. The default value is no error.</summary>
/// <param name="EastMillimetresPerYear">The standard error of the east component.</param>
/// <param name="NorthMillimetresPerYear">The standard error of the north component.</param>
/// <param name="Correlation">The correlation of the two, from -1 to 1.</param>
public readonly record struct VelocityUncertainty(double EastMillimetresPerYear, double NorthMillimetresPerYear, double Correlation = 0);
