using System.Diagnostics;

namespace Linz.Geodesy.Tests.Support;

/// <summary>Runs the tool as a real process, for what only a process has: descriptors, signals and limits.</summary>
internal static class Shell
{
    /// <summary>Runs a bash script in a folder. In it <c>"$TOOL"</c> is the tool.</summary>
    public static ToolRun Run(TempFolder folder, string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The script needs bash and Linux's devices.");
        var start = new ProcessStartInfo("bash", ["-c", script])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["TOOL"] = Path.Combine(AppContext.BaseDirectory, "linz-geodesy"),
                ["DOTNET_ROOT"] = Path.GetFullPath("../../..", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory()),
                ["LINZ_GEODESY_MODELS"] = folder["models"],
            },
        };
        using Process process = Process.Start(start)!;
        process.StandardInput.Close();
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The script does not end.");
        }

        return new ToolRun(process.ExitCode, output.Result, error.Result);
    }
}
