namespace Linz.Geodesy;

/// <summary>How to read an all-numeric date that ends with the year, such as 03/04/2020.</summary>
public enum DateOrder
{
    /// <summary>Accept it only if it has one possible meaning, as 25/04/2020 has.</summary>
    Unspecified,

    /// <summary>3 April 2020, as in New Zealand.</summary>
    DayFirst,

    /// <summary>4 March 2020, as in the United States.</summary>
    MonthFirst,
}
