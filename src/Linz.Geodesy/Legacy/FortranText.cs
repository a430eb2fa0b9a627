using System.Globalization;

namespace Linz.Geodesy.Legacy;

/// <summary>Numbers as GNU Fortran prints them.</summary>
internal static class FortranText
{
    /// <summary>E15.8, whose mantissa is below one: -0.39282111E-01.</summary>
    public static string Exponential(double value)
    {
        string[] parts = Math.Abs(value).ToString("E7", CultureInfo.InvariantCulture).Split('E');
        int exponent = value == 0 ? 0 : int.Parse(parts[1], CultureInfo.InvariantCulture) + 1;
        return Invariant($"{(value < 0 ? "-" : " ")}0.{parts[0][0]}{parts[0][2..]}E{exponent:+00;-00}");
    }

    /// <summary>A double in <c>PRINT *</c>: 17 significant digits in 26 columns.</summary>
    public static string Listed(double value)
    {
        double size = Math.Abs(value);
        if (size is (> 0 and < 0.1) or >= 1e16)
        {
            return value.ToString("E16", CultureInfo.InvariantCulture).PadLeft(26);
        }

        int wholeDigits = size == 0 ? 1 : (int)Math.Floor(Math.Log10(size)) + 1;
        return value.ToString(Invariant($"F{17 - wholeDigits}"), CultureInfo.InvariantCulture).PadLeft(21).PadRight(26);
    }
}
