namespace Linz.Geodesy;

/// <summary>Whether a system that a file states can be the one that the user says it is in.</summary>
internal static class SystemAgreement
{
    /// <summary>The test for columns, whose headings show their form.</summary>
    /// <remarks>An ITRF position may lie on one of NZGD2000's grids, so a grid's name alone does not contradict an ITRF.</remarks>
    public static bool Allows(this CoordinateSystem stated, CoordinateSystem given, bool namesOnlyGrid = false) =>
        (stated.Datum == given.Datum
            || (namesOnlyGrid && stated.Projection is not null && given.Datum.IsDynamic && stated.Datum.Frame is not null)
            || (stated.Datum == DatumCatalogue.Nzgd1949 && !given.Datum.HasHeights && given.Datum.Area == stated.Datum.Area))
        && (stated.Projection is null || given.Projection is null || stated.Projection.Title == given.Projection.Title)
        && (stated.Version is null || given.Version is null || stated.Version == given.Version)
        && (stated.HeightDatum is null || given.HeightDatum is null || stated.HeightDatum == given.HeightDatum)
        && (stated.HeightDatum is null || !given.SaysEllipsoidal)
        && (stated.Epoch is null || given.Epoch is null || stated.Epoch == given.Epoch);

    /// <summary>The test for a geometry, whose form nothing else shows.</summary>
    public static bool AllowsInForm(this CoordinateSystem stated, CoordinateSystem given) =>
        (given.Form == CoordinateForm.Unstated || given.Form == Conversion.FormOf(stated))
        && (stated.Allows(given) || (stated.Datum.Twin == given.Datum && stated.HeightDatum is null));
}
