using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Writes LINZ's station coordinate model. Numbers are not rounded as LINZ's are, so predictions do not change.</summary>
internal sealed class LinzXmlWriter
{
    private readonly StationModel _model;
    private readonly LinzModelDetails _details;
    private readonly (int Index, StationParameter Item)[] _estimated;
    private readonly Epoch[] _references;

    public LinzXmlWriter(StationModel model)
    {
        (_model, _details) = (model, model.LinzDetails ?? new LinzModelDetails());
        _estimated = [.. model.Parameters.Index().Where(at => at.Item.StandardError is not null)];
        _references = [.. model.Terms.OfType<VelocityTerm>().Select(velocity => velocity.ReferenceEpoch).Distinct()];
        string? obstacle = model.Terms.FirstOrDefault(term => !LinzXml.Holds(term)) is { } foreign ? $"the {foreign}"
            : model is { Origin: not null, Axes.Count: < 3 } ? "a position that lacks an axis"
            : _references.Length > 1 ? "velocities with different reference epochs"
            : null;
        if (obstacle is not null)
        {
            throw new GeodesyException($"{model.Code}: LINZ's XML cannot hold {obstacle}. Write the model as JSON.");
        }
    }

    public void Write(Stream stream)
    {
        var root = new XElement(
            "station",
            Text("code", _model.Code),
            _details.Station.Select(attribute => Text(attribute.Name, attribute.Value)),
            Text(LinzXml.FrameAttribute, _model.IsFrameAssumed ? null : _model.Frame?.Name ?? LinzXml.UnknownFrame),
            new XElement(
                "coordinate_prediction_model",
                Date("ref_date", _references.FirstOrDefault(Epoch.Year2000)),
                _model.Origin is { Vector: var (x, y, z) } ? new[] { Number("X0", x), Number("Y0", y), Number("Z0", z) } : null,
                new XElement("components", _model.Terms.Select(Component)),
                Covariance(),
                List(
                    "excluded",
                    ExcludedDays().Select(day => Element("exclude", Date("date", day.Epoch), Text("comment", day.Comment))))),
            List("outages", _details.Outages.Select(outage => Element("outage", Text("start", outage.Start), Text("end", outage.End)))));
        using StreamWriter text = OutputFile.TextWriter(stream);
        using (var xml = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }))
        {
            root.Save(xml);
        }

        text.WriteLine();
    }

    private static XElement Element(string name, params XAttribute?[] attributes) => new(name, attributes);

    private static XElement? List(string name, IEnumerable<XElement> items) =>
        new XElement(name, items) is { HasElements: true } list ? list : null;

    private static XAttribute? Text(string name, string? text) => text is null
        ? null
        : new XAttribute(name, string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))));

    private static XAttribute Number(string name, double value) => new(name, value.ToString("R", CultureInfo.InvariantCulture));

    private static XAttribute Date(string name, Epoch epoch) =>
        new(name, epoch.ToDateTime().AddSeconds(0.5).ToString("yyyy-MM-dd'T'HH:mm:ss", CultureInfo.InvariantCulture));

    private static XAttribute Fit(FitMode mode) => new("fit", mode == FitMode.Free ? "yes" : "no");

    // LINZ lists days, and drops the solution less than half a day from each. 06:00 is that near to both midnight and noon.
    private IEnumerable<ExcludedDay> ExcludedDays() => _model.ExcludedDays.Concat(
        from period in _model.ExcludedPeriods
        from day in Enumerable.Range(0, (int)(period.LastDay - period.FirstDay) + 1)
        select new ExcludedDay(period.First.AddDays(day + 0.25), period.Comment));

    // LINZ has no step of unknown cause, and no switch for one axis, which is therefore held at zero.
    private XElement Component(StationTerm term, int index) => new(
        "component",
        Text("type", term is StepTerm { Cause: StepCause.Unknown } ? "equipment_offset" : term.Kind),
        Text("name", term.Name ?? (term is StepTerm { Cause: StepCause.Unknown } ? "Cause unknown" : null)),
        Fit(term.Mode),
        Text("exclude", term.Mode == FitMode.Off ? "yes" : null),
        term.SlotsShapeFirst.Select(slot => Parameter(term, index, slot)));

    private XElement Parameter(StationTerm term, int index, int slot)
    {
        (double value, FitMode mode) = term.Slot(slot);
        int place = Array.FindIndex(_estimated, at => (at.Item.TermIndex, at.Item.Slot) == (index, slot));
        string? ownError = place < 0 ? null : Invariant($"{_estimated[place].Item.StandardError:G4}");
        (string? error, string? date) = _details.Calculations.GetValueOrDefault((index, slot), (ownError, null));
        return Element(
            "parameter",
            Text("code", LinzXml.Code(term, slot)),
            term.IsDate(slot)
                ? Date("value", Epoch.FromDaysSince2000(value))
                : Number("value", mode == FitMode.Off && slot < term.AmplitudeCount ? 0 : value),
            Fit(mode),
            Text("error", error),
            Text("calc_date", date),
            place < 0 ? null : Number("covariance_index", place));
    }

    private XElement? Covariance()
    {
        double[] scales = Array.ConvertAll(_estimated, at => LinzXml.CovarianceScale(_model.Terms[at.Item.TermIndex], at.Item.Slot));
        IEnumerable<XElement> elements =
            from row in Enumerable.Range(0, _estimated.Length)
            from column in Enumerable.Range(0, row + 1)
            let value = _model.Covariance![_estimated[row].Index, _estimated[column].Index] / (scales[row] * scales[column])
            select Element("element", Number("row", row), Number("col", column), Text("value", Invariant($"{value:G15}")));
        return _estimated.Length == 0 ? null : new XElement("covariance", Number("size", _estimated.Length), elements);
    }
}
