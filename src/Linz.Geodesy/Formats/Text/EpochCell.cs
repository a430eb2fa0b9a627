namespace Linz.Geodesy.Formats.Text;

/// <summary>An epoch as a table's cell or a feature's attribute spells it.</summary>
internal static class EpochCell
{
    /// <summary>Returns null on success, or what is wrong as a phrase to follow the quoted text.</summary>
    public static string? Read(ReadOnlySpan<char> text, DateOrder order, out Epoch epoch)
    {
        if (NumberText.TryParse(text, out double year) && Epoch.IsInRange(year))
        {
            epoch = Epoch.FromDecimalYear(year);
            return null;
        }

        bool hasDecimalComma = text.Count(',') == 1 && NumberText.MarkShownBy(text.Trim()) == DecimalMark.Comma;
        return EpochText.Read(hasDecimalComma ? text.ToString().Replace(',', '.') : text, order, out epoch);
    }
}
