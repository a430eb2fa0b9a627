using FsCheck;
using FsCheck.Fluent;

namespace Linz.Geodesy.Tests.Support;

/// <summary>FsCheck properties with a fixed seed, and the generators that they share.</summary>
internal static class Seeded
{
    public static Gen<GeodeticPosition> NewZealand => Positions(166, -47.5, 179, -34);

    public static Gen<Epoch> Epochs => Between(1995, 2030).Select(Epoch.FromDecimalYear);

    public static void ForAll<T>(Gen<T> values, Action<T> property, int runs = 200) =>
        Prop.ForAll(values.ToArbitrary(), property).Check(
            Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(runs).WithReplay(2008, 137));

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1 << 30).Select(step => double.Lerp(low, high, step / (double)(1 << 30)));

    public static Gen<GeodeticPosition> Positions(double west, double south, double east, double north) =>
        from latitude in Between(south, north)
        from longitude in Between(west, east)
        from height in Between(-100, 4000)
        select GeodeticPosition.FromDegrees(latitude, longitude, height);
}
