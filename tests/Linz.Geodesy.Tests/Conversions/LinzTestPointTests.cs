using System.Text.RegularExpressions;

namespace Linz.Geodesy.Tests.Conversions;

/// <summary>LINZ's own test points and names, from its converter, concord.</summary>
public partial class LinzTestPointTests
{
    [Fact]
    public void Every_test_point_agrees_with_LINZ()
    {
        var worst = new Dictionary<string, (double Limit, double Miss)>();
        int count = 0, diverged = 0, agreedOnNzvd2016 = 0, outsideGrids = 0;
        foreach (IGrouping<(string, string), CsvRow> rows in CsvRow.ReadFile(TestData.External("coordsys/test_coords.csv"))
            .GroupBy(row => (row.Text("crdsys_in"), row.Text("crdsys_out"))))
        {
            (CoordinateSystem from, CoordinateSystem to) = (CoordinateSystem.Parse(rows.Key.Item1), CoordinateSystem.Parse(rows.Key.Item2));
            var conversion = Conversion.Between(from, to, SharedModels.Instance, new() { AllowsOutside = true });
            var onDatum = Conversion.Between(from, CoordinateSystem.Of(to.Datum), SharedModels.Instance, new() { AllowsOutside = true });
            foreach (CsvRow row in rows)
            {
                Epoch epoch = row.Text("epoch") is "" ? default : Epoch.FromDecimalYear(row["epoch"]);
                double[] given = [row["ord1_in"], row["ord2_in"], row["ord3_in"]],
                    expected = [row["ord1_out"], row["ord2_out"], row["ord3_out"]];
                count++;
                if (from.HeightDatum?.Root == HeightDatum.Nzvd2016)
                {
                    if (IsOutsideAGrid(conversion, GeodeticPosition.FromDegrees(given[1], given[0], given[2]), epoch))
                    {
                        outsideGrids++;
                        continue;
                    }

                    agreedOnNzvd2016++;
                }

                if (ByProj(to, () => Points.Convert(onDatum, given, epoch)) is { } exact
                    && Points.Miss(to, expected, exact, withHeight: false) > 1)
                {
                    diverged++;
                    Keep("mm from PROJ, where concord has diverged", 0.3, Points.Miss(to, exact, Points.Convert(conversion, given), false));
                    continue;
                }

                double miss = Points.Miss(to, expected, Points.Convert(conversion, given, epoch), row.Text("order_out") != "EN");
                _ = to.Version == "20130801" ? Keep("mm, to version 20130801", 3.2, miss)
                    : to.Datum.Name == "NZGD1949" ? Keep("mm, to NZGD1949", 10, miss)
                    : Keep("mm, all others", 1, miss);

                // The two Chatham Islands rows have their cells shifted, and one other row has zeros for no value.
                if (row.Text("conv") is not "" && row["sf"] != 0 && to.Name != "CITM2000")
                {
                    // LINZ prints three decimals and six.
                    GridFactors factors = to.Projection!.FactorsAt(
                        onDatum.ToGeodetic(GeodeticPosition.FromDegrees(given[1], given[0]), epoch));
                    Keep("degrees of convergence", 0.0005, Math.Abs(factors.ConvergenceDegrees - row["conv"]));
                    Keep("scale factor", 5e-7, Math.Abs(factors.ScaleFactor - row["sf"]));
                }
            }
        }

        Assert.Equal(2946, count);
        Assert.Equal(142, agreedOnNzvd2016);
        Assert.Equal(81, outsideGrids);
        Assert.Equal(30, diverged);
        Assert.All(worst, kind => Measured.AtMost(kind.Value.Limit, kind.Value.Miss, kind.Key));

        (double, double) Keep(string kind, double limit, double miss) =>
            worst[kind] = (limit, Math.Max(miss, worst.GetValueOrDefault(kind).Miss));
    }

    [Fact]
    public void Every_name_of_LINZ_is_known_or_said_to_be_out_of_scope()
    {
        (string Section, string[] Words)[] lines = Definitions();
        string[] systems = [.. lines.Where(line => line.Section == "coordinate_systems").Select(line => line.Words[0])];
        string[] foreign = [.. systems.Where(name => !CoordinateSystem.TryParse(name, out _))];
        Assert.Equal(244, systems.Length);
        Assert.All(foreign, name => Assert.Matches("^(GDA|AGD|MGA|FMG)|_DW$", name));
        Assert.All(foreign, name => Assert.Contains(
            "Australia or Fiji", Assert.Throws<FormatException>(() => CoordinateSystem.Parse(name)).Message, StringComparison.Ordinal));
        Assert.Equal(
            29, lines.Where(line => line.Section == "vertical_datums").Select(line => HeightDatum.Parse(line.Words[0])).Distinct().Count());
        Measured.Log($"{systems.Length - foreign.Length} systems, and {foreign.Length} out of scope");
    }

    [Fact]
    public void Every_projection_of_LINZ_is_what_PROJ_makes_of_its_definition()
    {
        double worst = 0;
        foreach ((_, string[] words) in Definitions().Where(
            line => line.Section == "coordinate_systems" && line.Words.Contains("PROJECTION")))
        {
            // GREY has meant the 2000 circuit since the first release.
            if (CoordinateSystem.TryParse(words[0] == "GREY" ? "GREYTM1949" : words[0], out CoordinateSystem? system))
            {
                Assert.StartsWith(system.Datum.Name, words[2], StringComparison.Ordinal);
                var conversion = Conversion.Between(CoordinateSystem.Of(system.Datum) with { Version = system.Version }, system);
                double[][] points = [.. Points.Within(system.Area!.Value.Widen(-1), 4).Select(Points.Of)];
                double[][] expected = Points.Parse(
                    Peer.Proj("cct", Points.Lines(points), ["-d", "6", "-t", "0", .. AsProj(words[4..], system).Split(' ')]));
                double miss = points.Zip(
                    expected, (point, theirs) => Points.Miss(system, theirs, Points.Convert(conversion, point), false)).Max();
                Assert.True(miss < 0.02, $"{words[0]} misses by {miss} mm");
                worst = Math.Max(worst, miss);
            }
        }

        Measured.AtMost(0.01, worst, "mm");
    }

    // concord sums Redfearn's series, which fails far from the meridian: by 1 mm at 8°, and by 69 km at 64°. PROJ shows where it has.
    // A refusal counts only if the point really is beyond the edge of a published grid.
    private static bool IsOutsideAGrid(Conversion conversion, GeodeticPosition position, Epoch epoch)
    {
        if (conversion.TryApply(position, epoch, out GeodeticPosition _, out PointStatus status))
        {
            return false;
        }

        Assert.Equal(PointStatus.OutsideGrid, status);
        Assert.Contains(conversion.Steps.OfType<GridStep>(), step => !step.Grid.Bounds.Contains(position));
        return true;
    }

    private static double[]? ByProj(CoordinateSystem system, Func<double[]> onDatum) => system.Name switch
    {
        ['U', 'T', 'M', .. var zone] => $"+proj=utm +zone={zone} +south +ellps=GRS80",
        "CITM1979" => "+proj=tmerc +lon_0=-176.5 +lat_0=-44 +x_0=350000 +y_0=650000 +ellps=intl",
        _ => null,
    } is { } definition
        ? Points.Parse(Peer.Proj("cct", Points.Lines([onDatum()]), ["-d", "6", "-t", "0", .. definition.Split(' ')]))[0]
        : null;

    private static string AsProj(string[] definition, CoordinateSystem system)
    {
        string shape = Invariant($"+a={system.Datum.Ellipsoid.SemiMajorAxisMetres} +rf={system.Datum.Ellipsoid.InverseFlattening}");
        double N(int index) => double.Parse(definition[index], System.Globalization.CultureInfo.InvariantCulture);
        return definition[0] switch
        {
            "TM" => Invariant(
                $"+proj=tmerc {shape} +lon_0={N(1)} +lat_0={N(2)} +k={N(3)} +x_0={N(4) * N(6)} +y_0={N(5) * N(6)} +to_meter={N(6)}"),
            "LCC" => Invariant($"+proj=lcc {shape} +lat_1={N(1)} +lat_2={N(2)} +lat_0={N(3)} +lon_0={N(4)} +x_0={N(5)} +y_0={N(6)}"),
            "PS" => Invariant($"+proj=stere {shape} +lat_0=-90 +lon_0={N(2)} +k={N(3)} +x_0={N(4)} +y_0={N(5)}"),
            _ => $"+proj=nzmg {shape}",
        };
    }

    // Each definition's words, without its title.
    private static (string Section, string[] Words)[] Definitions()
    {
        string section = "", text = Continuation().Replace(File.ReadAllText(TestData.External("coordsys/coordsys.def")), " ");
        var found = new List<(string, string[])>();
        foreach (string line in text.Split('\n', StringSplitOptions.TrimEntries).Where(line => line is [not '!', ..]))
        {
            section = line[0] == '[' ? line.Trim('[', ']') : section;
            if (line.Split('"', 3) is [var name, _, var rest])
            {
                found.Add((section, (name + rest).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
            }
        }

        return [.. found];
    }

    [GeneratedRegex(@"&\s*\n")]
    private static partial Regex Continuation();
}
