namespace Linz.Geodesy.Cli;

internal enum ExitCode
{
    /// <summary>Everything was done.</summary>
    Done = 0,

    /// <summary>Some rows or stations failed, and the rest are written.</summary>
    SomeFailed = 1,

    /// <summary>There is no usable result.</summary>
    NothingUsable = 2,
}
