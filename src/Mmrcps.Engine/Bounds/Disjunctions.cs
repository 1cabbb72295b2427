using System.Numerics;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using static Mmrcps.Engine.Bounds.LagGraph;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Two activities form a disjunction if they need more of a resource together than it ever has, so one must come after
/// the other. Where maximum lags rule one order out, the other holds like a link. Where they rule both out, there is no
/// schedule.
/// </summary>
internal sealed class Disjunctions
{
    /// <summary>How many distances may be updated in all. That suits a structure of about 250 activities.</summary>
    private const long MostWork = 250_000_000;

    // Activities are numbered as in the structure. distances[a][b] is the least time from event a to event b.
    private readonly double[][] distances;
    private long workLeft;

    private Disjunctions(Instance instance, int[] members, long work)
    {
        var numbers = members.Index().ToDictionary(member => member.Item, member => member.Index);
        var count = 2 * members.Length;
        (distances, workLeft) = (new double[count][], work);
        for (var a = 0; a < count; a++)
        {
            distances[a] = new double[count];
            Array.Fill(distances[a], double.NegativeInfinity);
            distances[a][a] = 0;
        }

        foreach (var step in members.SelectMany(j => Into(instance, j)))
        {
            if (numbers.ContainsKey(ActivityOf(step.From)))
            {
                ref var distance = ref distances[Own(step.From)][Own(step.To)];
                distance = Math.Max(distance, step.Length);
            }
        }

        // This is Floyd and Warshall's method.
        for (var via = 0; via < count; via++)
        {
            AddStep(via, via);
        }

        int Own(int @event) => StartOf(numbers[ActivityOf(@event)]) + (@event % 2);
    }

    /// <summary>
    /// Maximum lags can force two activities to overlap only if they lie on one cycle, so each cycle structure is tried
    /// alone.
    /// </summary>
    public static Cause? Find(Instance instance)
    {
        if (instance.MaxLags is null)
        {
            return null;
        }

        var structureOf = CycleStructures.Number(instance.Network.With(instance.MaxLags));
        var work = MostWork;
        var structures = Enumerable.Range(0, instance.Count).GroupBy(j => structureOf[j], (_, all) => all.ToArray());
        foreach (var members in structures.Where(members => members.Length > 1).OrderBy(members => members.Length))
        {
            if (Math.Pow(2 * members.Length, 3) < work && PairsAmong(instance, members) is { Count: > 0 } pairs)
            {
                var disjunctions = new Disjunctions(instance, members, work);
                if (disjunctions.FindUnorderable(pairs) is { } pair)
                {
                    return Describe(instance, members, pair);
                }

                work = disjunctions.workLeft;
            }
        }

        return null;
    }

    private static Cause Describe(Instance instance, int[] members, Pair pair) => new(CauseKind.Conflict)
    {
        Activities = [members[pair.One], members[pair.Other]],
        Resource = pair.Resource,
        Constraints =
        [
            .. members.Where(j => !instance.MaxLags!.Successors[j].IsEmpty)
                .Select(j => new Constraint(ConstraintKind.MaxLags, j)),
            .. Constraints.PinnedModes(instance, members),
        ],
    };

    /// <summary>Work on a calendar of its own is left out, since other work may fit into its days off.</summary>
    private static List<Pair> PairsAmong(Instance instance, int[] members)
    {
        var uses =
            from member in members.Index()
            let modes = instance.Modes[member.Item].ToArray()
            where modes.All(mode => mode.Duration > 0 && mode.Calendar == instance.Calendar)
            from demand in modes[0].Needs.Renewable.ToArray()
            group (member.Index, Amount: modes.Min(mode => (long)mode.Needs.AmountOf(demand.Resource)))
                by demand.Resource;
        return
        [
            .. from users in uses
               let capacity = instance.Resources[users.Key].Peak
               from one in users
               from other in users
               where one.Index < other.Index && one.Amount + other.Amount > capacity
               select new Pair(one.Index, other.Index, users.Key),
        ];
    }

    /// <summary>
    /// Orders each pair that has only one order left, until nothing changes. Returns a pair that has no order left, if
    /// there is one.
    /// </summary>
    private Pair? FindUnorderable(List<Pair> pairs)
    {
        for (var before = long.MaxValue; workLeft > 0 && workLeft < before;)
        {
            before = workLeft;
            foreach (var pair in pairs)
            {
                var (mayLead, mayFollow) = (MayPrecede(pair.One, pair.Other), MayPrecede(pair.Other, pair.One));
                if (!mayLead && !mayFollow)
                {
                    return pair;
                }

                var (first, second) = mayLead ? (pair.One, pair.Other) : (pair.Other, pair.One);
                if (mayLead != mayFollow && distances[FinishOf(first)][StartOf(second)] < 0 && workLeft > 0)
                {
                    AddStep(FinishOf(first), StartOf(second));
                }
            }
        }

        return null;
    }

    private bool MayPrecede(int first, int second) => distances[StartOf(second)][FinishOf(first)] <= 0;

    /// <summary>
    /// Updates the distances for a step of length 0 from one event to another. With the same event for both, it is one
    /// round of Floyd and Warshall.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStep(int from, int to)
    {
        var onward = distances[to];
        foreach (var row in distances)
        {
            var (reach, b) = (row[from], 0);
            if (double.IsNegativeInfinity(reach) || (from != to && reach <= row[to]))
            {
                continue;
            }

            for (; b <= row.Length - Vector<double>.Count; b += Vector<double>.Count)
            {
                var through = new Vector<double>(onward, b) + new Vector<double>(reach);
                Vector.MaxNative(new Vector<double>(row, b), through).CopyTo(row, b);
            }

            for (; b < row.Length; b++)
            {
                row[b] = Math.Max(row[b], reach + onward[b]);
            }

            workLeft -= row.Length;
        }
    }

    private readonly record struct Pair(int One, int Other, int Resource);
}
