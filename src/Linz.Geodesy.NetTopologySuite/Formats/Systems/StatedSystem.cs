using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>What a file says that its coordinates are in.</summary>
/// <param name="Where">What says so, such as "the .prj".</param>
/// <param name="Name">Its name for the system.</param>
/// <param name="System">The system, if it is one that we know.</param>
internal sealed record StatedSystem(string Where, string Name, CoordinateSystem? System)
{
    /// <summary>Where no datum is really named: the system that a user's then stands for, or null if it cannot be the file's.</summary>
    public Func<CoordinateSystem, CoordinateSystem?>? Yield { get; init; }

    /// <summary>Whether it names WGS84 without a realisation, as programs do when they know no better.</summary>
    public bool IsBareWgs84 { get; init; }

    /// <summary>A name or EPSG code.</summary>
    public static StatedSystem OfCode(string code, string where) =>
        NameKey.Of(code) is "4326" or "4979" || code.Contains("CRS84", StringComparison.OrdinalIgnoreCase)
            ? new(where, "WGS84", null) { IsBareWgs84 = true, Yield = given => given }
            : new(where, code, CoordinateSystem.TryParse(code, out CoordinateSystem? system) ? system : null);

    /// <summary>The system of the file, with whatever the user's adds to it.</summary>
    /// <exception cref="Formats.GeodesyFormatException">The two contradict each other, or neither gives a system.</exception>
    public CoordinateSystem Merge(CoordinateSystem? given, TableLayout layout)
    {
        if (System is { } stated)
        {
            return given is null ? stated
                : !GeometryConversion.Agree(stated, given) ? throw layout.Header.Error(
                    $"{Where} says {Name}{(Name == stated.ToString() ? "" : $", which is {stated}")}, "
                    + $"but ConversionOperation.Source says {given}. Correct or remove whichever is wrong")
                : (given.Projection is null ? given.InForm(Conversion.FormOf(stated), stated.Projection) : given)
                    .WithHeights(given.HeightDatum ?? stated.HeightDatum)
                    .At(given.Epoch ?? stated.Epoch) with
                {
                    Version = given.Version ?? stated.Version,
                };
        }

        if (given is null || Yield?.Invoke(given) is not { } taken)
        {
            throw layout.Header.Error(given is not null
                ? $"{Where} says {Name}, which is not {given}. If it is wrong, correct or remove it"
                : IsBareWgs84
                    ? $"{Where} says {Name}; expected ConversionOperation.Source. {ReferenceFrame.WhyNotWgs84("WGS84")!.TrimEnd('.')}"
                : $"{Where} says {Name}, which is not one of those in CoordinateSystem.All"
                    + (Yield is null ? "" : "; expected ConversionOperation.Source"));
        }

        layout.Remark($"{char.ToUpperInvariant(Where[0])}{Where[1..]} says {Name}, which names no exact datum, so it is read as {taken}.",
            !IsBareWgs84);
        return taken;
    }
}
