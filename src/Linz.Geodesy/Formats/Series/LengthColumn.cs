using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Series;

/// <summary>A column of lengths, whose heading or stated role may end in a unit.</summary>
/// <param name="role">Its name in messages.</param>
/// <param name="names">Its headings without a unit, best first. Any with a unit is better than any without.</param>
internal sealed class LengthColumn(string role, string[] names)
{
    private static readonly (string Name, double? Millimetres)[] Units =
        [("mm", 1), ("cm", 10), ("m", 1000), ("millimetres", 1), ("millimeters", 1), ("metres", 1000), ("meters", 1000), ("", null)];

    /// <summary>Every name with every unit, each in a rank of its own, so that a heading's rank tells its unit.</summary>
    public Column Column { get; } =
        Column.Ranked(role, [], [.. from unit in Units from name in names select new[] { name + unit.Name }]);

    /// <summary>The column's index, or -1, and the millimetres in its unit if it has one.</summary>
    public (int Column, double? Scale) Find(TableHeader header)
    {
        int index = header.Find(Column);
        if (index < 0 || !header.IsStated(index))
        {
            return (index, index < 0 ? null : Units[Column.RankOf(header.KeyOf(index)) / names.Length].Millimetres);
        }

        string heading = header.Headings[index].Trim(), last = HeadingWords.Of(heading) is [_, .., var word] ? word : "";
        double? ofHeading = Array.Find(Units, unit => unit.Name == last).Millimetres;
        double? ofRole = Array.Find(Units, unit => header.Stated(In(unit.Name)) == index).Millimetres;
        return ofRole is null || ofHeading is null || ofRole == ofHeading
            ? (index, ofRole ?? ofHeading)
            : throw header.Error($"'{heading}' is in {last}, but {OptionName.Columns} gives it another unit");
    }

    private Column In(string unit) => Column.Ranked(role, [], [.. names.Select(name => name + unit)]);
}
