using System.Diagnostics;

namespace Linz.Geodesy.Tests.Support;

/// <summary>Runs another program to compare with.</summary>
internal static class Peer
{
    /// <summary>Runs one of PROJ's programs. The test is skipped if PROJ is not installed.</summary>
    public static string Proj(string program, string input, params string[] arguments) => ProjIn(".", program, input, arguments);

    /// <summary>The same, with a folder in which PROJ looks for models and grids.</summary>
    public static string ProjIn(string data, string program, string input, params string[] arguments) =>
        Run(Installed("PROJ", program), data, input, arguments);

    /// <summary>Runs one of GDAL's programs in a folder. The test is skipped if GDAL is not installed.</summary>
    public static string Gdal(string folder, string program, params string[] arguments) =>
        Run(Installed("GDAL", program), folder, "", arguments);

    /// <summary>Runs a program that must succeed. If it is ours, a made-up model stands in for the installed one.</summary>
    public static string Run(string program, string folder, string input, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PROJ_NETWORK"] = "OFF",
                ["PROJ_USER_WRITABLE_DIRECTORY"] = Path.GetFullPath(folder),
                ["LINZ_GEODESY_MODELS"] = TestData.Own("tests/data/formats/model-store"),
            },
        })!;
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"Exit code {process.ExitCode}: {error.Result}");
        return output.Result;
    }

    private static string Installed(string owner, string program)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        string name = OperatingSystem.IsWindows() ? program + ".exe" : program;
        Assert.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, name))), $"Install {owner}'s {program}.");
        return program;
    }
}
