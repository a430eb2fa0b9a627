using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>The MD5 of RFC 1321, with which PROJ's model format detects a damaged grid.</summary>
internal static class Md5Checksum
{
    private const int BlockBytes = 64;

    private static ReadOnlySpan<byte> Turns => [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

    [SuppressMessage("Security", "CA5351", Justification = "The format specifies MD5, to detect damage.")]
    public static byte[] Of(ReadOnlySpan<byte> bytes) => OperatingSystem.IsBrowser() ? Managed(bytes) : MD5.HashData(bytes);

    /// <summary>The same without the platform's help, for browsers, which have no MD5.</summary>
    public static byte[] Managed(ReadOnlySpan<byte> bytes)
    {
        uint[] sines = [.. Enumerable.Range(1, 64).Select(i => (uint)(Math.Abs(Math.Sin(i)) * 4_294_967_296.0))];
        Span<uint> state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
        int rest = bytes.Length % BlockBytes;
        Absorb(bytes[..^rest], state, sines);

        // The message ends with a one, zeros, and its length in bits.
        Span<byte> tail = new byte[rest < BlockBytes - sizeof(long) ? BlockBytes : 2 * BlockBytes];
        bytes[^rest..].CopyTo(tail);
        tail[rest] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(tail[^sizeof(long)..], bytes.Length * 8L);
        Absorb(tail, state, sines);

        byte[] digest = new byte[16];
        for (int i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(4 * i), state[i]);
        }

        return digest;
    }

    private static void Absorb(ReadOnlySpan<byte> blocks, Span<uint> state, uint[] sines)
    {
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
            for (int i = 0; i < 64; i++)
            {
                (uint mixed, int word) = (i / 16) switch
                {
                    0 => ((b & c) | (~b & d), i),
                    1 => ((b & d) | (c & ~d), (5 * i) + 1),
                    2 => (b ^ c ^ d, (3 * i) + 5),
                    _ => (c ^ (b | ~d), 7 * i),
                };
                uint sum = a + mixed + sines[i] + BinaryPrimitives.ReadUInt32LittleEndian(blocks[(4 * (word % 16))..]);
                (a, b, c, d) = (d, b + uint.RotateLeft(sum, Turns[(i / 16 * 4) + (i % 4)]), b, c);
            }

            (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
        }
    }
}
