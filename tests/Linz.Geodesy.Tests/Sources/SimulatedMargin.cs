using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Stations;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Sources;

/// <summary>
/// A made-up subduction margin from 2005 to 2020: three blocks, a locked interface, an earthquake, three slow slips and a volcano.
/// The benchmark of the joint fit compiles this file too.
/// </summary>
internal sealed class SimulatedMargin
{
    private const double FirstYear = 2005, Years = 15, Strike = 220;

    private readonly Random _random;
    private readonly Dictionary<string, Func<Epoch, LocalDisplacement>> _truthOf = [];

    /// <param name="continuous">The stations that are observed regularly.</param>
    /// <param name="campaign">The marks that are observed for two days in each of five years.</param>
    /// <param name="daysApart">The interval of the continuous stations.</param>
    /// <param name="patchKilometres">The size of the patches of the 500 by 200 km interface.</param>
    /// <param name="seed">For the sites and the noise.</param>
    public SimulatedMargin(int continuous, int campaign, double daysApart, double patchKilometres, int seed = 1)
    {
        _random = new Random(seed);
        SlipModel geometry = Plane("interface", At(0, 0), 6, 12, (500, 200), patchKilometres);
        SlipModel deficit =
            Slipped(geometry, 110, (along, down) => (0.018 + (0.014 * Math.Tanh(along / 100))) * Math.Exp(-Math.Pow(down / 130, 4)));
        BlockOutline[] outlines = [Block("north", -330, 0), Block("south", 0, 330)];
        CrustalBlock[] blocks =
        [
            new(outlines[0], EulerPole.FromDegreesPerMyr(39.5, 6, 2.2)), new(outlines[1], EulerPole.FromDegreesPerMyr(39, 12, 1.4)),
            new(null, EulerPole.FromDegreesPerMyr(32.4, 38, 0.63)),
        ];
        SlipModel crustal = Plane("earthquake", At(90, 140), 1, 60, (48, 18), patchKilometres / 6);
        SourceEvent[] events =
        [
            new("earthquake", Bell(crustal, 150, 3, (90, 144), (16, 4)), SourceHistory.Step(Epoch.FromDate(2012, 5, 17, 3))),
            SlowSlip("slow slip 1", -140, 90, 0.12, 2008.3, 30), SlowSlip("slow slip 2", 0, 110, 0.15, 2014.6, 90),
            SlowSlip("slow slip 3", 130, 130, 0.2, 2017.1, 300),
            new("volcano", new MogiSource(At(-120, 260), 8, 3e7), SourceHistory.SlowSlip(Epoch.FromDecimalYear(2010.5), 500)),
        ];
        var area = GeographicBounds.FromDegrees(168, -46, 184, -33);
        Truth = new SourceModel(new BlockModel(blocks, [deficit], area, ReferenceFrame.Itrf2014) { HasVertical = true }, events);

        // A tenth of the sites watch the volcano and a tenth the crustal fault, as in a real network.
        StationSeries[] series = [.. Enumerable.Range(0, continuous + campaign).Select(i => Observe(
            Invariant($"{(i < continuous ? 'C' : 'M')}{i:000}"),
            (i % 10) switch
            {
                0 => At(Between(-138, -102), Between(242, 278)),
                1 => At(Between(55, 125), Between(115, 170)),
                _ => At(Between(-240, 240), Between(70, 300)),
            },
            i < continuous ? daysApart : null))];
        Job = new SourceJob(series)
        {
            Frame = ReferenceFrame.Itrf2014,
            Blocks = outlines,
            LockedFaults = [new UnknownSlip(geometry, new RakeRange(75, 165))],
            Events = [.. events.Select(FirstGuess)],
        };

        SourceEvent SlowSlip(string name, double along, double down, double metres, double year, double days) => new(
            name,
            Bell(
                new SlipModel(name, geometry.Patches.Where(patch => Math.Abs(Place(patch).Along - along) < 130)),
                100,
                metres,
                (along, down),
                (55, 40)),
            SourceHistory.SlowSlip(Epoch.FromDecimalYear(year), days));
    }

    public SourceModel Truth { get; }

    /// <summary>The job, in which every date, duration and position is to be solved and starts wrong.</summary>
    public SourceJob Job { get; }

    /// <summary>The point some kilometres along the trench from its middle, and inland from it.</summary>
    public static GeodeticPosition At(double along, double inland)
    {
        (double sin, double cos) = Angle.SinCos(Strike);
        return DeformationSource.Move(
            GeodeticPosition.FromDegrees(-40.2, 177.7), (along * sin) + (inland * cos), (along * cos) - (inland * sin));
    }

    /// <summary>A plane of square patches with no slip, which dips inland from the middle of its top edge.</summary>
    public static SlipModel Plane(string name, GeodeticPosition top, double depth, double dip, (double Long, double Wide) size, double side)
    {
        (int across, int down) = ((int)Math.Round(size.Long / side), (int)Math.Round(size.Wide / side));
        ((double sin, double cos), (double fall, double run)) = (Angle.SinCos(Strike), Angle.SinCos(dip));
        return new SlipModel(
            name,
            from j in Enumerable.Range(0, down)
            from i in Enumerable.Range(0, across)
            let along = (i + 0.5 - (across / 2.0)) * side
            let inland = (j + 0.5) * side * run
            let centre = DeformationSource.Move(top, (along * sin) + (inland * cos), (along * cos) - (inland * sin))
            select new RectangularFault(centre, depth + ((j + 0.5) * side * fall), Strike, dip, 90, 0, side, side));
    }

    public static SlipModel Bell(
        SlipModel plane, double rake, double metres, (double Along, double Inland) peak, (double Along, double Inland) reach) =>
        Slipped(plane, rake, (along, inland) =>
            metres * Math.Exp(-Math.Pow((along - peak.Along) / reach.Along, 2) - Math.Pow((inland - peak.Inland) / reach.Inland, 2)));

    /// <summary>For each thing estimated, how far it is from the truth in its own standard errors.</summary>
    public IEnumerable<(string What, double Errors)> Misses(JointFit fit)
    {
        foreach ((CrustalBlock found, CrustalBlock truth) in fit.Model.Blocks!.Blocks.Zip(Truth.Blocks!.Blocks))
        {
            for (int axis = 0; axis < 3; axis++)
            {
                double miss = (found.Pole - truth.Pole).Vector[axis];
                yield return ($"{found.Name} {"XYZ"[axis]}", miss / found.Covariance!.StandardError(axis));
            }
        }

        yield return ("deficit", Moment(fit.Deficits[0], Truth.Blocks.Deficits[0]));
        foreach ((EventEstimate found, SourceEvent truth) in fit.Events.Zip(Truth.Events))
        {
            SourceHistory history = found.Event.History;
            yield return ($"{truth.Name} date", history.Date!.Value.DaysSince(truth.History.Date!.Value) / found.DateSigmaDays!.Value);
            if (truth.History.TimeScaleDays is { } days)
            {
                yield return ($"{truth.Name} duration", (history.TimeScaleDays!.Value - days) / found.TimeScaleSigmaDays!.Value);
            }

            if ((found.Event.Source, truth.Source) is (MogiSource chamber, MogiSource real))
            {
                (double east, double north) = DeformationSource.Offset(real.Centre, chamber.Centre);
                double excess = chamber.VolumeChangeCubicMetres - real.VolumeChangeCubicMetres;
                yield return ("volume", excess / found.VolumeSigmaCubicMetres!.Value);
                yield return ("east", east / found.EastSigmaKilometres!.Value);
                yield return ("north", north / found.NorthSigmaKilometres!.Value);
                yield return ("depth", (chamber.DepthKilometres - real.DepthKilometres) / found.DepthSigmaKilometres!.Value);
            }
            else
            {
                yield return ($"{truth.Name} moment", Moment(found.Slip!, (SlipModel)truth.Source));
            }
        }

        static double Moment(SlipEstimate found, SlipModel truth) =>
            (found.MomentNewtonMetres - truth.MomentNewtonMetres()) / found.MomentSigmaNewtonMetres;
    }

    /// <summary>
    /// For each campaign mark, the RMS distance in millimetres from its true position in the middle of each year: by the fit, and by a
    /// straight line through its own days.
    /// </summary>
    public (double Joint, double Line)[] CampaignErrors(JointFit fit)
    {
        Epoch[] epochs = [.. Enumerable.Range(0, (int)Years).Select(year => Epoch.FromDecimalYear(FirstYear + year + 0.5))];
        return
        [
            .. from mark in Job.Series.Zip(fit.Stations)
               where mark.First.Code[0] == 'M'
               let values = mark.First.Values
               let lines = Array.ConvertAll(values.Millimetres, axis => MathNet.Numerics.Fit.LineFunc(values.Days, axis))
               select (
                   Rms(mark.First.Code, mark.Second.DisplacementAt),
                   Rms(mark.First.Code, at => LocalDisplacement.FromMillimetres(
                       lines[0](at.DaysSince2000), lines[1](at.DaysSince2000), lines[2](at.DaysSince2000)))),
        ];

        double Rms(string code, Func<Epoch, LocalDisplacement> predict) =>
            1000 * Math.Sqrt(epochs.Average(epoch => Math.Pow((predict(epoch) - _truthOf[code](epoch)).LengthMetres, 2)));
    }

    private static (double Along, double Inland) Place(RectangularFault patch)
    {
        ((double east, double north), (double sin, double cos)) = (DeformationSource.Offset(At(0, 0), patch.Centre), Angle.SinCos(Strike));
        return ((east * sin) + (north * cos), (east * cos) - (north * sin));
    }

    private static SlipModel Slipped(SlipModel plane, double rake, Func<double, double, double> metres) =>
        new(plane.Name, plane.Patches.Select(patch => patch.WithSlip(metres(Place(patch).Along, Place(patch).Inland), rake)));

    private static BlockOutline Block(string name, double from, double to) =>
        new(name, [At(from, 0), At(to, 0), At(to, 210), At(from, 210)]);

    private static UnknownEvent FirstGuess(SourceEvent truth)
    {
        (Epoch date, double? days) = (truth.History.Date!.Value, truth.History.TimeScaleDays);
        SourceHistory history = days is { } duration
            ? SourceHistory.SlowSlip(date.AddDays(duration / 3), 1.5 * duration)
            : SourceHistory.Step(date.AddDays(-20));
        UnknownEvent guess = truth.Source is MogiSource chamber
            ? new(truth.Name, history, new MogiSource(DeformationSource.Move(chamber.Centre, 4, -3), 5, 0)) { SolvesPosition = true }
            : new(truth.Name, history, new UnknownSlip(
                (SlipModel)truth.Source, days is null ? new RakeRange(110, 190) : new RakeRange(70, 130)));
        return guess with { SolvesDate = true, SolvesTimeScale = days is not null };
    }

    private double Between(double low, double high) => double.Lerp(low, high, _random.NextDouble());

    private Vector3D Noise(Vector3D sigmas) =>
        new(Normal.Sample(_random, 0, sigmas.X), Normal.Sample(_random, 0, sigmas.Y), Normal.Sample(_random, 0, sigmas.Z));

    // Every site has an offset and seasonal motion. A campaign mark's cannot be fitted, and is one more error.
    private StationSeries Observe(string code, GeodeticPosition position, double? daysApart)
    {
        (Vector3D offset, Vector3D sine, Vector3D cosine) = (Noise(new(50, 50, 50)), Noise(new(0.7, 0.7, 2)), Noise(new(0.7, 0.7, 2)));
        LocalVelocity velocity = Truth.Blocks!.VelocityAt(position);
        LocalDisplacement[] sizes = [.. Truth.Events.Select(each => each.Source.DisplacementAt(position))];
        Func<Epoch, LocalDisplacement> truth = _truthOf[code] = epoch => Truth.Events.Zip(sizes).Aggregate(
            velocity.OverYears(epoch.DecimalYear - FirstYear)
                + new LocalDisplacement(
                    (offset + (sine * double.SinPi(2 * epoch.DecimalYear)) + (cosine * double.CosPi(2 * epoch.DecimalYear))) / 1000),
            (sum, each) => sum + (each.Second * each.First.History.FactorAt(epoch)));
        IEnumerable<double> days = daysApart is { } step
            ? Enumerable.Range(0, (int)(Years * 365.25 / step)).Select(i => i * step)
            : Enumerable.Range(0, 5).Select(visit => Math.Floor(Between(visit, visit + 0.9) * 3 * 365.25)).SelectMany(
                day => (double[])[day, day + 1]);
        Vector3D sigmas = daysApart is null ? new(2.5, 2.5, 7) : new(1.5, 1.5, 5);
        return new StationSeries(
            code,
            from day in days
            let epoch = Epoch.FromDecimalYear(FirstYear).AddDays(day + 0.5)
            select StationObservation.From(epoch, (truth(epoch).Vector * 1000) + Noise(sigmas), sigmas))
        {
            Origin = position.ToGeocentric(),
        };
    }
}
