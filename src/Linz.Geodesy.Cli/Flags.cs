namespace Linz.Geodesy.Cli;

/// <summary>How the command line spells the options that the library's messages speak of.</summary>
internal static class Flags
{
    public static string Of(OptionName option) => option.Code switch
    {
        "row-velocities" => "--model columns",
        "date-order-values" => "dmy or mdy",
        "decimal-mark-values" => "point or comma",
        "system-list" => "'linz-geodesy systems'",
        "install" => "'linz-geodesy model install'",
        var code => $"--{code}",
    };
}
