using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Support;

/// <summary>Damages a good file in seeded ways, to show that a reader either copes or throws the library's format exception.</summary>
internal static class Mutation
{
    private static readonly string[] Insertions =
    [
        "NaN",
        "1e999",
        "-1",
        "0",
        "99999999999",
        "2147483647",
        "1e300",
        "-1e300",
        "1e-320",
        "\"",
        ",",
        " ",
        "\n",
        "\0",
        "*",
        "9999*",
        "<",
        "{",
        "[",
        "é",
    ];

    public static void AssertOnlyFormatErrors(byte[] sample, Action<Stream> read, int rounds = 400)
    {
        read(new MemoryStream(sample));
        Task all = Task.Factory.StartNew(
            () =>
            {
                for (int seed = 0; seed < rounds; seed++)
                {
                    Exception? fault = Record.Exception(() => read(new MemoryStream(Mutate(sample, new Random(seed)))));
                    Assert.True(fault is null or GeodesyFormatException, $"Seed {seed}: {fault}");
                }
            },
            TaskCreationOptions.LongRunning);
        Assert.True(all.Wait(TimeSpan.FromMinutes(2)), "The reader hangs.");
    }

    private static byte[] Mutate(byte[] sample, Random random)
    {
        List<byte> bytes = [.. sample];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Headers hold the sizes, so half the edits go near the start.
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 300));
            int length = Math.Min(random.Next(1, 40), bytes.Count - at);
            switch (random.Next(6))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 3:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    while (at < bytes.Count && bytes[at] is (>= (byte)'0' and <= (byte)'9') or (byte)'.')
                    {
                        bytes.RemoveAt(at);
                    }

                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
