using System.Runtime.CompilerServices;
using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>Has a spare core load and compile the work on rows while the first reads the arguments and the model.</summary>
internal static class WarmUp
{
    private const int Rows = 64;

    /// <summary>Converts a few made-up rows to nowhere, unless the program is native and so has nothing to compile.</summary>
    public static void Start(string[] args)
    {
        if (args is ["transform", ..] && RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1)
        {
            // A task keeps any failure, such as a lack of memory, to itself.
            _ = Task.Run(() =>
            {
                string table = "lat,lon,height\n" + string.Concat(Enumerable.Repeat("-41.5,173.5,10\n", Rows));
                new ConversionOperation(CoordinateSystem.Parse("ITRF2020@2020"), CoordinateSystem.Parse("ITRF96"))
                    .Run(new MemoryStream(Encoding.ASCII.GetBytes(table)), "rows", Stream.Null);
            });
        }
    }
}
