using System.Runtime.InteropServices;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A PROJ pipeline, run through the system's libproj on points of three doubles.</summary>
internal sealed unsafe partial class Proj(string pipeline) : IDisposable
{
    public const string Geocentric = $"+proj=pipeline {FromDegrees} +step +proj=cart +ellps=GRS80";

    private const string FromDegrees = "+step +proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad";

    private readonly nint _handle = Create(0, pipeline) is not 0 and var handle
        ? handle
        : throw new ArgumentException($"PROJ refuses {pipeline}");

    public static string ModelPath => NeedsAttribute.DataFile("nzgd2000/proj/nz_linz_nzgd2000-20180701.json");

    /// <summary>The pipeline of PROJ's database to NZGD2000, with LINZ's parameters for ITRF2020.</summary>
    public static string ToNzgd2000 =>
        $"{ToNzgd2000InRadians} +step +proj=unitconvert +xy_in=rad +xy_out=deg +step +proj=axisswap +order=2,1";

    public static string ToNztm => $"{ToNzgd2000InRadians} +step +proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80";

    private static string ToNzgd2000InRadians => Geocentric
        + " +step +proj=helmert +x=0.005 +y=0.00459 +z=-0.01587 +rx=-0.00016508 +ry=0.00026897 +rz=0.00011984 +s=0.00066901"
        + " +dx=0.00079 +dy=-0.0007 +dz=-0.00124 +drx=-1.347e-05 +dry=1.514e-05 +drz=1.973e-05 +ds=-7.201e-05 +t_epoch=2000"
        + $" +convention=position_vector +step +inv +proj=cart +ellps=GRS80 +step +inv +proj=defmodel +model={ModelPath}";

    /// <summary>Lets PROJ find the grids beside the model. It reads its environment through libc, which .NET does not update.</summary>
    public static void FindGrids()
    {
        // The new path replaces PROJ's own, so it must have opened its own files first.
        new Proj(Geocentric).Dispose();
        nint folder = Marshal.StringToCoTaskMemUTF8(Path.GetDirectoryName(ModelPath));
        SetSearchPaths(0, 1, &folder);
        Marshal.FreeCoTaskMem(folder);
    }

    /// <summary>PROJ works in place, so the input is copied first. That is under 3% of its time.</summary>
    public void Run<TFrom, TTo>(bool forward, TFrom[] input, TTo[] output, Epoch[] epochs)
        where TFrom : unmanaged
        where TTo : unmanaged
    {
        MemoryMarshal.Cast<TFrom, TTo>(input.AsSpan()).CopyTo(output);
        (nuint stride, nuint count) = ((nuint)sizeof(TTo), (nuint)output.Length);
        double[] years = Array.ConvertAll(epochs, epoch => epoch.DecimalYear);
        fixed (TTo* points = output)
        fixed (double* t = years)
        {
            double* x = (double*)points;
            Transform(
                _handle,
                forward ? 1 : -1,
                x,
                stride,
                count,
                x + 1,
                stride,
                count,
                x + 2,
                stride,
                count,
                t,
                sizeof(double),
                (nuint)years.Length);
        }
    }

    public void Dispose() => Destroy(_handle);

    [LibraryImport("proj", EntryPoint = "proj_create", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Create(nint context, string definition);

    [LibraryImport("proj", EntryPoint = "proj_destroy")]
    private static partial nint Destroy(nint handle);

    [LibraryImport("proj", EntryPoint = "proj_context_set_search_paths")]
    private static partial void SetSearchPaths(nint context, int count, nint* paths);

    [LibraryImport("proj", EntryPoint = "proj_trans_generic")]
    private static partial nuint Transform(
        nint handle,
        int direction,
        double* x,
        nuint sx,
        nuint nx,
        double* y,
        nuint sy,
        nuint ny,
        double* z,
        nuint sz,
        nuint nz,
        double* t,
        nuint st,
        nuint nt);
}
