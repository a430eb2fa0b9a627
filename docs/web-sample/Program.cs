using Linz.Geodesy;
using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.IO;

WebApplication app = WebApplication.Create(args);
CoordinateSystem usual = app.Configuration.GetValue<CoordinateSystem>("Geodesy:Target")
    ?? throw new InvalidOperationException("Set Geodesy:Target.");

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
    Remarks = plan.Remarks.Select(remark => remark.Text),
}));

// GET /geometry?from=NZGD2000&wkt=LINESTRING(174 -41,175 -40)
app.MapGet("/geometry", (CoordinateSystem from, CoordinateSystem? to, Epoch? epoch, string wkt) => Answer(from, to, plan => new
{
    System = plan.Target,
    Wkt = new WKTWriter(4).Write(plan.Apply(new WKTReader().Read(wkt), epoch ?? default)),
    Remarks = plan.Remarks.Select(remark => remark.Text),
}));

// POST /file?from=ITRF2020@2026.5, with a file of any format as the body. The answer is a GeoPackage.
app.MapPost("/file", async (CoordinateSystem? from, CoordinateSystem? to, HttpContext context) =>
{
    var conversion = new FileConversion(new ConversionOperation(from, to ?? usual)) { OutputFormat = FileFormat.GeoPackage };
    var observer = new TableObserver
    {
        OnFinished = summary =>
        {
            context.Response.ContentType = "application/geopackage+sqlite3";
            context.Response.Headers["Failed-Rows"] = $"{summary.FailedRows}";
            context.Response.Headers["Remarks"] = string.Join(", ", summary.Remarks.Select(remark => remark.Code));
        },
    };
    try
    {
        await conversion.RunAsync(context.Request.Body, context.Response.Body, observer, context.RequestAborted);
        return Results.Empty;
    }
    catch (GeodesyException fault)
    {
        return Refusal(fault);
    }
});

app.Run();

// The store shares the models that it has opened, so a plan for each request costs little.
IResult Answer(CoordinateSystem from, CoordinateSystem? to, Func<Conversion, object> convert)
{
    try
    {
        return Results.Ok(convert(Conversion.Between(from, to ?? usual, ModelStore.Default)));
    }
    catch (Exception fault) when (fault is GeodesyException or ArgumentException or ParseException)
    {
        return Refusal(fault);
    }
}

static IResult Refusal(Exception fault) => Results.Problem(fault.Message, statusCode: StatusCodes.Status422UnprocessableEntity);
