using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>MD5, as RFC 1321 defines it. A master file has it to detect damage to its grids; it is no defence against forgery.</summary>
/// <remarks>The framework's is missing in a browser, and on Linux loads OpenSSL, which takes longer than summing a model does.</remarks>
internal static class Md5Checksum
{
    private const int BlockBytes = 64;

    private static readonly uint[] Sines = [.. Enumerable.Range(1, 64).Select(i => (uint)(Math.Abs(Math.Sin(i)) * 4_294_967_296.0))];

    /// <summary>The 16 bytes of the sum.</summary>
    public static byte[] Of(ReadOnlySpan<byte> bytes)
    {
        Span<uint> state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
        int rest = bytes.Length % BlockBytes;
        Absorb(bytes[..^rest], state);

        // The message ends with a one, zeros, and its length in bits.
        Span<byte> tail = new byte[rest < BlockBytes - sizeof(long) ? BlockBytes : 2 * BlockBytes];
        bytes[^rest..].CopyTo(tail);
        tail[rest] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(tail[^sizeof(long)..], bytes.Length * 8L);
        Absorb(tail, state);

        byte[] digest = new byte[16];
        for (int i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(4 * i), state[i]);
        }

        return digest;
    }

    // Four rounds of sixteen steps. Each round has its own mixing of b, c and d, order of the block's words, and four rotations.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Absorb(ReadOnlySpan<byte> blocks, Span<uint> state)
    {
        ReadOnlySpan<byte> turns = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
        ReadOnlySpan<uint> sines = Sines;
        for (; !blocks.IsEmpty; blocks = blocks[BlockBytes..])
        {
            (uint a, uint b, uint c, uint d) = (state[0], state[1], state[2], state[3]);
            for (int i = 0; i < 64; i++)
            {
                (uint mixed, int word) = (i >> 4) switch
                {
                    0 => ((b & c) | (~b & d), i),
                    1 => ((b & d) | (c & ~d), (5 * i) + 1),
                    2 => (b ^ c ^ d, (3 * i) + 5),
                    _ => (c ^ (b | ~d), 7 * i),
                };
                uint sum = a + sines[i] + BinaryPrimitives.ReadUInt32LittleEndian(blocks.Slice(4 * (word & 15), 4)) + mixed;
                (a, b, c, d) = (d, b + uint.RotateLeft(sum, turns[((i >> 4) * 4) + (i & 3)]), b, c);
            }

            (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
        }
    }
}
