using System.Buffers;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Angles whose minutes and seconds are written as the decimals of one number.</summary>
internal static class PackedAngle
{
    private static readonly SearchValues<char> OneNumber = SearchValues.Create("0123456789.,");

    /// <summary>
    /// Unpacks an angle that was read as degrees, unless its cell has more than one number. Returns null, or what is wrong.
    /// </summary>
    public static string? Unpack(ReadOnlySpan<char> cell, AngleFormat format, ref double degrees)
    {
        ReadOnlySpan<char> fromFirstDigit = cell[cell.IndexOfAnyInRange('0', '9')..];
        if (fromFirstDigit[..fromFirstDigit.LastIndexOfAnyInRange('0', '9')].ContainsAnyExcept(OneNumber) || Math.Abs(degrees) > 360)
        {
            return null;
        }

        (decimal whole, decimal minutes, decimal seconds) = Parts(degrees, format);
        degrees = Math.CopySign((double)(whole + (minutes / 60) + (seconds / 3600)), degrees);
        return minutes < 60 && seconds < 60 ? null : "is not a packed angle: its minutes or seconds reach 60";
    }

    /// <summary>Whether an angle that was read as degrees could be dd.mmss with decimals of a second.</summary>
    public static bool CouldBePacked(double degrees) =>
        Math.Abs(degrees) <= 360 && Parts(degrees, AngleFormat.PackedSeconds) is (_, < 60, < 60 and var seconds) && seconds % 1 != 0;

    // In binary, 41.17 is just under itself, and would give 16 minutes and 100 seconds.
    private static (decimal Whole, decimal Minutes, decimal Seconds) Parts(double angle, AngleFormat format)
    {
        decimal value = (decimal)Math.Abs(angle), minutes = value % 1 * 100;
        return format == AngleFormat.PackedMinutes
            ? (Math.Floor(value), minutes, 0)
            : (Math.Floor(value), Math.Floor(minutes), minutes % 1 * 100);
    }
}
