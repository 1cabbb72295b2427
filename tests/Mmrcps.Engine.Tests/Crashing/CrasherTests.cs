using Microsoft.Extensions.Time.Testing;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Primitives;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Crashing;

public sealed class CrasherTests
{
    [Fact]
    public void The_bound_never_exceeds_the_optimum_and_keeps_the_modes_of_one() => Oracle.ForSeeds(1_500, truth =>
    {
        if (truth.Cost is { } optimum && Start(truth.Project).Crasher.Bound is var bound)
        {
            var kept = bound.Under(optimum);
            var best = double.PositiveInfinity;
            _ = new BruteForce(truth.Project, (schedule, cost, _) =>
                best = cost < best && Slot.AllOf(kept, schedule) is not null ? cost : best);

            Assert.True(bound.Value <= optimum, $"{bound.Value} is above {optimum}");
            Assert.Equal(optimum, best, 1e-9);
        }
    });

    [Fact]
    public void What_it_takes_for_valid_passes_the_checker_at_that_cost_and_is_mostly_the_optimum()
    {
        var (solvable, reached) = (0, 0);
        Oracle.ForSeeds(1_500, truth =>
        {
            if (Reduction.Refutes(new(truth.Project)))
            {
                return;
            }

            var (crasher, reduction, budget) = Start(truth.Project);
            for (var i = 0; i < 4; i++)
            {
                crasher.Step(budget);
            }

            solvable += truth.Cost is null ? 0 : 1;
            if (crasher.Best.IsValid)
            {
                var schedule = Slot.ToSchedule(reduction.Instance, crasher.Best.Slots);
                Assert.Empty(Checker.Check(truth.Project, schedule));
                Assert.Equal(Objective.Cost.ValueOf(truth.Project, schedule), crasher.Best.Cost, 1e-9);
                reached += crasher.Best.Cost <= truth.Cost * (1 + 1e-9) ? 1 : 0;
            }
        });

        Assert.InRange(reached, 0.8 * solvable, solvable);
    }

    [Fact]
    public void A_pass_whose_time_is_up_searches_far_less_for_room_and_is_still_valid()
    {
        var project = new RandomProject(4_000) { Shape = NetworkShape.Wide }.Build();
        var instance = Reduction.Of(new(project), Objective.Cost).Instance;
        var slots = Start(project).Crasher.Best.Slots;

        long Shortages(TimeSpan time)
        {
            var work = new WorkCounter();
            var scheme = new PricedScheme(instance, work)
            {
                Budget = new(work, null, new FakeTimeProvider(), time, CancellationToken.None),
            };
            scheme.Decode(slots);
            Assert.Empty(Checker.Check(project, Slot.ToSchedule(instance, [.. scheme.Schedule.Slots])));
            return scheme.Schedule.Shortages;
        }

        Assert.InRange(Shortages(TimeSpan.FromSeconds(-1)), 1, Shortages(TimeSpan.FromSeconds(1)) / 4);
    }

    [Fact]
    public void A_series_parallel_graph_is_solved_exactly()
    {
        // A square with one diagonal. Shifts are limited to two steps, so that all can be listed.
        (int From, int To)[] edges = [(0, 1), (2, 1), (2, 3), (0, 3), (2, 0), (1, 0)];
        int[] range = [.. Enumerable.Range(-4, 9)];
        for (var seed = 0; seed < 200; seed++)
        {
            var (random, graph) = (new Random(seed), new EventGraph(4));
            var costs =
                Array.ConvertAll(edges, _ => Enumerable.Range(-2, 5).ToDictionary(x => x, _ => random.Next(50)));
            graph.Clear();
            foreach (var (edge, cost) in edges.Zip(costs))
            {
                graph.NextCost.Clear();
                cost.ToList().ForEach(entry => graph.NextCost.Allow(entry.Key, entry.Key, entry.Value));
                graph.Add(edge.From, edge.To);
            }

            int Total(int[] shifts) =>
                edges.Select((e, i) => costs[i].GetValueOrDefault(shifts[e.To] - shifts[e.From], 1_000)).Sum();

            var found = new SeriesParallelSolver(graph, (ulong)seed).Solve(slack: 5, softness: 1).ToArray();

            Assert.Equal(
                (from a in range from b in range from c in range select Total([0, a, b, c])).Min(), Total(found));
        }
    }

    private static (Crasher Crasher, Reduction Reduction, SearchBudget Budget) Start(Project project)
    {
        var (reduction, budget) =
            (Reduction.Of(new(project), Objective.Cost), new SearchBudget(new WorkCounter(), 1 << 30));
        return (new(reduction, budget, seed: 1, _ => { }), reduction, budget);
    }
}
