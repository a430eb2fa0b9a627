namespace Linz.Geodesy.Cli;

/// <summary>Ends a run in which <c>--strict</c> met a warning. A command that skips a failed item does not catch it.</summary>
internal sealed class StrictException() : Exception("--strict makes every warning an error, so no file is written.");
