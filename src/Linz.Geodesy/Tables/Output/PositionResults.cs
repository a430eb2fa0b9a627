using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// Puts converted positions in place of a table's own, so that no heading is left over a position that it does not describe.
/// </summary>
internal sealed class PositionResults
{
    // 0.001 mm of latitude, and 0.01 mm.
    private const int DegreeDecimals = 11, MetreDecimals = 5;

    private readonly PointColumns _points;
    private readonly TableLayout _layout;
    private readonly List<(PositionCodec Codec, int At)> _forms = [];
    private readonly int _heightAt = -1;
    private (Projection Projection, int At)? _factors;

    /// <param name="points">The input.</param>
    /// <param name="plan">The system of the results, and whether they keep the forms of the input.</param>
    /// <param name="anywhere">Whether a projection may be used beyond its area.</param>
    /// <param name="layout">The output.</param>
    public PositionResults(PointColumns points, ConversionPlan plan, bool anywhere, TableLayout layout)
    {
        _points = points;
        _layout = layout;
        Projection = plan.Target.Projection;
        CoordinateSystem target = plan.Wanted;
        bool keepsForms = plan.KeepsForms;

        // A set whose headings name its system stays true, and so does an easting and northing in a projection that nobody has named.
        ColumnSet[] replaced =
        [
            points.Chosen,
            .. points.Sets.Where(set => set.Label is null && set.Form != points.Chosen.Form && set.Form != CoordinateForm.Projected),
        ];
        List<CoordinateForm> forms = keepsForms ? [points.System.Form, .. replaced[1..].Select(set => set.Form)] : [];

        // A form that is written beside the input's goes last, so that the other columns stay where they have always been.
        CoordinateForm? extra = keepsForms && !forms.Contains(target.Form) ? target.Form : null;
        if (target.Form != CoordinateForm.Unstated)
        {
            forms.Add(target.Form);
        }

        Suit(forms, plan);
        layout.Remove(replaced.SelectMany(set => set.Columns).Concat(points.Height >= 0 ? [points.Height] : []));
        foreach (CoordinateForm form in forms.Distinct().OrderBy(form => (form == extra, form)))
        {
            ColumnSet? before = Array.Find(replaced, set => set.Form == form);
            var codec = new PositionCodec(form, target.Datum.Ellipsoid, form == CoordinateForm.Projected ? Projection : null, anywhere);
            bool keepsHeadings = before is not null && StayTrue(before, target);
            string[] headings = keepsHeadings
                ? [.. before!.Columns.Select(index => points.Header.Titles[index])]
                : [.. ColumnSet.RolesOf(form).Select(role => role.Name)];
            int[]? places = form == CoordinateForm.Projected && Projection != points.System.Projection ? null : before?.Columns;
            int decimals = form == CoordinateForm.Geodetic ? DegreeDecimals : MetreDecimals;
            _forms.Add(
                (codec, form == extra && forms.Count > 1 ? layout.Add(decimals, headings) : layout.Replace(places, decimals, headings)));
        }

        if (points.HasHeight && (forms.Any(form => form != CoordinateForm.Geocentric) || (keepsForms && points.Height >= 0)))
        {
            string heading = target.HeightDatum is { } datum ? $"height_{datum.Name.ToLowerInvariant()}"
                : points.Heights.SuitsAnyEllipsoidal(points.Height) ? points.Header.Titles[points.Height]
                : Column.Height.Name;
            _heightAt = layout.Replace(points.Height >= 0 ? [points.Height] : null, MetreDecimals, heading);
        }

        layout.HasHeight = points.HasHeight && target.HeightDatum is null;
    }

    /// <summary>The projection of the results, if they have one.</summary>
    private Projection? Projection { get; }

    /// <summary>Adds the convergence and the scale factor of a projection.</summary>
    public void AddFactors(Projection projection) => _factors = (projection, _layout.Add(9, "convergence_deg", "scale_factor"));

    /// <summary>
    /// Fills the results of a batch from its positions, which are on the target's datum, and fails the rows that cannot be.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(RowBatch batch)
    {
        Span<GeodeticPosition> room = stackalloc GeodeticPosition[batch.Count];
        Span<Vector3D> numbers = MemoryMarshal.Cast<GeodeticPosition, Vector3D>(room);
        foreach ((PositionCodec codec, int at) in _forms)
        {
            batch.Positions.CopyTo(room);
            codec.Write(room);
            double unit = codec.Projection?.MetresPerUnit ?? 1;
            for (int i = 0; i < room.Length; i++)
            {
                TableRow row = batch.Rows[i];
                if (!numbers[i].IsFinite && row.Problem is null
                    && codec.Write(batch.Positions[i], out numbers[i]) is not PointStatus.Ok and var status)
                {
                    row.Fail(codec.Projection?.Explain(batch.Positions[i]) ?? status.Describe());
                }

                Span<double> results = batch.Results(i);
                (results[at], results[at + 1]) = (numbers[i].X / unit, numbers[i].Y / unit);
                if (codec.Form == CoordinateForm.Geocentric)
                {
                    results[at + 2] = numbers[i].Z;
                    if (_points.LacksHeight(row))
                    {
                        row.Fail("the height is missing, and x, y and z depend on it");
                    }
                }
            }
        }

        for (int i = 0; i < room.Length; i++)
        {
            // A map shows no height for a row that has none.
            ref GeodeticPosition position = ref batch.Positions[i];
            position = _points.LacksHeight(batch.Rows[i]) ? new(position.LatitudeDegrees, position.LongitudeDegrees, double.NaN) : position;
            if (_heightAt >= 0)
            {
                batch.Results(i)[_heightAt] = position.HeightMetres;
            }

            if (_factors is var (projection, at))
            {
                (batch.Results(i)[at], batch.Results(i)[at + 1]) = projection.FactorsOrNaN(position);
            }
        }
    }

    // The input's forms are kept only where the target can have them. Otherwise latitude and longitude take their place.
    private void Suit(List<CoordinateForm> forms, ConversionPlan plan)
    {
        if (forms.Contains(CoordinateForm.Geocentric) && !_points.HasHeight)
        {
            throw _points.Header.Error("found no column of ellipsoidal height; expected one, because x, y and z depend on it");
        }

        forms.RemoveAll(form => !plan.CanBe(form));
        if (forms.Count == 0)
        {
            forms.Add(CoordinateForm.Geodetic);
        }
    }

    // A heading such as "NZTM E" or "lat (dms)" would be wrong over other values.
    private bool StayTrue(ColumnSet set, CoordinateSystem target) =>
        (set.Form != CoordinateForm.Projected || Projection == _points.System.Projection)
        && (set.Label is null || set.Label.Allows(target, namesOnlyGrid: true))
        && (set.Form != CoordinateForm.Geodetic || !set.Columns.Any(index => _points.Header.KeyOf(index) is var key
            && (key.EndsWith("dms", StringComparison.Ordinal) || key.Contains("ddmm", StringComparison.Ordinal))));
}
