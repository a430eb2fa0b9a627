using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Report;

/// <summary>Recomputes each of the report's results that its own tables allow.</summary>
internal static class KnownAnswers
{
    public static Dictionary<string, Func<KnownAnswer[]>> BySource { get; } = new()
    {
        ["Table 5"] = () => [Coseismic(Earthquake.Fiordland2003, "Fiordland", 1.2), Coseismic(Earthquake.Macquarie2004, "Macquarie", 0.2)],
        ["Table 8"] = () =>
            [Velocities("Official model 20000101", OfficialModel.Json("20000101").SecularVelocity, ReportMarks.Nzgd2000Table, 0.06)],
        ["Table 9"] = Table9,
        ["Table 10"] = () => ToNzgd2000(ReportMarks.Igb00, [-10.2, -9.2, -1.0], [-0.71, -3.01, 2.05]),
        ["Table 11"] = () => ToNzgd2000(ReportMarks.Igs05, [-15.3, -9.6, -7.2], [-1.58, -1.19, -0.91]),
        ["Table 12"] = () =>
        [
            .. At2010("IGb00", ReportMarks.Igb00, [-16.9, -39.4, 19.8], 18.6),
            .. At2010("IGS05", ReportMarks.Igs05, [-30.7, -21.6, -15.9], 18.7),
        ],
        ["Table 13"] = Table13,
        ["Table 14"] = Table14,
        ["Table 17"] = () =>
        [
            .. Pole("IGb00", ReportMarks.Igb00Table, [-30.243, 221.785, 0.09735], 0.2),
            .. Pole("IGS05", ReportMarks.Igs05Table, [-31.021, 223.828, 0.09880], 0.2),
        ],
        ["Table 18"] = () =>
            [Velocities("v3.0 in IGb00", FortranCase.V30.InFrame(ReferenceFrame.Itrf2000), "table18-velocities-igb00", 0.051)],
        ["Appendix E"] = AppendixE,
    };

    private static CsvRow[] Rows(string table) => CsvRow.ReadFile(TestData.ReportTable(table));

    private static double[] Translation(HelmertParameters p) => [p.TxMillimetres, p.TyMillimetres, p.TzMillimetres];

    private static HelmertFit FitTranslations(Mark[] from, double year) => HelmertEstimator.Fit(
        from,
        ReportMarks.Nzgd2000,
        new HelmertFitOptions(HelmertTerms.Translation) { Exclude = ["1367"], Epoch = Epoch.FromDecimalYear(year) });

    private static KnownAnswer[] ToNzgd2000(Mark[] from, double[] translation, double[] rate)
    {
        HelmertFit fit = FitTranslations(from, 2000);
        return
        [
            new("Translation, mm", translation, Translation(fit.Positions.Parameters), 0.06),
            new("Its rate, mm/yr", rate, Translation(fit.Rates!.Parameters), 0.06),
            new(
                "Standard errors, mm and mm/yr",
                [1.2, 0.3],
                [fit.Positions.StandardErrors.TxMillimetres, fit.Rates.StandardErrors.TxMillimetres],
                0.06),
            new("RMS of fit, mm and mm/yr", [6.1, 1.4], [fit.Positions.RmsMillimetres, fit.Rates.RmsMillimetres], 0.06),
        ];
    }

    private static KnownAnswer[] At2010(string frame, Mark[] from, double[] translation, double rms)
    {
        var epoch = Epoch.FromDecimalYear(2010);
        HelmertSolution fit = FitTranslations(from, epoch.DecimalYear).Positions;
        double[] squares =
        [
            .. from.Join(ReportMarks.Nzgd2000.Where(mark => mark.Code != "1367"), mark => mark.Code, mark => mark.Code, (observed, mark) =>
            {
                var model = new SecularDeformationModel(LocalAxes.At(mark.Position.ToGeodetic()).ToLocal(mark.Velocity!.Value));
                var datum = Conversion.Between(frame, "NZGD2000", null, new() { Model = model, Parameters = FrameParameters.Ponl02 });
                return Math.Pow((datum.ToGeocentric(observed.PositionAt(epoch), epoch) - mark.Position).LengthMetres * 1000, 2);
            }),
        ];
        return
        [
            new($"{frame} translation, mm", translation, Translation(fit.Parameters), 0.15),
            new($"{frame} RMS of fit, mm", [rms], [fit.RmsMillimetres], 0.15),
            new($"{frame} RMS through equation 2, mm", [rms], [Math.Sqrt(squares.Sum() / ((3 * squares.Length) - 3))], 0.15),
        ];
    }

    private static KnownAnswer[] Table9()
    {
        HelmertFit fit = HelmertEstimator.Fit(
            ReportMarks.Igs05,
            ReportMarks.Igb00,
            new HelmertFitOptions(HelmertTerms.Translation | HelmertTerms.Scale) { Exclude = ["A6RE"] });
        (HelmertParameters values, HelmertParameters rates) = (fit.Positions.Parameters, fit.Rates!.Parameters);
        return
        [
            new("Translation, mm, and scale, ppb", [-3.9, -0.5, -5.1, 0.3], [.. Translation(values), values.ScalePartsPerBillion], 0.1),
            new("Their rates, per year", [-0.54, 1.78, -2.67, 0.07], [.. Translation(rates), rates.ScalePartsPerBillion], 0.1),
        ];
    }

    private static KnownAnswer[] Table13()
    {
        CsvRow[] rows = Rows("table13-prediction-igb00");
        var comparison = CoordinateComparison.Between(Marks("mean_"), Marks("model_"));
        return
        [
            new("Mean difference north, east, up, mm", [-0.8, -2.4, -0.9], NorthEastUp(comparison.Mean), 0.06),
            new("Standard deviation, mm", [1.1, 0.9, 3.4], NorthEastUp(comparison.StandardDeviation), 0.06),
        ];

        IEnumerable<Mark> Marks(string prefix) => rows.Select(row => new Mark(row.Text("code"), row.Position(prefix).ToGeocentric()));

        static double[] NorthEastUp(LocalDisplacement value) => [value.NorthMillimetres, value.EastMillimetres, value.UpMillimetres];
    }

    private static KnownAnswer[] Table14()
    {
        var transform = Conversion.Between("ITRF2000", "ITRF2005", null, new() { Parameters = FrameParameters.Ponl02 });
        var misses = Rows("table13-prediction-igb00").Join(
            Rows("table14-prediction-igs05"), row => row.Text("code"), row => row.Text("code"), (from, to) =>
            (to.Text("code"), 0.0, transform.ToGeodetic(from.Position("model_"), Epoch.FromReportDay(3072.5))
                .DisplacementTo(to.Position("model_")).LengthMetres * 1000));
        return [KnownAnswer.Worst("Distance from Table 13 transformed, mm", misses, 0.6)];
    }

    private static KnownAnswer[] Pole(string frame, string table, double[] published, double tolerance)
    {
        IReadOnlyList<SiteVelocity> sites = SiteVelocityFile.Read(TestData.ReportTable(table));
        EulerPole pole = FortranCase.V30.FitPole(sites, new EulerPoleFitOptions { Exclude = ["A6RE", "WELL"] }).Pole;
        EulerPole error = pole - EulerPole.FromRadiansPer10Myr(published[0], published[1], published[2]);
        return
        [
            new($"{frame} pole, degrees", published[..2], [pole.LatitudeDegrees, pole.LongitudeDegrees], null) { Decimals = 3 },
            new($"{frame} rate, rad/10 Myr", published[2..], [pole.RadiansPer10Myr], null) { Decimals = 5 },
            KnownAnswer.Worst(
                "Speed of the difference, mm/yr",
                sites.Select(site => (site.Code, 0.0, error.VelocityAt(site.Position).HorizontalMillimetresPerYear)),
                tolerance),
        ];
    }

    private static KnownAnswer Velocities(string model, VelocityField field, string table, double tolerance)
    {
        var pairs = Rows(table).SelectMany(row => "en".Select((axis, index) => (
            $"{row.Text("code")} {(index == 0 ? "east" : "north")}",
            row.Headings.Contains("ve") ? row[$"v{axis}"] * 1000 : row[$"model_v{axis}_mm"],
            field.VelocityAt(row.Position()).Vector[index] * 1000)));
        return KnownAnswer.Worst($"{model}, mm/yr", pairs, tolerance) with { Decimals = 3 };
    }

    private static KnownAnswer Coseismic(Earthquake earthquake, string name, double tolerance)
    {
        var places = new Dictionary<string, GeodeticPosition>
        {
            // The report does not give this station's position. It is from the test data of LINZ's SNAP.
            ["MAC1"] = GeodeticPosition.FromDegrees(-(54 + (29 / 60.0) + (58.3145 / 3600)), 158 + (56 / 60.0) + (9.0010 / 3600)),
        };
        foreach (Mark mark in ((string[])[ReportMarks.Igb00Table, "table01-nzgd2000-database", "table04-reference-igb00-1998"])
            .SelectMany(table => MarkFile.Read(TestData.ReportTable(table))))
        {
            places.TryAdd(mark.Code, mark.Position.ToGeodetic());
        }

        return KnownAnswer.Worst(
            $"{name} offsets, mm",
            Rows("table05-offsets").Where(row => row.Text("reason").StartsWith(name, StringComparison.Ordinal)).SelectMany(row =>
                ((string[])["east", "north", "up"]).Select((axis, index) => (
                    $"{row.Text("code")} {axis}",
                    row[axis] * 1000,
                    earthquake.Fault.DisplacementAt(places[row.Text("code")]).Vector[index] * 1000))),
            tolerance);
    }

    private static KnownAnswer[] AppendixE() =>
    [
        KnownAnswer.Worst(
            "Printed X, Y or Z minus that from latitude, longitude and height, mm",
            ((string[])["mean-igb00", "mean-igs05", "model-igb00", "model-igs05"]).SelectMany(
                part => Rows($"appendix-e-{part}")).SelectMany(row =>
                "xyz".Select(
                    (axis, index) =>
                        ($"{row.Text("code")} {axis}", 0.0, (row[$"{axis}"] - row.Position().ToGeocentric().Vector[index]) * 1000))),
            0.6),
    ];
}
