using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Solving;

/// <summary>Hire and maximum lags, mixed with everything else.</summary>
public sealed class TimingSearchTests
{
    [Fact]
    public void Auto_equals_brute_force_and_the_search_nearly_always_does()
    {
        var (possible, missed) = (0, new List<string>());
        Oracle.ForSeeds(300, TinyProject.DrawTimed, truth =>
        {
            foreach (var objective in Enum.GetValues<Objective>())
            {
                var (project, optimum) = (truth.Project, truth.Optimum(objective));
                var proven = Solve(project, new() { Objective = objective });
                Oracle.AssertProven(project, objective, optimum, proven.Status, proven.Schedule, proven.LowerBound);
                var found = Solve(project, new() { Objective = objective, Method = Method.Search });
                if (found.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
                {
                    Oracle.AssertProven(project, objective, optimum, found.Status, found.Schedule, found.LowerBound);
                }

                Assert.False(found.LowerBound > optimum * (1 + 1e-9));
                possible += optimum is null ? 0 : 1;
                if (optimum is not null && !(found.Value <= optimum * (1 + 1e-9)))
                {
                    missed.Add($"seed {truth.Seed}, {objective}: {found.Value} for {optimum}");
                }
            }
        });

        Assert.InRange(possible, 150, int.MaxValue);
        Assert.True(missed.Count <= possible / 25, $"Of {possible}, it missed:\n{string.Join('\n', missed)}");
    }

    [Fact]
    public void Proofs_hold_with_overlaps_and_with_stays_and_lags_from_the_past() =>
        Oracle.ForSeeds(200, DrawWithPastAndOverlaps, truth => Assert.All(Enum.GetValues<Objective>(), objective =>
        {
            var nodes = new OverlapNodes(truth.Project);
            var result = nodes.Strip(Solve(nodes.Project, new() { Objective = objective }), objective);

            Oracle.AssertProven(
                truth.Project, objective, truth.Optimum(objective), result.Status, result.Schedule, result.LowerBound);
        }));

    [Fact]
    public void Every_valid_schedule_is_priced_and_accepted_as_brute_force_has_it()
    {
        var count = 0;
        foreach (var project in Enumerable.Range(0, 150).Select(TinyProject.DrawTimed))
        {
            _ = new BruteForce(project, (schedule, cost, _) =>
            {
                if (count++ % 7 == 0)
                {
                    Assert.Empty(Checker.Check(project, schedule));
                    Assert.Equal(cost, Objective.Cost.ValueOf(project, schedule), 1e-6);
                }
            });
        }

        Assert.InRange(count, 5_000, int.MaxValue);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_large_plan_saves_on_hire_and_keeps_its_maximum_lags_alike_each_time(int threads)
    {
        var plain = new ContractorPlan(300) { CrewShare = 1, Slack = 0.8 }.Build();
        var options = new SolveOptions { Effort = 0.05, Threads = threads };
        var unaware = Solve(plain, options).Schedule!;
        var price = Objective.Cost.ValueOf(plain, unaware) / 10 / plain.Resources.Sum(crew => (double)crew.Capacity);
        var project = MaxLagPlan.Of(plain, unaware, every: 8) with
        {
            Resources = [.. plain.Resources.Select(crew =>
                crew with { Hire = new(price, 3 * price / plain.Calendar.Worked(unaware.Finish(plain))) })],
        };

        var result = Solve(project, options);

        Assert.NotEmpty(Checker.Check(project, unaware));
        Assert.Empty(Checker.Check(project, result.Schedule!));
        Assert.InRange(Pricing.Of(project, result.Schedule!).Idle, 0, 0.9 * Pricing.Of(project, unaware).Idle);
        Assert.InRange(result.Value!.Value, result.LowerBound!.Value, Objective.Cost.ValueOf(project, unaware));
        Assert.Equal(result.Schedule!.Assignments, Solve(project, options).Schedule!.Assignments);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_few_tight_maximum_lags_cost_a_large_plan_little(bool hasPins)
    {
        var plain = new ContractorPlan(400) { CrewShare = 1, Slack = 0.5 }.Build();
        var options = new SolveOptions { Effort = 0.05 };
        var known = Solve(plain, options);
        var project = MaxLagPlan.Of(plain, known.Schedule!, every: 10);
        var late = MaxLagPlan.Late(plain, known.Schedule!);
        var pinned = project.Activities.SelectMany(one => one.MaxLags, (_, lag) => lag.Other).Take(hasPins ? 10 : 0);
        foreach (var j in pinned.ToList())
        {
            var activity = project.Activities[j] with { PinnedStart = late[j].Start, PinnedMode = late[j].Mode };
            project = project with { Activities = project.Activities.SetItem(j, activity) };
        }

        var result = Solve(project, options with { Seed = 2 });

        Assert.Empty(Checker.Check(project, late));
        Assert.InRange(result.Value!.Value, result.LowerBound!.Value, 1.02 * known.Value!.Value);
    }

    [Fact]
    public void A_baseline_may_use_a_mode_that_the_maximum_lags_rule_out()
    {
        // The pour may start at most 1 before the delivery ends, which leaves no time to cure slowly.
        var pour = Work(Way(1, cost: 50), Way(5, cost: 10));
        var delivery = Work(Way(4)) with { MaxLags = [new(0, LinkType.StartToFinish, 1)] };
        var project = Plan([], pour, delivery) with { Deadline = 6, HoldingRate = 0, IsPlacedEarly = true };

        var result = Solve(project, new() { Baseline = [new(1, 0), new(0, 0)] });

        Assert.Equal((SolveStatus.Optimal, 60), (result.Status, result.Value));
    }

    [Fact]
    public void A_large_plan_that_is_placed_early_keeps_its_cheap_modes_while_it_is_shortened()
    {
        var crowded = new ContractorPlan(600) { Shape = NetworkShape.Tangled, CrewShare = 0.05 };
        var plain = crowded.Build() with { Deadline = null, IsPlacedEarly = true };
        var options = new SolveOptions { Effort = 0.05 };
        var known = Solve(plain, options);
        var project = MaxLagPlan.Of(plain, known.Schedule!, every: 10);
        var first = project.Activities[0] with { LatestFinish = 100_000 };

        var result = Solve(project with { Activities = project.Activities.SetItem(0, first) }, options);

        Assert.Equal((SolveStatus.Optimal, known.Value), (result.Status, result.Value));
    }

    private static Project DrawWithPastAndOverlaps(int seed)
    {
        var (project, random) = (TinyProject.DrawTimed(seed), new Random(seed));
        Resource WithPast(Resource crew) => crew.Hire is not { Lot: var lot } hire || seed % 2 == 0 ? crew : crew with
        {
            Hire = hire with { Free = random.Next(3), Past = [new(lot, new(0, 2)), new(lot, new(1, 2))], PastWork = 2 },
        };
        MaxLag FromThePast(MaxLag lag) => random.Next(4) == 0 ? lag with { Since = random.Next(4) } : lag;
        Link WithOverlaps(Link link) => link.Percent == 0 && random.Next(2) == 0
            ? link with { Overlaps = [new(1, random.Next(9)), new(2, random.Next(20))] }
            : link;
        return project with
        {
            Resources = [.. project.Resources.Select(WithPast)],
            Activities = [.. project.Activities.Select(activity => activity with
            {
                MaxLags = [.. activity.MaxLags.Select(FromThePast)],
                Links = [.. activity.Links.Select(WithOverlaps)],
            })],
        };
    }

    private static SolveResult Solve(Project project, SolveOptions options) =>
        new Solver(CpSat.Solve).Solve(project, options, SolveObserver.None, TestContext.Current.CancellationToken);
}
