using System.Globalization;
using Linz.Geodesy.Formats.Text;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>A block that holds a symmetric matrix. Elements that it leaves out are zero.</summary>
internal sealed class SinexMatrix
{
    private readonly LineReader _lines;
    private readonly long _titleLine;
    private readonly bool _isLower;
    private readonly string _type;
    private readonly Cells _cells = new(Cells.Blanks);
    private readonly List<double[]?> _lowerRows = [];

    public SinexMatrix(LineReader lines, string[] title)
    {
        (_lines, _titleLine) = (lines, lines.LineNumber);
        (_isLower, _type) = title is [_, "L" or "U", "COVA" or "CORR" or "INFO", ..]
            ? (title[1] == "L", title[2])
            : throw lines.Unexpected(string.Join(' ', title), "the block's name, then L or U, then COVA, CORR or INFO");
    }

    /// <summary>The number of rows up to the last that is not empty.</summary>
    public int Size => _lowerRows.Count;

    public void Read(ReadOnlySpan<char> line)
    {
        if (_cells.Split(line).Count is < 3 or > 5)
        {
            throw _lines.Unexpected(line, "a row, a column and one to three elements");
        }

        (int row, int column) = (Index(_cells[0]), Index(_cells[1]));
        for (int cell = 2; cell < _cells.Count; cell++, column++)
        {
            double value = _lines.Number(_cells[cell], "a matrix element");

            // Some writers fill out a line with zeros, past the diagonal or the last column.
            if (value != 0)
            {
                Set(row, column, value);
            }
        }
    }

    /// <summary>The covariance of two estimates, by their indices from zero, whichever form the block had.</summary>
    public Func<int, int, double> ToCovariance(IReadOnlySet<int> estimates)
    {
        int stray =
            Enumerable.Range(0, _lowerRows.Count).FirstOrDefault(row => _lowerRows[row] is not null && !estimates.Contains(row), -1);
        return stray >= 0 ? throw Error(Invariant($"the matrix has a row {stray + 1}, but SOLUTION/ESTIMATE has no such estimate"))
            : _type == "INFO" ? Invert(Element)
            : Covariance;
    }

    /// <summary>The inverse of the covariance, whichever form the block had. A row with no variance has no weight.</summary>
    public Func<int, int, double> ToWeights()
    {
        Func<int, int, double> inverse = _type == "INFO" ? Element : Invert((i, j) => i == j && Element(i, i) == 0 ? 1 : Covariance(i, j));
        return (i, j) => Element(i, i) == 0 && i == j ? 0 : inverse(i, j);
    }

    public GeodesyFormatException Error(string problem) => new(_lines.Name, _titleLine, problem);

    public double Element(int i, int j) => Math.Max(i, j) < _lowerRows.Count ? _lowerRows[Math.Max(i, j)]?[Math.Min(i, j)] ?? 0 : 0;

    private double Covariance(int i, int j) =>
        _type == "CORR" ? Element(i, i) * Element(j, j) * (i == j ? 1 : Element(i, j)) : Element(i, j);

    private int Index(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index) && index is > 0 and <= InputLimits.MatrixSize
            ? index - 1
            : throw _lines.Unexpected(text, Invariant($"a row or column from 1 to the limit of {InputLimits.MatrixSize:N0}"));

    private void Set(int row, int column, double value)
    {
        if (_isLower ? column > row : column < row)
        {
            throw _lines.Error(Invariant($"row {row + 1}, column {column + 1} is not in the {(_isLower ? "lower" : "upper")} triangle"));
        }

        if (row == column ? value < 0 : _type == "CORR" && Math.Abs(value) > 1 + 1e-9)
        {
            throw _lines.Error(Invariant($"found {value}; expected {(row == column ? "a positive diagonal element" : "a correlation")}"));
        }

        (row, column) = (Math.Max(row, column), Math.Min(row, column));
        while (_lowerRows.Count <= row)
        {
            _lowerRows.Add(null);
        }

        (_lowerRows[row] ??= new double[row + 1])[column] = value;
    }

    // The whole matrix is inverted, so that the stations' covariance allows for the other parameters being estimated too.
    private Func<int, int, double> Invert(Func<int, int, double> element)
    {
        string notPositive = $"the {_type} matrix is not positive definite, so it has no inverse";
        int size = _lowerRows.Count;
        if (size == 0 || Enumerable.Range(0, size).Any(row => element(row, row) == 0))
        {
            throw Error(notPositive);
        }

        try
        {
            Matrix<double> inverse = CreateMatrix.Dense(size, size, element).Cholesky().Solve(CreateMatrix.DenseIdentity<double>(size));
            return inverse.ForAll(double.IsFinite) ? (i, j) => Math.Max(i, j) < size ? inverse[i, j] : 0 : throw Error(notPositive);
        }
        catch (ArgumentException fault)
        {
            throw new GeodesyFormatException(_lines.Name, _titleLine, notPositive, fault);
        }
    }
}
