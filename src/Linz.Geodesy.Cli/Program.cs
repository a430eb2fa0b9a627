using System.Runtime.InteropServices;
using Linz.Geodesy.Cli;

const PosixSignal FileTooLarge = (PosixSignal)25;

WarmUp.Start(args);
using var interrupted = new CancellationTokenSource();

// Cancelling removes any half-written file. The signal then ends the process in the usual way.
using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => interrupted.Cancel());
using PosixSignalRegistration terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => interrupted.Cancel());
using PosixSignalRegistration hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => interrupted.Cancel());
using PosixSignalRegistration quit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => interrupted.Cancel());

// With SIGXFSZ set aside, a write beyond the user's limit on file size fails like any other. It is never put back, because the signal
// may be handled after the failure has ended the command.
PosixSignalRegistration? tooLarge =
    OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

var terminal = new Terminal(Console.OpenStandardInput(), StandardOutput.Open(), Console.Error)
{
    Cancellation = interrupted.Token,
    IsProcess = true,
};

// The runtime would abort, with an exit code that no script expects and a half-written file left behind.
AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
{
    try
    {
        interrupted.Cancel();
        terminal.Note(unhandled.ExceptionObject is OutOfMemoryException ? Tool.OutOfMemory : $"error: {unhandled.ExceptionObject}");
    }
    finally
    {
        Environment.Exit((int)ExitCode.NothingUsable);
    }
};
ExitCode outcome = Tool.Run(args, terminal);
GC.KeepAlive(tooLarge);
return (int)outcome;
