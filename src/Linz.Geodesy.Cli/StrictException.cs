namespace Linz.Geodesy.Cli;

/// <summary>Ends a run in which <c>--strict</c> met a warning. It is no GeodesyException, which a command may take for one item's.</summary>
internal sealed class StrictException() : Exception("--strict makes every warning an error, so no file is written.");
