using System.Runtime.InteropServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// A k-d tree that keeps pairs of like demands together. Each node knows the least that any of its pairs demands, so a
/// search can pass over a whole branch that does not fit.
/// </summary>
internal sealed class DemandTree
{
    public const int Root = 0;

    private const int LeafSize = 8;

    private readonly RuleInputs inputs;
    private readonly CancellationToken cancellation;
    private readonly int[] pairs;
    private readonly int[] leaves;
    private readonly int[] amounts;
    private readonly List<Node> nodes = [default];
    private readonly List<Demand> leastDemands = [];

    public DemandTree(RuleInputs inputs, CancellationToken cancellation)
    {
        (this.inputs, this.cancellation) = (inputs, cancellation);
        pairs = [.. Enumerable.Range(0, inputs.Pairs.Items.Length)];
        (leaves, amounts) = (new int[pairs.Length], new int[pairs.Length]);
        Build(Root, parent: -1, 0, pairs.Length, resource: 0);
    }

    public ReadOnlySpan<Node> Nodes => CollectionsMarshal.AsSpan(nodes);

    public int LeafOf(int pair) => leaves[pair];

    /// <summary>It is -1 for the root.</summary>
    public int ParentOf(int node) => Nodes[node].Parent;

    public ReadOnlySpan<int> PairsOf(in Node node) => new(pairs, node.FirstPair, node.PairCount);

    public ReadOnlySpan<Demand> LeastDemandsOf(in Node node) =>
        CollectionsMarshal.AsSpan(leastDemands).Slice(node.FirstDemand, node.DemandCount);

    /// <summary>
    /// Splits on each resource in turn. Pairs that are all alike have no resource, and are split in half.
    /// </summary>
    private void Build(int node, int parent, int first, int count, int? resource)
    {
        var (left, firstDemand) = (0, leastDemands.Count);
        if (count <= LeafSize)
        {
            leastDemands.AddRange(inputs.Pairs.Item(pairs[first]).Needs.Renewable);
            foreach (var pair in pairs.AsSpan(first, count))
            {
                leaves[pair] = node;
                KeepLeast(firstDemand, inputs.Pairs.Item(pair).Needs.Renewable);
            }
        }
        else
        {
            (var lower, resource) = resource is { } k ? Split(first, count, k) : (count / 2, null);
            left = nodes.Count;
            nodes.AddRange(default(Node), default(Node));
            Build(left, node, first, lower, resource);
            Build(left + 1, node, first + lower, count - lower, resource);
            firstDemand = leastDemands.Count;
            leastDemands.AddRange(LeastDemandsOf(nodes[left]));
            KeepLeast(firstDemand, LeastDemandsOf(nodes[left + 1]));
        }

        nodes[node] = new(parent, left, first, count, firstDemand, leastDemands.Count - firstDemand);
    }

    /// <summary>Puts first the pairs that demand less of the next resource in which they differ.</summary>
    private (int Lower, int? NextResource) Split(int first, int count, int resource)
    {
        var resources = inputs.Instance.Resources.Length;
        for (var k = resource; k < resource + resources; k++)
        {
            var (least, most) = ReadAmounts(first, count, k % resources);
            if (least < most)
            {
                return (Partition(first, count, least + ((most - least) / 2)), (k + 1) % resources);
            }
        }

        return (count / 2, null);
    }

    private (int Least, int Most) ReadAmounts(int first, int count, int resource)
    {
        int least = int.MaxValue, most = 0;
        for (var i = first; i < first + count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            amounts[i] = Needs.AmountOf(inputs.Pairs.Item(pairs[i]).Needs.Renewable, resource);
            (least, most) = (Math.Min(least, amounts[i]), Math.Max(most, amounts[i]));
        }

        return (least, most);
    }

    private int Partition(int first, int count, int pivot)
    {
        var end = first;
        for (var i = first; i < first + count; i++)
        {
            if (amounts[i] <= pivot)
            {
                (pairs[i], pairs[end]) = (pairs[end], pairs[i]);
                end++;
            }
        }

        return end - first;
    }

    /// <summary>Lowers the demands at the end of the list to others, and drops those that reach 0.</summary>
    private void KeepLeast(int first, ReadOnlySpan<Demand> others)
    {
        cancellation.ThrowIfCancellationRequested();
        var end = first;
        for (var i = first; i < leastDemands.Count; i++)
        {
            var (k, amount) = leastDemands[i];
            if (Math.Min(amount, Needs.AmountOf(others, k)) is > 0 and var least)
            {
                leastDemands[end++] = new(k, least);
            }
        }

        CollectionsMarshal.SetCount(leastDemands, end);
    }

    /// <summary>A node's children are at <c>Left</c> and the position after it.</summary>
    public readonly record struct Node(
        int Parent, int Left, int FirstPair, int PairCount, int FirstDemand, int DemandCount)
    {
        public bool IsLeaf => Left == 0;
    }
}
