using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Formats.Text;

/// <summary>
/// Splits a record into cells, reusing its buffers. Quoting is as in RFC 4180; a quote inside a cell (20.5") is plain text.
/// </summary>
/// <param name="separator">A comma, semicolon, tab or bar, or <see cref="Blanks"/>.</param>
internal sealed class Cells(char separator)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    private char[] _text = new char[256];
    private (int Start, int Length)[] _cells = new (int, int)[16];

    public int Count { get; private set; }

    /// <summary>Whether the record ended inside quotes.</summary>
    public bool HasOpenQuote { get; private set; }

    /// <summary>A cell's text, unquoted but not trimmed. A cell past the end, or at -1, is empty.</summary>
    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)index < (uint)Count ? _text.AsSpan(_cells[index].Start, _cells[index].Length) : [];
    }

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int FilledCount
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsWhiteSpace())
            {
                count--;
            }

            return count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cells Split(ReadOnlySpan<char> record)
    {
        Reserve(record.Length);
        record = separator == Blanks ? record.Trim() : record;
        record.CopyTo(_text);
        (Count, HasOpenQuote) = (0, false);
        for (int start = 0; start <= record.Length;)
        {
            ReadOnlySpan<char> rest = record[start..];
            (int length, int consumed) = rest.TrimStart(' ') is ['"', ..] ? Unquote(rest, _text.AsSpan(start)) : (0, 0);
            int plain = separator == Blanks ? rest[consumed..].IndexOfAny(' ', '\t') : rest[consumed..].IndexOf(separator);
            plain = plain < 0 ? rest.Length - consumed : plain;
            if (consumed > 0)
            {
                rest.Slice(consumed, plain).CopyTo(_text.AsSpan(start + length));
            }

            Add(start, length + plain);
            consumed += plain;
            start += consumed + (separator == Blanks ? Math.Max(rest[consumed..].IndexOfAnyExcept(' ', '\t'), 1) : 1);
        }

        return this;
    }

    /// <summary>Takes cells that need no splitting.</summary>
    public void Set(Cell[] cells)
    {
        Reserve(cells.Sum(cell => cell.Text?.Length ?? 0));
        Count = 0;
        int start = 0;
        foreach (Cell cell in cells)
        {
            ReadOnlySpan<char> text = cell.Text;
            text.CopyTo(_text.AsSpan(start));
            Add(start, text.Length);
            start += text.Length;
        }
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int length)
    {
        if (_text.Length < length)
        {
            _text = new char[LineReader.RoomFor(length)];
        }
    }

    private (int Length, int Consumed) Unquote(ReadOnlySpan<char> cell, Span<char> target)
    {
        int length = 0;
        for (int i = cell.IndexOf('"') + 1; i < cell.Length; i++)
        {
            if (cell[i] == '"' && (++i == cell.Length || cell[i] != '"'))
            {
                return (length, i);
            }

            target[length++] = cell[i];
        }

        HasOpenQuote = true;
        return (length, cell.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int start, int length)
    {
        if (Count == _cells.Length)
        {
            Array.Resize(ref _cells, Count * 2);
        }

        _cells[Count++] = (start, length);
    }
}
