using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>Finds the route between two systems, or says why there is none.</summary>
/// <remarks>
/// Every datum is tied to an ITRF or to NZGD2000. A route goes from the source to its frame, across, and out to the target. It crosses by
/// a Helmert transform alone if both sides are at one epoch. Otherwise it passes through NZGD2000, the only place where a mark stands
/// still, and where New Zealand's height datums are defined. A height above sea level is carried to and from there unchanged.
/// </remarks>
internal sealed class Planner(CoordinateSystem from, CoordinateSystem to, PlanningInputs inputs)
{
    // As EPSG states it for the transforms between ITRFs.
    private const double ItrfAccuracyMetres = 0.01;

    private readonly HeightPlanner _heights = new(from, to, inputs);

    private bool FromMoves => from.Datum.IsDynamic;

    private bool ToMoves => to.Datum.IsDynamic;

    /// <summary>The steps between two frames, for a given Helmert transform and, if one frame is NZGD2000, a given model.</summary>
    public static ConversionStep[] BetweenFrames(
        ReferenceFrame from, ReferenceFrame to, HelmertTransform helmert, DeformationModel? model, InverseMethod inverse)
    {
        _ = Enum.IsDefined(inverse) ? inverse : throw new ArgumentOutOfRangeException(nameof(inverse));
        ConversionStep[] across = helmert == HelmertTransform.Identity ? [] : [new HelmertStep(from.Name, to.Name, "As given", helmert)];
        return model is null ? across
            : from == ReferenceFrame.Nzgd2000 ? [new DeformationStep(model, null), .. across]
            : [.. across, new DeformationStep(model, inverse)];
    }

    public Route Plan()
    {
        bool sameDatum = from.Datum == to.Datum || from.Datum.Twin == to.Datum || to.Datum.Twin == from.Datum;
        if (Array.Find([from.Datum, to.Datum], datum => datum.TiedTo is null) is { } alone && !(sameDatum && _heights.AreAlike))
        {
            throw new GeodesyException($"No transformation ties {alone} to any other datum, so {from} cannot be converted to {to}.");
        }

        (Epoch? start, Epoch? end) = Epochs();
        bool carries = FromMoves && ToMoves && end is not null && end != start;
        if (sameDatum && !carries && from.Version == to.Version && !_heights.NeedsNzgd2000 && (_heights.AreAlike || from.Datum.HasHeights))
        {
            return new Route([.. to.Projection is null ? Check(from) : [], .. _heights.AtSource(), .. _heights.AtTarget()]);
        }

        if (FromMoves && ToMoves && !carries)
        {
            return new Route(AtOneEpoch(start));
        }

        return new Route(ThroughNzgd2000(start, end, carries))
        {
            DefaultEpoch = FromMoves || ToMoves ? default : Epoch.Year2000,
            Direct = carries && start is null ? (end!.Value, new Route(AtOneEpoch(end))) : null,
        };
    }

    // The epochs at which to leave the source and to reach the target. Null is the point's own.
    private (Epoch? Start, Epoch? End) Epochs()
    {
        if (FromMoves == ToMoves)
        {
            if (!FromMoves && from.Epoch is not null && to.Epoch is not null && from.Epoch != to.Epoch)
            {
                Ignore(to);
            }

            return FromMoves ? (from.Epoch, to.Epoch ?? from.Epoch) : (from.Epoch ?? to.Epoch, from.Epoch ?? to.Epoch);
        }

        // People write NZGD2000@2000.0 for the datum itself. Taking that for the time of an observation would be a metre out.
        (CoordinateSystem moving, CoordinateSystem still) = FromMoves ? (from, to) : (to, from);
        if (still.Epoch is not { } stated || stated == Epoch.Year2000 || stated == moving.Epoch)
        {
            return (moving.Epoch, moving.Epoch);
        }

        if (moving.Epoch is not null)
        {
            Ignore(still);
            return (moving.Epoch, moving.Epoch);
        }

        return ToMoves ? (stated, stated) : throw new GeodesyException(
            $"{to.Name} coordinates do not change with time. If the positions were observed then, write the source as {from.At(stated)}.");
    }

    private void Ignore(CoordinateSystem still) => inputs.Remarks.Warn(
        RemarkCodes.OptionUnused,
        $"The epoch in {still} had no effect, because {still.Name} coordinates do not change with time.",
        ReferenceEquals(still, from) ? OptionName.Source : OptionName.Target);

    private ConversionStep[] AtOneEpoch(Epoch? epoch) => _heights.NeedsNzgd2000 ? ThroughNzgd2000(epoch, epoch, carries: false) :
    [
        .. Check(from), .. Link(from.Datum, epoch, toFrame: true, _heights.SourceIsEllipsoidal), .. _heights.AtSource(),
        .. Helmert(from.Datum.TiedTo!, to.Datum.TiedTo!, epoch, !_heights.IsKept),
        .. _heights.AtTarget(), .. Link(to.Datum, epoch, toFrame: false, _heights.TargetIsEllipsoidal), .. Check(to),
    ];

    private ConversionStep[] ThroughNzgd2000(Epoch? start, Epoch? end, bool carries)
    {
        // A moving side is taken through the version of the other, so that only two stated versions make a change of version.
        string? firstVersion = FromMoves ? to.Version : from.Version, lastVersion = ToMoves ? from.Version : to.Version;
        (bool arriving, bool leaving) = (_heights.ArrivesEllipsoidal, _heights.LeavesEllipsoidal);
        bool rises = carries && _heights.IsKept && from.HeightDatum == HeightDatum.Egm96;
        ConversionStep[] arrive = !FromMoves ? [] :
            [.. Helmert(from.Datum.TiedTo!, ReferenceFrame.Itrf96, start, arriving),
                Deform(firstVersion, start, removes: true, arriving || rises)];
        ConversionStep[] leave = !ToMoves ? [] :
            [Deform(lastVersion, end, removes: false, leaving || rises), .. Helmert(ReferenceFrame.Itrf96, to.Datum.TiedTo!, end, leaving)];
        return
        [
            .. Check(from, isCovered: true), .. Link(from.Datum, start, toFrame: true, _heights.SourceIsEllipsoidal),
            .. _heights.AtSource(), .. arrive, .. _heights.OnArrival(), .. ChangeVersion(firstVersion, lastVersion, start),
            .. _heights.OnLeaving(), .. leave, .. _heights.AtTarget(),
            .. Link(to.Datum, end, toFrame: false, _heights.TargetIsEllipsoidal), .. Check(to, isCovered: true),
        ];
    }

    // Out to ITRF96 by one version and back by the other. The ground rose or fell, so every kind of height changes.
    private ConversionStep[] ChangeVersion(string? first, string? last, Epoch? epoch)
    {
        if (first == last)
        {
            return [];
        }

        if (inputs.Model(first) == inputs.Model(last))
        {
            inputs.Remarks.Note(
                RemarkCodes.SameVersion,
                $"The model at hand is version {first ?? last}, so both sides are in the same version of NZGD2000.");
            return [];
        }

        return [Deform(first, epoch, removes: false, movesHeight: true), Deform(last, epoch, removes: true, movesHeight: true)];
    }

    private DeformationStep Deform(string? version, Epoch? epoch, bool removes, bool movesHeight) =>
        new(inputs.Model(version), removes ? inputs.Inverse() : null) { Epoch = epoch, MovesHeight = movesHeight };

    private ConversionStep[] Helmert(ReferenceFrame first, ReferenceFrame last, Epoch? epoch, bool movesHeight)
    {
        FrameParameters? set = first == last ? null : inputs.Parameters();
        bool isOfficial = set == FrameParameters.Linz;
        return set is null ? [] :
        [
            new HelmertStep(first.Name, last.Name, set.Source, set.Between(first, last))
            {
                AccuracyMetres = isOfficial ? ItrfAccuracyMetres : null,
                Epoch = epoch,
                MovesHeight = movesHeight,
            },
        ];
    }

    private ConversionStep[] Link(GeodeticDatum datum, Epoch? epoch, bool toFrame, bool movesHeight)
    {
        (string first, string last) = toFrame ? (datum.Name, datum.TiedTo!.Name) : (datum.TiedTo!.Name, datum.Name);
        return datum.Link is not { } link ? []
            : link.GridName is { } grid
                ? [new ShiftGridStep(first, last, link.Source, inputs.ShiftGrid(grid), !toFrame) { AccuracyMetres = link.AccuracyMetres }]
            :
            [
                new HelmertStep(first, last, link.Source, link.Helmert)
                {
                    Ellipsoids = (datum.Ellipsoid, Ellipsoid.Grs80),
                    IsReversed = !toFrame,
                    Epoch = epoch,
                    MovesHeight = movesHeight && datum.HasHeights,
                    AccuracyMetres = link.AccuracyMetres,
                },
            ];
    }

    // A projection or a grid has an area of its own, and where NZGD2000's model is on the route, the model's area is the datum's.
    private ConversionStep[] Check(CoordinateSystem side, bool isCovered = false) =>
        side.Datum.Area is null || side.Projection is not null
        || (isCovered && (side.Datum == DatumCatalogue.Nzgd2000 || side.Datum.Link?.GridName is not null)) || inputs.AllowsOutside()
            ? []
            : [new AreaStep(side.Datum)];
}
