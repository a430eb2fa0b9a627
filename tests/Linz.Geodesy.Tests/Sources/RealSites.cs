using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Tests.Sources;

/// <summary>
/// New Zealand's measured sites, and what the official model says that earthquakes did to them. All of it is third-party data.
/// </summary>
internal static class RealSites
{
    public static SiteVelocity[] Velocities() =>
    [
        .. from row in CsvRow.ReadFile(TestData.External("velocities/beavan2016-table-s1.csv"))
           where row["lat"] is > -48 and < -34 && row["lon"] is > 166 and < 179
           select new SiteVelocity(
               row.Text("site"),
               row.Position(),
               LocalVelocity.FromMillimetresPerYear(row["ve_itrf2008"], row["vn_itrf2008"]),
               new VelocityUncertainty(row["sigma_e"], row["sigma_n"])),
    ];

    public static SiteDisplacement[] Jump(Epoch date) => Array.ConvertAll(Velocities(), site =>
    {
        LocalDisplacement After(double days) => OfficialModel.Json().DisplacementAt(site.Position, date.AddDays(days));
        return new SiteDisplacement(site.Code, site.Position, After(0.001) - After(-0.001));
    });

    public static string Fault(string name) => TestData.External($"faults/{name}.fsp");
}
