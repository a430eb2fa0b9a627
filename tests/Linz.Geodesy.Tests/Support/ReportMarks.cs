using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Support;

/// <summary>The report's three sets of coordinates and velocities, all at 2000.0.</summary>
internal static class ReportMarks
{
    public const string Igb00Table = "table06-igb00", Igs05Table = "table07-igs05", Nzgd2000Table = "table08-nzgd2000";

    public static Mark[] Igb00 { get; } = Read(Igb00Table);

    public static Mark[] Igs05 { get; } = Read(Igs05Table);

    public static Mark[] Nzgd2000 { get; } = Read(Nzgd2000Table);

    private static Mark[] Read(string table) =>
        [.. MarkFile.Read(TestData.ReportTable(table)).Select(mark => mark with { Epoch = Epoch.Year2000 })];
}
