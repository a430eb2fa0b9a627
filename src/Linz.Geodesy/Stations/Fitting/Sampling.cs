using System.Runtime.InteropServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>How far the noise processes decay between successive observations. A series has few distinct intervals.</summary>
internal sealed class Sampling
{
    // Session times wander by minutes, which means nothing to the noise.
    private const double StepsPerDay = 24;

    public Sampling(ReadOnlySpan<double> days)
    {
        var known = new Dictionary<double, int>();
        var decays = new List<NoiseState>();
        Intervals = new int[days.Length];
        for (int index = 0; index < days.Length; index++)
        {
            double interval = index == 0 ? 0 : Math.Round((days[index] - days[index - 1]) * StepsPerDay) / StepsPerDay;
            ref int entry = ref CollectionsMarshal.GetValueRefOrAddDefault(known, interval, out bool exists);
            if (!exists)
            {
                entry = decays.Count;
                decays.Add(PowerLaw.Decay(interval));
            }

            Intervals[index] = entry;
        }

        Decays = [.. decays];
    }

    /// <summary>For each observation, the place in <see cref="Decays"/> of the interval that leads to it.</summary>
    public int[] Intervals { get; }

    public NoiseState[] Decays { get; }

    /// <summary>The first of some days, and each that is a fortnight after the last one taken. They stand for independent visits.</summary>
    public static double[] Fortnights(double[] days)
    {
        const double Fortnight = 14;
        var taken = new List<double>();
        foreach (double day in days)
        {
            if (taken.Count == 0 || day - taken[^1] >= Fortnight)
            {
                taken.Add(day);
            }
        }

        return [.. taken];
    }
}
