using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// Finds the best of many ready activities without ranking them all, by branch and bound over a
/// <see cref="DemandTree"/>. Each pair has a ceiling, such that no activity outranks all the ceilings of its eligible
/// pairs, and each node has the highest ceiling beneath it.
/// </summary>
internal sealed class RankIndex
{
    private readonly RuleInputs inputs;
    private readonly Priorities priorities;
    private readonly int[] free;
    private readonly DemandTree tree;
    private readonly double[] meanCostCeilings;
    private readonly Rank[] pairCeilings;
    private readonly Rank[] nodeCeilings;

    // Ceilings are loosest when every mode fits, but priorities are then fixed, so a plain heap serves. Activities
    // that have left are dropped as they reach its top.
    private readonly PriorityQueue<int, Rank> whenAllFit = new(Rank.BestFirst);
    private readonly int[] greatestDemands;

    // The union scheme's ceilings are static costs, and all grow by one factor as time goes back.
    private double scale;
    private Rank best;

    public RankIndex(RuleInputs inputs, Priorities priorities, int[] free, CancellationToken cancellation)
    {
        (this.inputs, this.priorities, this.free) = (inputs, priorities, free);
        tree = new(inputs, cancellation);
        meanCostCeilings = new double[inputs.Pairs.Items.Length];
        greatestDemands = new int[free.Length];
        var room = new int[free.Length];
        for (var p = 0; p < meanCostCeilings.Length; p++)
        {
            cancellation.ThrowIfCancellationRequested();
            meanCostCeilings[p] = MeanCostCeiling(inputs.Pairs.Item(p), room);
            foreach (var (k, amount) in inputs.Pairs.Item(p).Needs.Renewable)
            {
                greatestDemands[k] = Math.Max(greatestDemands[k], amount);
            }
        }

        (pairCeilings, nodeCeilings) = (new Rank[inputs.Pairs.Items.Length], new Rank[tree.Nodes.Length]);
        Clear();
    }

    public void Clear()
    {
        whenAllFit.Clear();
        pairCeilings.AsSpan().Fill(Rank.None);
        nodeCeilings.AsSpan().Fill(Rank.None);
    }

    public void Add(int j)
    {
        for (var p = inputs.Pairs.First(j); p < inputs.Pairs.End(j); p++)
        {
            Raise(p, CeilingOf(p));
        }

        if (priorities.Rule.ActivityRule is { } rule)
        {
            whenAllFit.Enqueue(j, new(priorities.Priority(rule, j, inputs.Costs[j].Mean), j));
        }
    }

    public void Remove(int j)
    {
        for (var p = inputs.Pairs.First(j); p < inputs.Pairs.End(j); p++)
        {
            Withdraw(p);
        }
    }

    public Rank Best()
    {
        for (var allFit = AllFit(); allFit && whenAllFit.TryPeek(out var j, out var rank); whenAllFit.Dequeue())
        {
            if (!pairCeilings[inputs.Pairs.First(j)].IsNone)
            {
                return rank;
            }
        }

        (best, scale) = (Rank.None, priorities.Rule.ActivityRule is null ? priorities.HoldingFactor : 1);
        Search(DemandTree.Root);
        return best;
    }

    private bool AllFit()
    {
        var k = 0;
        while (k < free.Length && free[k] >= greatestDemands[k])
        {
            k++;
        }

        return k == free.Length;
    }

    private Rank CeilingOf(int p)
    {
        var j = inputs.Pairs.Item(p).Activity;
        return priorities.Rule.ActivityRule is { } rule
            ? new(priorities.Priority(rule, j, meanCostCeilings[p]), j)
            : new(-inputs.Pairs.Item(p).Cost, j);
    }

    /// <summary>
    /// The most that the eligible modes can cost on average while this is the dearest of them. Those that demand no
    /// more than it does are sure to be eligible too.
    /// </summary>
    private double MeanCostCeiling(in CompiledMode pair, int[] room)
    {
        foreach (var (k, amount) in pair.Needs.Renewable)
        {
            room[k] = amount;
        }

        var (count, sum) = (0, 0.0);
        foreach (ref readonly var other in inputs.Pairs[pair.Activity])
        {
            if (other.Cost <= pair.Cost)
            {
                count++;
                sum += RuleInputs.Fits(other.Needs.Renewable, room) ? other.Cost : pair.Cost;
            }
        }

        Array.Clear(room);
        return sum / count;
    }

    private bool MayWin(Rank ceiling) =>
        !ceiling.IsNone && new Rank(ceiling.Value * scale, ceiling.Activity).Beats(best);

    private void Search(int position)
    {
        ref readonly var node = ref tree.Nodes[position];
        if (!MayWin(nodeCeilings[position]) || !RuleInputs.Fits(tree.LeastDemandsOf(node), free))
        {
            return;
        }

        if (node.IsLeaf)
        {
            SearchLeaf(node);
            return;
        }

        var higher = nodeCeilings[node.Left + 1].Beats(nodeCeilings[node.Left]) ? 1 : 0;
        Search(node.Left + higher);
        Search(node.Left + 1 - higher);
    }

    private void SearchLeaf(in DemandTree.Node leaf)
    {
        foreach (var p in tree.PairsOf(leaf))
        {
            if (MayWin(pairCeilings[p]) && priorities.IsEligible(inputs.Pairs.Item(p)) &&
                priorities.RankOf(pairCeilings[p].Activity) is var rank && rank.Beats(best))
            {
                best = rank;
            }
        }
    }

    private void Raise(int p, Rank ceiling)
    {
        pairCeilings[p] = ceiling;
        for (var node = tree.LeafOf(p); node >= 0 && ceiling.Beats(nodeCeilings[node]); node = tree.ParentOf(node))
        {
            nodeCeilings[node] = ceiling;
        }
    }

    private void Withdraw(int p)
    {
        var j = inputs.Pairs.Item(p).Activity;
        pairCeilings[p] = Rank.None;
        for (var node = tree.LeafOf(p); node >= 0 && nodeCeilings[node].Activity == j; node = tree.ParentOf(node))
        {
            nodeCeilings[node] = HighestBeneath(tree.Nodes[node]);
        }
    }

    private Rank HighestBeneath(in DemandTree.Node node)
    {
        if (!node.IsLeaf)
        {
            var (left, right) = (nodeCeilings[node.Left], nodeCeilings[node.Left + 1]);
            return right.Beats(left) ? right : left;
        }

        var highest = Rank.None;
        foreach (var p in tree.PairsOf(node))
        {
            highest = pairCeilings[p].Beats(highest) ? pairCeilings[p] : highest;
        }

        return highest;
    }
}
