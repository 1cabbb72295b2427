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

    private readonly PricedScheme scheme;
    private readonly ShiftNeighbourhood neighbourhood;
    private readonly WorkCounter work;
    private Candidate current;
    private int idleMoves;
    private Rng rng;

    /// <summary>Begins from the rounded relaxation.</summary>
    public TimeCostSearch(Instance instance, Relaxation relaxation, WorkCounter work, ulong seed)
    {
        (scheme, this.work, rng) = (new(instance, work), work, new(seed));
        neighbourhood = new(instance, relaxation, rng.Next());
        scheme.Round(relaxation);
        Best = current = Candidate.Of(scheme.Schedule);
    }

    public Candidate Best { get; private set; }

    /// <summary>Goes on from another schedule, if that is better than the best.</summary>
    public void Consider(Slot[] slots, int handover)
    {
        scheme.Decode(slots, handover);
        if (Candidate.Of(scheme.Schedule) is var other && other.Beats(Best))
        {
            (Best, current, idleMoves) = (other, other, 0);
        }
    }

    public void Move()
    {
        var isKick = idleMoves >= Patience;
        current = isKick ? Best : current;
        var noise = isKick ? Noise * rng.Exponential() : 0;
        scheme.Decode(neighbourhood.Propose(current.Slots, noise, work), neighbourhood.Handover);
        var next = Candidate.Of(scheme.Schedule);
        idleMoves = isKick || next.Beats(current) ? 0 : idleMoves + 1;
        current = isKick ? next : next.Or(current);
        Best = current.Or(Best);
    }
}
