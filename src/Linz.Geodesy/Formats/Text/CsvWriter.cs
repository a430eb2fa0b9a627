using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Builds comma-separated UTF-8 in memory. Text that a spreadsheet would run as a formula is made inert.</summary>
internal sealed class CsvWriter
{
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

        // Whole-number arithmetic, which is several times as fast as the framework's exact "F" format. A leading 1 keeps the
        // fraction's zeros, and the point then takes its place.
        Span<byte> room = StartCell(32);
        (ulong whole, ulong fraction) = Math.DivRem((ulong)scaled, (ulong)PowersOfTen[decimals]);
        room[0] = (byte)'-';
        int length = value < 0 && scaled > 0 ? 1 : 0;
        whole.TryFormat(room[length..], out int written, default, CultureInfo.InvariantCulture);
        length += written;
        if (decimals > 0)
        {
            (fraction + (ulong)PowersOfTen[decimals]).TryFormat(room[length..], out written, default, CultureInfo.InvariantCulture);
            (room[length], length) = ((byte)'.', length + written);
        }

        _bytes.Advance(length);
        return this;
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
