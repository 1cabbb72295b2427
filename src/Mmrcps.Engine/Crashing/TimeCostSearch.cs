using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Iterated descent in the shift neighbourhood, for an instance with no renewable resources. When it is stuck, it goes
/// back to its best schedule and makes one move with blurred costs.
/// </summary>
/// <remarks>
/// With calendars, lengths change as work shifts, so most moves come out a little too long and must be mended. The
/// relaxation also settles more slowly there, so it is run further whenever the search is stuck.
/// </remarks>
internal sealed class TimeCostSearch
{
    /// <summary>After so many moves that gain nothing it is stuck.</summary>
    private const int Patience = 30, PatienceWithCalendars = 8;

    /// <summary>The mean share by which differences of cost are blurred.</summary>
    private const double Noise = 0.8, CoarseNoise = 0.3;

    /// <summary>The share of kicks that are coarse. Their rounding needs the mending that calendars have.</summary>
    private const double CoarseShare = 0.6;

    private const int MaxRepairs = 2, MaxRepairsWithCalendars = 4;

    private const int FurtherRounds = 200;

    private readonly PricedScheme scheme;
    private readonly ShiftNeighbourhood neighbourhood;
    private readonly Relaxation relaxation;
    private readonly WorkCounter work;
    private readonly bool hasCalendars;
    private Solution current;
    private int idleMoves;
    private Rng rng;

    /// <summary>Begins from the rounded relaxation.</summary>
    public TimeCostSearch(Instance instance, Relaxation relaxation, WorkCounter work, ulong seed)
    {
        (scheme, this.work, rng) = (new(instance, work), work, new(seed));
        (this.relaxation, hasCalendars) = (relaxation, instance.HasCalendars);
        neighbourhood = new(instance, relaxation, rng.Next());
        Best = current = Round();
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

    public void Move(SearchBudget budget)
    {
        var isKick = idleMoves >= (hasCalendars ? PatienceWithCalendars : Patience);
        var isCoarse = isKick && hasCalendars && rng.Chance(CoarseShare);
        if (isKick && hasCalendars && !isCoarse)
        {
            relaxation.Run(FurtherRounds, budget);
            Best = Best.Or(Round());
        }

        current = isKick ? Best : current;
        var noise = isKick ? (isCoarse ? CoarseNoise : Noise) * rng.Exponential() : 0;
        var next = Neighbour(current, noise, isCoarse);

        // In a large project some dropped link is nearly always broken. Mending it keeps the gains made elsewhere.
        var repairs = hasCalendars ? MaxRepairsWithCalendars : MaxRepairs;
        for (var i = 0; i < repairs && next.Overrun > current.Overrun && next.Cost < current.Cost; i++)
        {
            next = Neighbour(next, noise: 0, isCoarse: false);
        }

        if (hasCalendars && current.IsValid && next.Overrun > 0 && (isKick || next.Cost < current.Cost))
        {
            scheme.Mend(next.Slots, current.Slots);
            next = Solution.Of(scheme.Schedule);
        }

        idleMoves = isKick || next.Beats(current) ? 0 : idleMoves + 1;
        current = isKick ? next : next.Or(current);
        Best = current.Or(Best);
    }

    private Solution Round()
    {
        scheme.Round(relaxation);
        var rounded = Solution.Of(scheme.Schedule);
        scheme.Justify(relaxation, priceShare: 0.5);
        return rounded.Or(Solution.Of(scheme.Schedule));
    }

    private Solution Neighbour(Solution from, double noise, bool isCoarse)
    {
        scheme.Decode(neighbourhood.Propose(from.Slots, noise, isCoarse, work));
        return Solution.Of(scheme.Schedule);
    }
}
