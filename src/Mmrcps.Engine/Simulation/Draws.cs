using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Simulation;

/// <summary>
/// The luck of each activity and event in each run, as a share from 0 to 1. It depends on nothing else, so that plans
/// can be compared on the same luck, and threads change no result.
/// </summary>
/// <param name="Seed">The caller's seed.</param>
/// <param name="Series">Draws of different series are independent.</param>
internal readonly record struct Draws(uint Seed, int Series = 0)
{
    public void Fill(Span<double> shares, Span<double> ofEvents, int run, double correlation)
    {
        var mixer = new Rng(((ulong)Seed << 32) | (uint)Series);
        var rng = new Rng((((ulong)mixer.Next() << 32) | mixer.Next()) + (ulong)run);

        // Two activities that both take the run's common luck move together, and otherwise not at all.
        var (common, chance) = (rng.Uniform(), Math.Sqrt(correlation));
        foreach (ref var share in shares)
        {
            share = chance > 0 && rng.Chance(chance) ? common : rng.Uniform();
        }

        foreach (ref var share in ofEvents)
        {
            share = rng.Uniform();
        }
    }
}
