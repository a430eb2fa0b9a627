using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using static Linz.Geodesy.Tests.Fields.FieldSamples;

namespace Linz.Geodesy.Tests.Fields;

public sealed class FieldFitCommandTests : IDisposable
{
    private static readonly string[] Quick = ["field", "fit", ReportSites, "--error", "1", "--cell", "80"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_fit_writes_its_model_its_residuals_and_velocities_with_errors()
    {
        string points = _folder.Write("points.csv", "name,lat,lon\n=here,-41.2,174.9\n");
        JsonElement json = ToolRun.Of(
        [
            .. Quick, "--frame", "IGb00", "-o", _folder["a.gns"], "--residuals", _folder["residuals.csv"], "--at", points,
            "--predictions", _folder["at.csv"], "--json",
        ]).Succeeded().Json;

        SplineVelocityField model = SolutionGnsFile.Read(_folder["a.gns"]);
        (CsvRow[] residuals, CsvRow first) = (CsvRow.ReadFile(_folder["residuals.csv"]), CsvRow.ReadFile(ReportSites)[0]);
        Assert.Equal((ReferenceFrame.Itrf2000, "ITRF2000"), (model.Frame, json.GetProperty("frame").GetString()));
        Assert.Equal(first["ve_mm_yr"] - model.VelocityAt(first.Position()).EastMillimetresPerYear, residuals[0]["de_mm_yr"], 1e-3);
        double squares = residuals.Sum(row => Math.Pow(row["de_mm_yr"], 2) + Math.Pow(row["dn_mm_yr"], 2));
        Assert.Equal(Math.Sqrt(squares / json.GetProperty("dof").GetDouble()), json.GetProperty("seuw").GetDouble(), 1e-3);
        CsvRow predicted = Assert.Single(CsvRow.ReadFile(_folder["at.csv"]));
        Assert.Equal(model.VelocityAt(predicted.Position()).NorthMillimetresPerYear, predicted["vn_mm_yr"], 1e-4);
        Assert.InRange(predicted["se_mm_yr"], 0.2, 1.5);
        Assert.Equal("'=here", predicted.Text("name"));
    }

    [Fact]
    public void Sites_outside_a_reused_grid_are_listed_and_the_rest_are_fitted()
    {
        ToolRun.Of([.. Quick, "-o", _folder["a.gns"]]).Succeeded();

        ToolRun run = ToolRun.WithInput(
            File.ReadAllText(ReportSites) + "CHAT,-43.96,-176.57,-41,33,4\n", "field", "fit", "-", "--error", "1", "--grid",
                _folder["a.gns"], "-o", "-");

        Assert.Equal((1, File.ReadAllText(_folder["a.gns"])), (run.ExitCode, run.Output));
        Assert.Matches("Outside the grid +CHAT", run.Error);
    }

    [Theory]
    [InlineData]
    [InlineData("--rigid-edges")]
    public void The_original_Fortran_reads_a_fitted_model(params string[] options)
    {
        string? fortran = Environment.GetEnvironmentVariable("GNS_VELOCITY_EXE");
        Assert.SkipWhen(string.IsNullOrEmpty(fortran), "Set GNS_VELOCITY_EXE to a build of the original gns_velocity.");
        ToolRun.Of(["field", "fit", ReportSites, "--error", "1", "-o", _folder["solution.gns"], .. options]).Succeeded();
        SplineVelocityField model = SolutionGnsFile.Read(_folder["solution.gns"]);
        GeodeticPosition[] places = [.. Land.Where((at, i) => i % 10 == 0 && model.Grid.Contains(at))];
        _folder.Write("lat_long.dat", Invariant($"{places.Length}\n")
            + string.Concat(places.Select((at, i) => Invariant($"{i + 1} {at.LatitudeDegrees} {at.LongitudeDegrees}\n"))));

        Peer.Run(fortran, _folder.Root, "Y\n0 0 0\n");

        double[][] printed = FortranCase.Numbers(File.ReadLines(_folder["velocity.out"]).Skip(2));
        Assert.Equal(places.Length, printed.Length);
        double worst = places.Zip(printed, (at, row) => model.VelocityAt(at)
            - (LocalVelocity.FromMillimetresPerYear(row[3], row[4]) * FortranCase.MillimetresPerYearPerUnit)).Max(d =>
                d.HorizontalMillimetresPerYear);
        Measured.AtMost(0.001, worst, "Greatest difference from the Fortran (mm/yr)");
    }

    [Theory]
    [InlineData("no standard errors at 1004, 1017")]
    [InlineData("zero or negative", "--error", "0")]
    [InlineData("Smoothing must be above zero", "--error", "1", "--smoothing", "0")]
    [InlineData("CellKilometres must be above zero", "--error", "1", "--cell", "-5")]
    [InlineData("not both", "--error", "1", "--cell", "50", "--cell-count", "100")]
    [InlineData("CellCount must be above zero", "--error", "1", "--cell-count", "0")]
    [InlineData("go together", "--at", "points.csv")]
    [InlineData("Cannot write standard output", "-o", "-", "--json")]
    public void Bad_options_are_refused_with_the_cause(string cause, params string[] options) =>
        ToolRun.Of(["field", "fit", ReportSites, .. options]).Refused(cause);

    [Fact]
    public void The_sites_are_never_replaced_by_the_model()
    {
        string sites = _folder.Write("sites.csv", File.ReadAllText(ReportSites));

        ToolRun.Of("field", "fit", sites, "--error", "1", "-o", sites).Refused("it is an input");

        Assert.Equal(File.ReadAllText(ReportSites), File.ReadAllText(sites));
    }
}
