using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Settles what system a file is in, from what it states and what the user says.</summary>
internal static class SourceSystem
{
    /// <summary>The system of a layer of geometries, in a stated form.</summary>
    /// <param name="operation">What the user says.</param>
    /// <param name="stated">What the file says, or null.</param>
    /// <param name="header">Takes the remarks, and places the errors.</param>
    /// <param name="silence">Why there is no system, if neither says.</param>
    public static CoordinateSystem OfGeometry(ConversionOperation operation, StatedSystem? stated, TableHeader header, string silence)
    {
        CoordinateSystem? given = operation.Source;
        if (operation.InputProjection is { } grid)
        {
            if (given is { Form: not CoordinateForm.Unstated } && given.Projection != grid)
            {
                throw Disagreement(given, grid, header);
            }

            given = given is null ? CoordinateSystem.Of(grid) : OnGrid(given, CoordinateForm.Projected, grid, header);
        }

        CoordinateSystem source = Merge(stated, given, header) ?? throw header.Error(silence);
        return source.InForm(Conversion.FormOf(source), source.Projection);
    }

    /// <summary>What the file says, with whatever the user adds to it.</summary>
    /// <exception cref="GeodesyFormatException">
    /// The two contradict each other, or the file's is unknown and nothing stands for it.
    /// </exception>
    public static CoordinateSystem? Merge(StatedSystem? stated, CoordinateSystem? given, TableHeader header)
    {
        if (stated?.System is not { } own)
        {
            return stated is null ? given : StandIn(stated, given, header);
        }

        if (given is null)
        {
            return own;
        }

        if (!(stated.IsOfColumns ? own.Allows(given, namesOnlyGrid: true) : own.AllowsInForm(given)))
        {
            string meaning = stated.Name == own.ToString() ? "" : $", which is {own}";
            string other = stated.IsOfColumns ? "the positions are said to be in" : $"{OptionName.Source} says";
            throw header.Error($"{stated.Where} says {stated.Name}{meaning}, but {other} {given}. Correct or remove whichever is wrong");
        }

        CoordinateForm form = stated.IsOfColumns ? own.Form : Conversion.FormOf(own);
        CoordinateSystem merged =
            form == CoordinateForm.Unstated || given.Projection is not null ? given : given.InForm(form, own.Projection);
        return merged.WithHeights(given.HeightDatum ?? own.HeightDatum).At(given.Epoch ?? own.Epoch) with
        {
            Version = given.Version ?? own.Version,
        };
    }

    /// <summary>
    /// A system in a form. NZGD2000's grids may carry an ITRF position, as an uncorrected receiver's do; no others may stray.
    /// </summary>
    public static CoordinateSystem OnGrid(CoordinateSystem system, CoordinateForm form, Projection? projection, TableHeader header)
    {
        if (projection is not null && projection != system.Projection && CoordinateSystem.Of(projection) is var own
            && !own.Allows(CoordinateSystem.Of(system.Datum), namesOnlyGrid: true))
        {
            throw header.Error($"{projection} is a projection of {own.Datum}, and cannot hold positions on {system.Datum}");
        }

        return system.InForm(form, projection);
    }

    public static GeodesyFormatException Disagreement(CoordinateSystem system, Projection projection, TableHeader header) =>
        header.Error($"the system and {OptionName.InputProjection} disagree: {system} and {projection}");

    /// <summary>The error for a file that says nothing, given a phrase that says so.</summary>
    public static string Expected(string found) => $"{found}; expected {OptionName.Source}";

    /// <summary>As <see cref="Expected"/>, for a file that is in WGS84 with no realisation.</summary>
    public static string ExpectedForWgs84(string found) => $"{Expected(found)}. {ReferenceFrame.WhyNotWgs84("WGS84")!.TrimEnd('.')}";

    private static CoordinateSystem StandIn(StatedSystem stated, CoordinateSystem? given, TableHeader header)
    {
        string says = $"{stated.Where} says {stated.Name}";
        if (given is null)
        {
            string unknown = $"{says}, which is not one of those that {OptionName.SystemList} lists";
            throw header.Error(stated.IsBareWgs84 ? ExpectedForWgs84(says) : stated.Yield is null ? unknown : Expected(unknown));
        }

        CoordinateSystem taken = stated.Yield?.Invoke(given)
            ?? throw header.Error($"{says}, which is not {given}. If it is wrong, correct or remove it");
        header.Remarks.Say(
            RemarkCodes.DatumInexact,
            isWarning: !stated.IsBareWgs84,
            $"{char.ToUpperInvariant(says[0])}{says[1..]}, which names no exact datum, so it is read as {taken}.",
            OptionName.Source);
        return taken;
    }
}
