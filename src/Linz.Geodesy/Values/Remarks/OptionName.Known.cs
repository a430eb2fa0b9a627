namespace Linz.Geodesy;

// Everything that a message tells the user to give or to call. A few stand for an option's values, or for a command.
public sealed partial record OptionName
{
    internal static readonly OptionName Source = new("from", "ConversionOperation.Source");
    internal static readonly OptionName Target = new("to", "ConversionOperation.Target");
    internal static readonly OptionName Epoch = new("epoch", "ConversionOperation.Epoch");
    internal static readonly OptionName OutputForm = new("as", "ConversionOperation.OutputForm");
    internal static readonly OptionName Factors = new("factors", "ConversionOperation.IncludesFactors");
    internal static readonly OptionName RowVelocities = new("row-velocities", "ConversionOperation.UsesRowVelocities");
    internal static readonly OptionName PostSeismic = new("post-seismic", "ConversionOperation.PostSeismic");
    internal static readonly OptionName SolutionPostSeismic = new("post-seismic", "CoordinateSolution.WithPostSeismic");
    internal static readonly OptionName Model = new("model", "ConversionOptions.Model");
    internal static readonly OptionName ModelPath = new("model", "ModelChoice.Path");
    internal static readonly OptionName ModelVersion = new("model-version", "ModelChoice.Version");
    internal static readonly OptionName Geoid = new("geoid", "ConversionOptions.Geoid");
    internal static readonly OptionName Parameters = new("parameters", "ConversionOptions.Parameters");
    internal static readonly OptionName Inverse = new("inverse", "ConversionOptions.Inverse");
    internal static readonly OptionName AllowsOutside = new("allow-outside", "ConversionOptions.AllowsOutside");
    internal static readonly OptionName InputProjection = new("projection", "TableOperation.InputProjection");
    internal static readonly OptionName MarkProjection = new("projection", "MarkFileOptions.Projection");
    internal static readonly OptionName Columns = new("columns", "TextOptions.Columns");
    internal static readonly OptionName Angles = new("angles", "TextOptions.Angles");
    internal static readonly OptionName DateOrder = new("date-order", "TextOptions.DateOrder");
    internal static readonly OptionName DateOrders = new("date-order-values", "DayFirst or MonthFirst");
    internal static readonly OptionName DecimalMark = new("decimal-mark", "TextOptions.DecimalMark");
    internal static readonly OptionName DecimalMarks = new("decimal-mark-values", "Point or Comma");
    internal static readonly OptionName Sheet = new("sheet", "FileConversion.Sheet");
    internal static readonly OptionName Layer = new("layer", "FileConversion.Layer");
    internal static readonly OptionName OutputFormat = new("format", "FileConversion.OutputFormat");
    internal static readonly OptionName SystemList = new("system-list", "CoordinateSystem.All");
    internal static readonly OptionName InstallModel = new("install", "ModelStore.DownloadAsync or 'linz-geodesy model install'");
    internal static readonly OptionName InstallGrids = new("install", "ModelStore.DownloadGridsAsync or 'linz-geodesy model install'");
    internal static readonly OptionName Pole = new("pole", "the pole to GnsComparison.Run");
    internal static readonly OptionName SeriesUnit = new("unit", "StationSeriesReader.Unit");
    internal static readonly OptionName SeriesAxisOrder = new("axis-order", "StationSeriesReader.AxisOrder");
    internal static readonly OptionName StartModels = new("start", "StationFitOptions.StartModels");
    internal static readonly OptionName Events = new("events", "StationFitOptions.Events");
    internal static readonly OptionName ExcludedPeriods = new("exclude", "StationFitOptions.ExcludedPeriods");
    internal static readonly OptionName ExcludedCodes = new("exclude", "Exclude");
    internal static readonly OptionName SolveDates = new("solve-dates", "StationFitOptions.SolveDates");
    internal static readonly OptionName RefitAmplitudes = new("refit", "StationFitOptions.RefitAmplitudes");
    internal static readonly OptionName StationFrame = new("model-frame", "StationModel.Frame");
    internal static readonly OptionName DefaultError = new("error", "VelocityFieldOptions.DefaultErrorMillimetresPerYear");
    internal static readonly OptionName ReferenceEpoch = new("reference-epoch", "VelocityFilterOptions.ReferenceEpoch");
}
