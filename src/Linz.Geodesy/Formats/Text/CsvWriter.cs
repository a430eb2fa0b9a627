using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Builds comma-separated UTF-8 in memory. Text that a spreadsheet would run as a formula is made inert.</summary>
internal sealed class CsvWriter
{
    private const ulong Zeros = 0x3030_3030_3030_3030;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n");

    private readonly ArrayBufferWriter<byte> _bytes = new(1 << 12);
    private bool _rowStarted;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

    public CsvWriter Row(params IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            Text(cell);
        }

        return EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CsvWriter Text(ReadOnlySpan<char> text)
    {
        if (LooksLikeFormula(text))
        {
            text = $"'{text}";
        }

        if (text.ContainsAny(NeedQuotes))
        {
            text = $"\"{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        }

        _bytes.Advance(Encoding.UTF8.GetBytes(text, StartCell(text.Length * 3)));
        return this;
    }

    /// <summary>Writes a number with up to 12 fixed decimals. NaN leaves the cell empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CsvWriter Number(double value, int decimals)
    {
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
        if (!(scaled < 1e15))
        {
            return Text(double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture));
        }

        // Whole-number arithmetic, which is several times as fast as the framework's exact "F" format. All sixteen digits are written,
        // and then the whole part moves up over its leading zeros to make room for the point.
        const int Digits = 16;
        Span<byte> room = StartCell(2 * Digits);
        Span<byte> digits = room.Slice(2, Digits);
        ulong all = (ulong)double.ConvertToIntegerNative<long>(scaled), upper = all / 100_000_000;
        ulong first = EightDigits(upper), second = EightDigits(all - (upper * 100_000_000));
        BinaryPrimitives.WriteUInt64LittleEndian(digits, first | Zeros);
        BinaryPrimitives.WriteUInt64LittleEndian(digits[8..], second | Zeros);
        int zeros = (first != 0 ? BitOperations.TrailingZeroCount(first) : 64 + BitOperations.TrailingZeroCount(second)) / 8;
        room[0] = (byte)'-';
        int length = value < 0 && scaled > 0 ? 1 : 0;
        for (int i = Math.Min(zeros, Digits - decimals - 1); i < Digits - decimals; i++)
        {
            room[length++] = digits[i];
        }

        if (decimals > 0)
        {
            room[length++] = (byte)'.';
            digits[^decimals..].CopyTo(room[length..]);
            length += decimals;
        }

        _bytes.Advance(length);
        return this;
    }

    /// <summary>Moves what has been built to a stream, and then writes one long cell straight to it. The cell may hold no quote.</summary>
    public void LongText(Stream stream, Action<TextWriter> write)
    {
        StartCell(0);
        FlushTo(stream);
        using StreamWriter text = OutputFile.TextWriter(stream);
        text.Write('"');
        write(text);
        text.Write('"');
    }

    /// <summary>Writes three numbers.</summary>
    public CsvWriter Vector(Vector3D values, int decimals) =>
        Number(values.X, decimals).Number(values.Y, decimals).Number(values.Z, decimals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CsvWriter EndRow()
    {
        _bytes.Write("\n"u8);
        _rowStarted = false;
        return this;
    }

    /// <summary>Moves what has been built to a stream.</summary>
    public void FlushTo(Stream stream)
    {
        stream.Write(_bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
    }

    // The digits of a number under 10⁸, one to a byte with the first lowest. Each step halves every group at once: multiplying by 10486
    // and shifting by 20 divides anything under 10⁴ by 100, and 103 and 10 divide anything under 100 by 10.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        ulong fours = (number / 10_000) | ((number % 10_000) << 32), hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        ulong twos = hundreds | ((fours - (hundreds * 100)) << 16), tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        return tens | ((twos - (tens * 10)) << 8);
    }

    // A sign starts a formula too, unless the cell is a number, an angle or just the sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart() switch
    {
        ['=' or '@', ..] => true,
        ['+' or '-', _, ..] cell => NumberText.Read(cell, DecimalMark.Point, out _) is not null
            && NumberText.ReadAngle(cell, DecimalMark.Point, "NSEW", out _) is not null,
        _ => false,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> StartCell(int size)
    {
        Span<byte> room = _bytes.GetSpan(size + 2);
        if (_rowStarted)
        {
            room[0] = (byte)',';
            _bytes.Advance(1);
            return room[1..];
        }

        _rowStarted = true;
        return room;
    }
}
