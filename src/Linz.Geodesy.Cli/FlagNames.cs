namespace Linz.Geodesy.Cli;

/// <summary>The library's messages name its members. This puts them in the words of the command line.</summary>
internal static class FlagNames
{
    private static readonly (string Member, string Flag)[] Pairs =
    [
        ("TextOptions.DateOrder to DayFirst or MonthFirst", "--date-order to dmy or mdy"),
        ("TextOptions.DecimalMark to Point or Comma", "--decimal-mark to point or comma"),
        ("set ConversionOperation.OutputForm to geodetic", "give --as geodetic"),
        ("TextOptions.DateOrder", "--date-order"),
        ("TextOptions.Columns", "--columns"),
        ("TextOptions.Angles", "--angles"),
        ("CoordinateSolution.WithPostSeismic", "--post-seismic"),
        ("ConversionOperation.PostSeismic", "--post-seismic"),
        ("ConversionOperation.Source", "--from"),
        ("ConversionOperation.Target", "--to"),
        ("ConversionOperation.Epoch", "--epoch"),
        ("ConversionOperation.OutputForm", "--as"),
        ("ConversionOperation.IncludesFactors", "--factors"),
        ("ConversionOperation.UsesRowVelocities", "--model columns"),
        ("ConversionOptions.Geoid", "--geoid"),
        ("ConversionOptions.Parameters", "--parameters"),
        ("ConversionOptions.Inverse", "--inverse"),
        ("ConversionOptions.AllowsOutside", "--allow-outside"),
        ("TableOperation.InputProjection", "--projection"),
        ("TextOptions.DecimalMark", "--decimal-mark"),
        ("those in CoordinateSystem.All", "those that 'linz-geodesy systems' lists"),
        ("Install it with ModelStore.DownloadAsync or", "Run"),
        ("Install it with ModelStore.DownloadGridsAsync or", "Run"),
        ("MarkFileOptions.Projection", "--projection"),
        ("the pole to GnsComparison.Run", "--pole"),
        ("StationSeriesReader.Unit", "--unit"),
        ("StationSeriesReader.AxisOrder", "--axis-order"),
        ("StationFitOptions.StartModels", "--start"),
        ("StationFitOptions.Events", "--events"),
        ("StationFitOptions.ExcludedPeriods", "--exclude"),
        ("StationFitOptions.ChooseTerms", "--auto"),
        ("StationFitOptions.SolveDates", "--solve-dates"),
        ("StationFitOptions.RefitAmplitudes", "--refit"),
        ("StationModel.Frame", "--model-frame"),
        ("VelocityFieldOptions.DefaultErrorMillimetresPerYear", "--error"),
        ("VelocityFilterOptions.ReferenceEpoch", "--reference-epoch"),
        ("Excluded but not found", "--exclude had no effect on some codes. Excluded but not found"),
    ];

    public static string In(string message) =>
        Pairs.Aggregate(message, (text, pair) => text.Replace(pair.Member, pair.Flag, StringComparison.Ordinal));
}
