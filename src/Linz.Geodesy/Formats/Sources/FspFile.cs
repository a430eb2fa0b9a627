using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads and writes finite faults in FSP, the text format of SRCMOD, GeoNet and the USGS.</summary>
/// <remarks>
/// A patch is placed by its latitude, longitude and depth, because X and Y disagree with them in some published files.
/// Only the final slip is read: rupture times, rise times and the layers of the crust play no part in a static half-space.
/// </remarks>
public static class FspFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged or cut short, or a patch is above the ground.</exception>
    public static SlipModel Read(string path)
    {
        using var lines = LineReader.Open(path);
        return new FspReader(lines).Read();
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged or cut short, or a patch is above the ground.</exception>
    public static SlipModel Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return new FspReader(lines).Read();
    }

    /// <summary>Writes each patch at its top centre, with a segment for each run of patches of one size. The stream is left open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="model">The slip.</param>
    /// <param name="rigidityGigapascals">For the moment and magnitude in the header.</param>
    public static void Write(Stream stream, SlipModel model, double rigidityGigapascals = SlipModel.UsualRigidityGigapascals)
    {
        ArgumentNullException.ThrowIfNull(model);
        List<RectangularFault[]> segments = Segments(model.Patches);
        RectangularFault peak = model.Patches.MaxBy(patch => Math.Abs(patch.SlipMetres))!;
        double moment = model.MomentNewtonMetres(rigidityGigapascals);
        string magnitude = moment > 0 ? TextTable.Number(SlipModel.MagnitudeOf(moment), 2) : "nan";
        using StreamWriter text = OutputFile.TextWriter(stream);
        Line($"% ---------------------------------  FINITE-SOURCE RUPTURE MODEL  ---------------------------------");
        Line($"% Event : {string.Concat(model.Name.Select(c => char.IsControl(c) ? ' ' : c))}");
        Line($"% Written by Linz.Geodesy. Loc and Mech are of the patch that slips most. The rigidity is {rigidityGigapascals} GPa.");
        Line($"% Loc  : LAT = {peak.Centre.LatitudeDegrees:F4}  LON = {peak.Centre.LongitudeDegrees:F4}  DEP = {peak.DepthKilometres:F2}");
        Line($"% Size : LEN = nan km  WID = nan km  Mw = {magnitude}  Mo = {moment:0.000E+00} Nm");
        Line($"% Mech : STRK = {peak.StrikeDegrees:F1}  DIP = {peak.DipDegrees:F1}  RAKE = {peak.RakeDegrees:F1}");
        Line($"% Invs : {(segments.Count == 1 ? Size(peak) : "Dx = nan km  Dz = nan km")}");
        Line($"% Invs : Ntw = 1  Nsg = {segments.Count}");
        Line($"% X,Y,Z coordinates in km; SLIP in m");
        Line($"% Coordinates are given for top-center of each subfault or segment: |'|");
        foreach ((int index, RectangularFault[] patches) in segments.Index())
        {
            if (segments.Count > 1)
            {
                Line($"% SEGMENT # {index + 1}: STRIKE = {patches[0].StrikeDegrees:F1} deg  DIP = {patches[0].DipDegrees:F1} deg");
                Line($"% {Size(patches[0])}");
            }

            Line($"% Nsbfs = {patches.Length} subfaults");
            Line($"% LAT LON X==EW Y==NS Z SLIP STRIKE DIP RAKE");
            foreach (RectangularFault patch in patches)
            {
                GeodeticPosition top = patch.TopCentre;
                (double east, double north) = DeformationSource.Offset(peak.Centre, top);
                text.Write(Invariant($"{top.LatitudeDegrees,12:F7} {top.LongitudeDegrees,12:F7} {east,9:F3} {north,9:F3} "));
                text.Write(Invariant($"{patch.TopDepthKilometres,10:F6} {patch.SlipMetres,10:F6} "));
                Line($"{patch.StrikeDegrees,9:F4} {patch.DipDegrees,8:F4} {patch.RakeDegrees,9:F4}");
            }
        }

        void Line(FormattableString line) => text.WriteLine(Invariant(line));

        static string Size(RectangularFault patch) => Invariant($"Dx = {patch.LengthKilometres} km  Dz = {patch.WidthKilometres} km");
    }

    private static List<RectangularFault[]> Segments(IReadOnlyList<RectangularFault> patches)
    {
        int[] starts =
            [.. Enumerable.Range(0, patches.Count).Where(i => i == 0 || Size(patches[i]) != Size(patches[i - 1])), patches.Count];
        return [.. starts.Zip(starts.Skip(1), (start, end) => patches.Skip(start).Take(end - start).ToArray())];

        static (double, double) Size(RectangularFault patch) => (patch.LengthKilometres, patch.WidthKilometres);
    }
}
