using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Iterated descent in the shift neighbourhood, for an instance with no renewable resources. When it is stuck, it goes
/// back to its best schedule and makes one move with blurred costs.
/// </summary>
internal sealed class TimeCostSearch
{
    /// <summary>After so many moves that gain nothing it is stuck.</summary>
    private const int Patience = 30;

    /// <summary>The mean share by which differences of cost are blurred.</summary>
    private const double Noise = 0.8;

    private const int MaxRepairs = 2;

    private readonly PricedScheme scheme;
    private readonly ShiftNeighbourhood neighbourhood;
    private readonly WorkCounter work;
    private Solution current;
    private int idleMoves;
    private Rng rng;

    /// <summary>Begins from the rounded relaxation.</summary>
    public TimeCostSearch(Instance instance, Relaxation relaxation, WorkCounter work, ulong seed)
    {
        (scheme, this.work, rng) = (new(instance, work), work, new(seed));
        neighbourhood = new(instance, relaxation, rng.Next());
        scheme.Round(relaxation);
        var rounded = Solution.Of(scheme.Schedule);
        scheme.Justify(relaxation, priceShare: 0.5);
        Best = current = rounded.Or(Solution.Of(scheme.Schedule));
    }

    public Solution Best { get; private set; }

    /// <summary>Goes on from another schedule, if that is better than the best.</summary>
    public void Consider(Slot[] slots)
    {
        scheme.Decode(slots);
        if (Solution.Of(scheme.Schedule) is var other && other.Beats(Best))
        {
            (Best, current, idleMoves) = (other, other, 0);
        }
    }

    public void Move()
    {
        var isKick = idleMoves >= Patience;
        current = isKick ? Best : current;
        var noise = isKick ? Noise * rng.Exponential() : 0;
        var next = Neighbour(current, noise);

        // In a large project some dropped link is nearly always broken. Mending it keeps the gains made elsewhere.
        for (var i = 0; i < MaxRepairs && next.Overrun > current.Overrun && next.Cost < current.Cost; i++)
        {
            next = Neighbour(next, noise: 0);
        }

        idleMoves = isKick || next.Beats(current) ? 0 : idleMoves + 1;
        current = isKick ? next : next.Or(current);
        Best = current.Or(Best);
    }

    private Solution Neighbour(Solution from, double noise)
    {
        scheme.Decode(neighbourhood.Propose(from.Slots, noise, work));
        return Solution.Of(scheme.Schedule);
    }
}
