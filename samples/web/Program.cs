using System.Collections.Concurrent;
using Linz.Geodesy;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.IO;

WebApplication app = WebApplication.Create(args);
CoordinateSystem usual = app.Configuration.GetValue<CoordinateSystem>("Geodesy:Target")
    ?? throw new InvalidOperationException("Set Geodesy:Target.");

// Planning opens models, and a plan is safe to share. One serves every epoch, so those that name their own are not kept.
var plans = new ConcurrentDictionary<(CoordinateSystem, CoordinateSystem), Conversion>();
var options = new ConversionOptions { Model = ModelStore.Default.Open() };

// GET /position?from=ITRF2020&epoch=2026.5&at=-41.2889,174.7772,30
app.MapGet("/position", (CoordinateSystem from, CoordinateSystem? to, Epoch? epoch, GeodeticPosition at) => Answer(from, to, plan => new
{
    System = plan.Target,
    Epoch = from.Epoch ?? epoch,
    Position = plan.Target.Form switch
    {
        CoordinateForm.Projected => (object)plan.ToProjected(at, epoch ?? default),
        CoordinateForm.Geocentric => plan.ToGeocentric(at, epoch ?? default),
        _ => plan.ToGeodetic(at, epoch ?? default),
    },
    plan.Warnings,
}));

// GET /geometry?from=NZGD2000&wkt=LINESTRING(174 -41,175 -40)
app.MapGet("/geometry", (CoordinateSystem from, CoordinateSystem? to, Epoch? epoch, string wkt) => Answer(from, to, plan => new
{
    System = plan.Target,
    Wkt = new WKTWriter(4).Write(plan.Apply(new WKTReader().Read(wkt), epoch ?? default)),
    plan.Warnings,
}));

app.Run();

IResult Answer(CoordinateSystem from, CoordinateSystem? to, Func<Conversion, object> convert)
{
    to ??= usual;
    try
    {
        return Results.Ok(convert((from.Epoch ?? to.Epoch) is null ? plans.GetOrAdd((from, to), _ => Plan()) : Plan()));
    }
    catch (Exception fault) when (fault is GeodesyException or ArgumentException or ParseException)
    {
        return Results.Problem(fault.Message, statusCode: StatusCodes.Status422UnprocessableEntity);
    }

    Conversion Plan() => Conversion.Between(from, to, ModelStore.Default, options);
}
