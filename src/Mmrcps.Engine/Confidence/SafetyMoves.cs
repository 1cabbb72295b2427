using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Confidence;

/// <summary>Small changes to a plan. Each gives null if it finds nothing to change, or no valid schedule.</summary>
internal sealed class SafetyMoves(Instance instance, uint seed)
{
    private readonly BufferedScheme scheme = new(instance);
    private readonly ILookup<int, RiskEvent> threats = RiskEvent.DelayingEach(instance.Project);
    private Rng rng = new(seed);

    /// <summary>Changes some work on a chain that made a run late, given from its end back to its start.</summary>
    public BufferedPlan? Safer(BufferedPlan plan, List<int> chain)
    {
        var j = chain[rng.Below(chain.Count)];
        return rng.Below(5) switch
        {
            0 => Advance(plan, chain[^1]),
            1 => Advance(plan, j),
            _ => ChangeMode(plan, j, (own, other) => other.Duration < own.Duration || !IsAsRisky(own, other)),
        };
    }

    /// <summary>Gives any work a cheaper mode, a smaller buffer or a later place in the order.</summary>
    public BufferedPlan? Cheaper(BufferedPlan plan)
    {
        var j = rng.Below(instance.Count);
        var slot = plan.Slots[j];
        if (plan.Buffers[j] > 0 && rng.Chance(0.5))
        {
            return scheme.Build(plan.WithBuffer(j, plan.Finish - slot.Finish - Step(plan, j)), plan.Finish);
        }

        if (rng.Chance(0.25))
        {
            var later = slot with { Finish = slot.Finish + (3 * Step(plan, j)) };
            return scheme.Build(plan.With(j, later), plan.Finish, gain: 1);
        }

        return ChangeMode(plan, j, (own, other) => other.Cost < own.Cost);
    }

    private BufferedPlan? Advance(BufferedPlan plan, int j)
    {
        var moved = scheme.Build(plan.WithBuffer(j, plan.Finish - plan.Slots[j].Finish + Step(plan, j)), plan.Finish);
        return moved?.Finish <= plan.Finish ? moved : null;
    }

    private BufferedPlan? ChangeMode(BufferedPlan plan, int j, Func<CompiledMode, CompiledMode, bool> isWanted)
    {
        var (slot, own) = (plan.Slots[j], instance.Modes.Item(plan.Slots[j].Mode));
        var others = Enumerable.Range(instance.Modes.First(j), instance.Modes[j].Length)
            .Where(m => instance.Modes.Item(m) is var other && instance.Selectors.CanSwap(own, other) &&
                isWanted(own, other))
            .ToList();
        if (others.Count == 0)
        {
            return null;
        }

        // Of many modes, those of about the same length are the likeliest to pay.
        var (one, two) = (others[rng.Below(others.Count)], others[rng.Below(others.Count)]);
        var mode = Math.Abs(Saving(one)) <= Math.Abs(Saving(two)) ? one : two;
        return scheme.Build(plan.With(j, slot with { Mode = mode }), plan.Finish, Math.Max(0, Saving(mode)));

        int Saving(int m) => slot.Length - instance.Modes.Item(m).Timing.FirstFrom(slot.Start).Length;
    }

    /// <summary>A time in scale with an activity, whatever the length of a period.</summary>
    private int Step(BufferedPlan plan, int j) => 1 + rng.Below(1 + (plan.Slots[j].Length / 3));

    private bool IsAsRisky(CompiledMode one, CompiledMode other) =>
        instance.VariationOf(one).Range == instance.VariationOf(other).Range && threats[one.Activity].All(threat =>
            instance.IsStruck(one.Activity, one.Position, threat) ==
            instance.IsStruck(one.Activity, other.Position, threat));
}
