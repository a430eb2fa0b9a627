using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// Finds the attributes that hold a coordinate of their own feature, such as POINT_X, by their values and under any name.
/// </summary>
/// <param name="fieldCount">The number of attributes.</param>
/// <param name="isInDegrees">Whether the geometries are in longitude and latitude.</param>
internal sealed class CoordinateCopies(int fieldCount, bool isInDegrees)
{
    private const int FeaturesSampled = 200;

    // About a metre, for a copy that was rounded.
    private readonly double _slack = isInDegrees ? 1e-5 : 1;
    private readonly (int Numbers, int LikeX, int LikeY)[] _counts = new (int, int, int)[fieldCount];
    private int _sampled;

    public void Sample(FieldValue[] values, Geometry geometry)
    {
        if (_sampled == FeaturesSampled || geometry.IsEmpty)
        {
            return;
        }

        _sampled++;
        Envelope extent = geometry.EnvelopeInternal;
        for (int i = 0; i < _counts.Length; i++)
        {
            double number = values[i].Number;
            _counts[i].Numbers += double.IsNaN(number) ? 0 : 1;
            _counts[i].LikeX += number > extent.MinX - _slack && number < extent.MaxX + _slack ? 1 : 0;
            _counts[i].LikeY += number > extent.MinY - _slack && number < extent.MaxY + _slack ? 1 : 0;
        }
    }

    /// <summary>Those whose numbers mostly lie within their features' extents. One axis alone could be chance, so it takes both.</summary>
    public int[] Found()
    {
        int[] xs = [.. Enumerable.Range(0, fieldCount).Where(i => 2 * _counts[i].LikeX > _counts[i].Numbers)];
        int[] ys = [.. Enumerable.Range(0, fieldCount).Where(i => 2 * _counts[i].LikeY > _counts[i].Numbers)];
        int[] both = [.. xs.Union(ys)];
        return xs.Length > 0 && ys.Length > 0 && both.Length > 1 ? both : [];
    }
}
