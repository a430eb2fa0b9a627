using System.Diagnostics;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Benchmarks;

/// <summary>
/// Runs the benchmarks at each width of vector that the processor has. A width is fixed at start-up, so each is a process.
/// </summary>
internal static class VectorWidths
{
    public const string Option = "--widths";

    public static int Bits => Vector<byte>.Count * 8;

    public static int RunAll(string[] args)
    {
        // Without AVX an x86 processor has Arm's width, though not its fused multiply-add.
        (bool IsAvailable, string Variable, string Value)[] widths =
        [
            (Vector512.IsHardwareAccelerated, "DOTNET_MaxVectorTBitWidth", "512"),
            (Vector256.IsHardwareAccelerated, "DOTNET_EnableAVX512", "0"),
            (true, "DOTNET_EnableAVX", "0"),
        ];
        return widths.Where(width => width.IsAvailable).Max(width =>
        {
            var start = new ProcessStartInfo(Environment.ProcessPath!, args.Where(argument => argument != Option));
            start.Environment[width.Variable] = width.Value;
            using Process process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode;
        });
    }
}
