using Linz.Geodesy.Formats.StationModels;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>Tables of events: users' own, and the antenna history in GeoNet's delta repository.</summary>
internal static class EventTables
{
    private const double UsualDays = 30;

    private static readonly Column Code = new("code", "station", "site", "mark", "station code", "site id");
    private static readonly Column Start = new("start date"), Model = new("model"), Serial = new("serial");

    public static IEnumerable<StationEvent> Read(LineReader lines, TextOptions? options)
    {
        var table = TableReader.Open(
            lines, options, header => header.Has(Column.Epoch) || header.Has(Start), "date; or NGL's steps, or SINEX discontinuities");
        return table.Header.Has(Code, Start, Model, Serial) ? Antennas(table) : Events(table);
    }

    // A station's first antenna is no change.
    private static IEnumerable<StationEvent> Antennas(TableReader table)
    {
        (int code, int start, int model) = (table.Header.Find(Code), table.Header.Find(Start), table.Header.Find(Model));
        return table.Rows()
            .Select(row => new StationEvent(row.Text(code), new StepTerm(row.Epoch(start), StepCause.Equipment) { Name = row.Text(model) }))
            .GroupBy(entry => entry.Code!, Mark.CodeComparer)
            .SelectMany(station => station.OrderBy(entry => entry.Term.Date).Skip(1));
    }

    private static IEnumerable<StationEvent> Events(TableReader table)
    {
        TableHeader header = table.Header;
        (int code, int date) = (header.Find(Code), header.Find(header.Has(Column.Epoch) ? Column.Epoch : Start));
        (int type, int end) = (header.Find(new Column("type", "kind")), header.Find(new Column("end date", "end")));
        int name = header.Find(new Column("name", "description", "comment"));
        foreach (TableRow row in table.Rows())
        {
            EventTerm term = Kind(row, type) with { Date = row.Epoch(date), Name = row.IsEmpty(name) ? null : row.Text(name) };
            term = term switch
            {
                RampTerm ramp => !row.IsEmpty(end) && row.Epoch(end) > ramp.Date
                    ? ramp with { EndDate = row.Epoch(end) }
                    : throw row.Error("a ramp needs an end_date after its date"),
                TransientTerm transient => transient with { TimeScaleDays = Days(header, row, transient) },
                _ => term,
            };
            yield return new StationEvent(row.IsEmpty(code) || row.Text(code) == "*" ? null : row.Text(code), term);
        }
    }

    private static EventTerm Kind(TableRow row, int column) => TermKinds.Find(row.Text(column).ToLowerInvariant() switch
    {
        "" or "offset" => "step",
        "earthquake" or "tectonic" => "tectonic_offset",
        "equipment" or "antenna" => "equipment_offset",
        var kind => kind.Replace(' ', '_').Replace('-', '_'),
    }) as EventTerm ?? throw row.Error(
        $"found the type {LineReader.Quote(row.Text(column))}; expected one of "
        + string.Join(", ", TermKinds.All.OfType<EventTerm>().Select(term => term.Kind)));

    private static double Days(TableHeader header, TableRow row, TransientTerm term)
    {
        int column = header.Find(new Column(term.SlotName(EventTerm.LengthSlot), "days"));
        double days = row.IsEmpty(column) ? UsualDays : row.Number(column);
        return TermKinds.Refusal(term, EventTerm.LengthSlot, days) is { } expected
            ? throw row.Error(Invariant($"found {days}; expected {expected}"))
            : days;
    }
}
