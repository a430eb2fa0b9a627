using System.Diagnostics;

namespace Linz.Geodesy.Tests.Support;

/// <summary>Runs another program to compare with.</summary>
internal static class Peer
{
    /// <summary>Runs one of PROJ's programs. The test is skipped if PROJ is not installed.</summary>
    public static string Proj(string program, string input, params string[] arguments) => ProjIn(".", program, input, arguments);

    /// <summary>The same, with a folder in which PROJ looks for models and grids.</summary>
    public static string ProjIn(string data, string program, string input, params string[] arguments)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string name = OperatingSystem.IsWindows() ? program + ".exe" : program;
        Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, name))), $"Install PROJ's {program}.");
        return Run(program, data, input, arguments);
    }

    public static string Run(string program, string folder, string input, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["PROJ_NETWORK"] = "OFF", ["PROJ_USER_WRITABLE_DIRECTORY"] = Path.GetFullPath(folder) },
        })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Result;
    }
}
