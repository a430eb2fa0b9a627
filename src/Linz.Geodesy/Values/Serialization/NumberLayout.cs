namespace Linz.Geodesy.Serialization;

/// <summary>A value that is a few named numbers.</summary>
internal interface IHasNumberLayout<T>
    where T : struct
{
    /// <summary>The same for every value of the type.</summary>
    NumberLayout<T> Layout { get; }
}

/// <summary>The numbers that define a value, by the names of its properties.</summary>
/// <param name="Names">The properties.</param>
/// <param name="Split">Gives their numbers.</param>
/// <param name="Join">Checks the numbers and makes the value.</param>
internal sealed record NumberLayout<T>(string[] Names, Func<T, double[]> Split, Func<double[], T> Join)
    where T : struct
{
    /// <summary>How many of the last may be left out, as the type's factory allows. They are then zero.</summary>
    public int Optional { get; init; }

    /// <summary>The value whose numbers are all NaN, if there is one.</summary>
    public T? Undefined { get; init; }

    /// <summary>The properties that follow from the others. The first release wrote them too, so they are passed over.</summary>
    public string[] Derived { get; init; } = [];
}
