using System.Runtime.InteropServices;
using Linz.Geodesy.Cli;

using var interrupted = new CancellationTokenSource();

// Cancelling removes any half-written file. The signal then ends the process in the usual way.
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => interrupted.Cancel());
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => interrupted.Cancel());

var terminal = new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error) { Cancellation = interrupted.Token };
return (int)Tool.Run(args, terminal);
