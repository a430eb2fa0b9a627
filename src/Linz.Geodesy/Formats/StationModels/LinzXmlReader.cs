using System.Xml.Linq;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Reads LINZ's station coordinate model, in its present layout or that of 2013.</summary>
internal sealed class LinzXmlReader(LineReader lines)
{
    private readonly XmlInput _xml = new(lines);
    private readonly Dictionary<(int Term, int Slot), XElement> _parameters = [];

    public StationModel Read()
    {
        XElement root = _xml.Root;
        (XElement station, XElement body, string[] axes) = root.Name.LocalName switch
        {
            "station" => (root, _xml.Child(root, "coordinate_prediction_model"), new[] { "X0", "Y0", "Z0" }),
            "station_prediction_model" => (_xml.Child(root, "station"), root, ["X", "Y", "Z"]),
            var other => throw _xml.Unexpected(root, other, "the element station"),
        };
        XElement place = body == root ? station : body;
        GeocentricPosition? origin = axes.Any(axis => place.Attribute(axis) is not null)
            ? GeocentricPosition.FromMetres(_xml.Number(place, axes[0]), _xml.Number(place, axes[1]), _xml.Number(place, axes[2]))
            : null;
        StationModel model = TermKinds.Model(lines.Name, _xml.Text(station, "code"), Terms(body), origin);
        string? frameName = (string?)root.Attribute(LinzXml.FrameAttribute);
        return model with
        {
            Frame = ReferenceFrame.TryParse(frameName ?? "ITRF2008", out ReferenceFrame? frame) || frameName == LinzXml.UnknownFrame
                ? frame
                : throw _xml.Unexpected(root, frameName!, "a frame such as ITRF2020"),
            IsFrameAssumed = frameName is null,
            ExcludedDays =
            [
                .. body.Elements("excluded").Elements("exclude")
                    .Select(day => new ExcludedDay(_xml.Epoch(day, "date"), (string?)day.Attribute("comment"))),
            ],
            Covariance = body.Element("covariance") is { } covariance ? Covariance(covariance, model.Terms) : null,
            LinzDetails = Details(root),
        };
    }

    private static bool IsYes(XElement element, string name, string otherwise) =>
        ((string?)element.Attribute(name) ?? otherwise).Equals("yes", StringComparison.OrdinalIgnoreCase);

    private List<StationTerm> Terms(XElement body)
    {
        List<StationTerm> terms = [.. _xml.Child(body, "components").Elements().Select(Term)];
        terms.AddRange(TermKinds.All.Where(basic => basic is OffsetTerm or VelocityTerm && !terms.Exists(term => term.Kind == basic.Kind)));
        Epoch reference = body.Attribute("ref_date") is null ? Epoch.Year2000 : _xml.Epoch(body, "ref_date");
        return terms.ConvertAll(term => term is VelocityTerm velocity ? velocity with { ReferenceEpoch = reference } : term);
    }

    private StationTerm Term(XElement component, int index)
    {
        // In 2013 the type was the element's own name.
        string kind = component.Name == "component" ? _xml.Text(component, "type") : component.Name.LocalName;
        StationTerm term = TermKinds.Find(kind) is { } known && LinzXml.Holds(known)
            ? known
            : throw _xml.Unexpected(component, kind, "one of LINZ's types of component");
        string[] codes = [.. Enumerable.Range(0, term.SlotCount).Select(slot => LinzXml.Code(term, slot))];
        foreach (XElement parameter in component.Elements("parameter"))
        {
            if (Array.IndexOf(codes, _xml.Text(parameter, "code")) is >= 0 and var slot)
            {
                double value = term.IsDate(slot) ? _xml.Epoch(parameter, "value").DaysSince2000 : _xml.Number(parameter, "value");
                term = TermKinds.Refusal(term, slot, value) is { } expected
                    ? throw _xml.Unexpected(parameter, _xml.Text(parameter, "value"), expected)
                    : term.With(slot, value, (string?)parameter.Attribute("fit") is null or "yes" ? FitMode.Free : FitMode.Held);
                _parameters[(index, slot)] = parameter;
            }
        }

        return term with
        {
            Name = (string?)component.Attribute("name"),
            Mode = IsYes(component, "exclude", "no") ? FitMode.Off : IsYes(component, "fit", "no") ? FitMode.Free : FitMode.Held,
        };
    }

    // The stated size is only compared with, so it cannot claim memory.
    private CovarianceMatrix Covariance(XElement covariance, IReadOnlyList<StationTerm> terms)
    {
        int size = _xml.Index(covariance, "size", int.MaxValue);
        var elements = new Dictionary<(int Row, int Column), double>();
        foreach (XElement element in covariance.Elements("element"))
        {
            (int row, int column) = (_xml.Index(element, "row", size), _xml.Index(element, "col", size));
            elements[(Math.Max(row, column), Math.Min(row, column))] = _xml.Number(element, "value");
        }

        (int Term, int Slot)[] slots = StationModel.Slots(terms);
        int[] places = Array.ConvertAll(slots, at => _parameters.GetValueOrDefault(at) is { } parameter
            && parameter.Attribute("covariance_index") is not null ? _xml.Index(parameter, "covariance_index", size) : -1);
        double[] scales = Array.ConvertAll(slots, at => LinzXml.CovarianceScale(terms[at.Term], at.Slot));
        CovarianceMatrix raw = StationModel.Spread(places, (row, column) => elements.GetValueOrDefault((row, column)));
        return CovarianceMatrix.Create(raw.Size, (row, column) => raw[row, column] * scales[row] * scales[column]);
    }

    private LinzModelDetails Details(XElement root) => new()
    {
        Station =
        [
            .. from name in (string[])["site", "priority", "version_date", "start_date", "end_date"]
               where root.Attribute(name) is not null
               select (name, _xml.Text(root, name)),
        ],
        Outages = [.. root.Elements("outages").Elements("outage").Select(outage => (_xml.Text(outage, "start"), _xml.Text(outage, "end")))],
        Calculations = _parameters.ToDictionary(
            entry => entry.Key, entry => ((string?)entry.Value.Attribute("error"), (string?)entry.Value.Attribute("calc_date"))),
    };
}
