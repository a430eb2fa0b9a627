using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Legacy;

/// <summary>
/// Writes velocities in the Fortran's columns. An index too wide for its column pushes the row along instead of becoming stars.
/// </summary>
internal sealed record GnsOutput(GnsLayout Layout, bool WithErrors)
{
    /// <summary>The original's unit, an Earth radius per 10 Myr, in mm/yr.</summary>
    public const double Unit = EulerPole.MetresPerYearPerUnit * 1000;

    /// <summary>What a CSV row holds for a point outside, or null to leave the row out.</summary>
    public string? Missing { get; init; }

    private string Header => Layout switch
    {
        GnsLayout.Original =>
            "  no.     LAT.        LONG.         Vlong            Vlat             SElong           SElat       Correlation",
        GnsLayout.EarlyLinz => "  no.     LAT.        LONG.    Vlong       Vlat        SElong      SElat       Correlation",
        GnsLayout.Linz => "     no.     LAT.        LONG.    Veast       Vnorth      SEeast      SEnorth     Correlation",
        GnsLayout.Csv => " lon,lat,de,dn",
        _ => throw new InvalidOperationException($"There is no layout {Layout}."),
    };

    public GnsVelocitySummary Write(Stream output, SplineVelocityField field, IEnumerable<GnsPoint> points)
    {
        using StreamWriter writer = OutputFile.TextWriter(output);
        writer.NewLine = Environment.NewLine;
        writer.WriteLine(Layout == GnsLayout.Csv ? Header : $"{Header}{writer.NewLine}  ");
        (int found, int outside) = (0, 0);
        foreach (GnsPoint point in points)
        {
            if (point.IsIn(field.Grid))
            {
                found++;
                VelocityUncertainty? errors = WithErrors ? field.UncertaintyAt(point.Position) : null;
                writer.WriteLine(Row(point, field.VelocityAt(point.Position), errors ?? default));
                continue;
            }

            outside++;
            if (Layout == GnsLayout.Csv && Missing is not null)
            {
                writer.WriteLine(Invariant($"{point.Longitude,10:F4},{point.Latitude,8:F4},{Missing},{Missing}"));
            }
        }

        return new GnsVelocitySummary(found, outside, 0);
    }

    private string Row(GnsPoint point, LocalVelocity velocity, VelocityUncertainty errors)
    {
        double longitude = Math.Abs(point.Longitude) <= 180 ? point.Longitude : Angle.Wrap(point.Longitude);
        double[] values =
        [
            velocity.EastMillimetresPerYear, velocity.NorthMillimetresPerYear,
            errors.EastMillimetresPerYear, errors.NorthMillimetresPerYear,
        ];
        string start = Invariant($"{point.Index}").PadLeft(Layout == GnsLayout.Linz ? 8 : 5) + Invariant(
            $"  {point.Latitude,10:F5}  {longitude,10:F5}");
        return Layout switch
        {
            GnsLayout.Csv => Invariant($"{point.Longitude,10:F4},{point.Latitude,8:F4},{values[0] / 1000,11:F6},{values[1] / 1000,11:F6}"),
            GnsLayout.Original => Invariant($"{start}{Join(value => FortranText.Exponential(value / Unit))}  {errors.Correlation,11:F8}"),
            _ => Invariant($"{start}{Join(value => Invariant($"{value,10:F3}"))}  {errors.Correlation,8:F4}"),
        };

        string Join(Func<double, string> format) => string.Concat(values.Select(value => "  " + format(value)));
    }
}
