namespace Linz.Geodesy.Stations;

/// <summary>A way to say where a station will be.</summary>
public enum PredictionMethod
{
    /// <summary>The mean of the last seven days' solutions: the report's first method.</summary>
    WeekMean,

    /// <summary>The model alone: the report's second method.</summary>
    Model,

    /// <summary>The model plus the recent residual.</summary>
    Forecast,

    /// <summary>The same, with the common mode removed before fitting, carried forward and added back.</summary>
    CommonModeForecast,
}
