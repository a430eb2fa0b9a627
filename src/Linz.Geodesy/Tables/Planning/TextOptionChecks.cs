using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Warns of the <see cref="TextOptions"/> that had nothing to act on.</summary>
internal static class TextOptionChecks
{
    /// <param name="options">What was given.</param>
    /// <param name="header">Takes the remarks.</param>
    /// <param name="readsAngles">Whether columns of latitude and longitude are read.</param>
    /// <param name="readsDates">Whether a column or attribute is read as the epoch, in a spelling that the format leaves open.</param>
    /// <param name="readsNumbers">Whether the format leaves the spelling of numbers open.</param>
    public static void Review(TextOptions options, TableHeader header, bool readsAngles, bool readsDates, bool readsNumbers)
    {
        if (options.Angles != AngleFormat.Degrees && !readsAngles)
        {
            header.Remarks.Unused(OptionName.Angles, "no latitude or longitude is read from a column");
        }

        if (options.DateOrder != DateOrder.Unspecified && !readsDates)
        {
            header.Remarks.Unused(OptionName.DateOrder, "no column of dates is read");
        }

        if (options.DecimalMark != DecimalMark.Unspecified && !readsNumbers)
        {
            header.Remarks.Unused(OptionName.DecimalMark, "the file's format fixes it");
        }

        if (options.Columns is { IsByPosition: false } && header.Stated(Column.Epoch) >= 0 && !readsDates)
        {
            header.Remarks.Warn(
                RemarkCodes.OptionUnused,
                $"The epoch in {OptionName.Columns} had no effect: the file's own epochs are not used.",
                OptionName.Columns);
        }
    }
}
