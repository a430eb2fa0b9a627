using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Tells a file of features by its content.</summary>
internal static class FeatureFiles
{
    /// <summary>Opens a reader. For a table of points it returns null, and leaves the input to be read from its start.</summary>
    public static FeatureReader? Open(ref FeatureInput input, FeatureOperation operation, CancellationToken cancellationToken)
    {
        var trial = new Rewinding(input.Stream);
        byte[] head = new byte[4];
        bool isShapes = ShapefileReader.Recognises(head.AsSpan(0, trial.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)));
        bool isJson = !isShapes && IsJson(trial.Rewound(), input.Name);
        bool isWkt = !isShapes && !isJson && IsWkt(trial.Rewound(), input.Name, operation);
        input = input with { Stream = trial.Released() };
        return isShapes && input.Name.EndsWith(".shx", StringComparison.OrdinalIgnoreCase)
                ? throw new GeodesyFormatException(input.Name, 0, "found a shapefile's index; expected its .shp")
            : isShapes ? new ShapefileReader(input)
            : isJson ? new GeoJsonReader(input.Stream, input.Name, cancellationToken)
            : isWkt ? new WktTableReader(Lines(input.Stream, input.Name), operation.Conversion.TextOptions ?? new())
            : null;
    }

    private static LineReader Lines(Stream stream, string name)
    {
        var lines = LineReader.Open(stream, name);
        lines.LongestLine = FeatureReader.FeatureBytes;
        return lines;
    }

    private static bool IsJson(Stream stream, string name)
    {
        using Stream text = TextDecoding.Open(stream, name);
        return Enumerable.Range(0, 1 << 12).Select(_ => text.ReadByte())
            .FirstOrDefault(next => next is not (' ' or '\t' or '\r' or '\n')) == '{';
    }

    // A table that has positions too stays a table, unless it is the geometry that is wanted or that the source describes.
    private static bool IsWkt(Stream stream, string name, FeatureOperation operation)
    {
        using LineReader lines = Lines(stream, name);
        TextOptions options = (operation.Conversion.TextOptions ?? new()) with { OnNote = null };
        if (TableReader.TryOpen(lines, options, header => WktTableReader.IsHeader(header) || PointColumns.AreIn(header)) is not { } table
            || GeometryColumn.Find(table, out string? first) < 0)
        {
            return false;
        }

        ColumnSet[] sets = ColumnSet.In(table.Header, anglesArePacked: true);
        bool isProjected = (operation.Conversion.Source?.Projection ?? operation.Conversion.InputProjection) is not null;
        return first is null ? sets is [] : WktText.StartsAsOne(first) && (sets is [] || operation.OutputFormat == FeatureFormat.Shapefile
            || (isProjected && !sets.Any(set => set.Form == CoordinateForm.Projected)));
    }

    /// <summary>Lets the start of any stream be read several times.</summary>
    private sealed class Rewinding(Stream source) : ForwardStream
    {
        private readonly long _start = source.CanSeek ? source.Position : -1;
        private readonly List<byte> _seen = [];
        private int _next;
        private bool _isReleased;

        public Stream Rewound()
        {
            _next = 0;
            _ = _start >= 0 ? source.Seek(_start, SeekOrigin.Begin) : 0;
            return _start >= 0 ? source : this;
        }

        /// <summary>The stream from its start, for the last time.</summary>
        public Stream Released()
        {
            _isReleased = true;
            return Rewound();
        }

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(_seen.Count - _next, buffer.Length);
            System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_seen).Slice(_next, count).CopyTo(buffer);
            if (count == 0)
            {
                count = source.Read(buffer);
                _seen.AddRange(_isReleased ? [] : buffer[..count]);
            }

            _next = Math.Min(_next + count, _seen.Count);
            return count;
        }
    }
}
