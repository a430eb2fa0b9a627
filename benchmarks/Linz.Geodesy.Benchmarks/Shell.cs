using System.Diagnostics;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A scratch folder in which whole programs are run and timed.</summary>
internal sealed class Shell : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("linz-geodesy-");

    public string this[string name] => Path.Combine(_folder.FullName, name);

    /// <summary>Runs a command line, and returns the largest memory that it was seen to hold, in bytes, if asked to watch.</summary>
    public long Run(string commandLine, bool watchMemory = false)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-c", $"exec {commandLine}"]) { WorkingDirectory = _folder.FullName };
        start.Environment["PROJ_USER_WRITABLE_DIRECTORY"] = Path.GetDirectoryName(Proj.ModelPath);
        using Process process = Process.Start(start)!;
        long peak = 0;
        while (!process.WaitForExit(watchMemory ? 20 : Timeout.Infinite))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the wait and the look.
            }
        }

        return process.ExitCode == 0 ? peak : throw new InvalidOperationException($"Failed: {commandLine}");
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
