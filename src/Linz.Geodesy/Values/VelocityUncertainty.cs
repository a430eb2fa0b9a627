using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy;

/// <summary>The standard errors of a horizontal velocity and their correlation. The default value is no error.</summary>
/// <param name="EastMillimetresPerYear">The standard error of the east component.</param>
/// <param name="NorthMillimetresPerYear">The standard error of the north component.</param>
/// <param name="Correlation">The correlation of the two, from -1 to 1.</param>
[JsonConverter(typeof(NumbersJsonConverter<VelocityUncertainty>))]
public readonly record struct VelocityUncertainty(double EastMillimetresPerYear, double NorthMillimetresPerYear, double Correlation = 0)
    : IHasNumberLayout<VelocityUncertainty>
{
    NumberLayout<VelocityUncertainty> IHasNumberLayout<VelocityUncertainty>.Layout => new(
        [nameof(EastMillimetresPerYear), nameof(NorthMillimetresPerYear), nameof(Correlation)],
        value => [value.EastMillimetresPerYear, value.NorthMillimetresPerYear, value.Correlation],
        numbers => new(numbers[0], numbers[1], numbers[2]))
    {
        Optional = 1,
    };
}
