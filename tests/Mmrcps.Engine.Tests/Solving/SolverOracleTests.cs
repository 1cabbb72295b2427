using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Solving;

/// <summary>The whole solver against brute force, and on the cases that other solvers have got wrong.</summary>
public sealed class SolverOracleTests
{
    private static readonly Dictionary<string, (Project Project, int? Makespan, CauseKind? Cause)> Awkward = new()
    {
        ["everything pinned"] = (
            Plan([Crew(2)], Work(Way(2, 2), Way(1, 1)) with { PinnedStart = 0, PinnedMode = 0 },
                Work(Way(3, 1)).After(0) with { PinnedStart = 4 }),
            7, null),
        ["pins that conflict"] = (
            Plan([Crew(2)], Work(Way(2, 2)) with { PinnedStart = 0 }, Work(Way(3, 1)) with { PinnedStart = 1 }), null,
            CauseKind.Overload),
        ["a milestone above the capacity"] =
            (Plan([Crew(2)], Work(Way(2, 2)), Work(Way(0, 9)).After(0, LinkType.StartToStart, 1)), 2, null),
        ["no capacity for a while"] =
            (Plan([Crew(2, new(1, 0), new(5, 2))], Work(Way(2, 1)), Work(Way(1, 2))), 7, null),
        ["a mode that fits nowhere"] = (Plan([Crew(2)], Work(Way(1, 3, cost: 1), Way(4, 2))), 4, null),
        ["a successor that starts first"] = (
            Plan([], Work(Way(2)) with { EarliestStart = 3 },
                Work(Way(5)).After(0, LinkType.StartToStart, -3) with { LatestFinish = 5 }), 5, null),
        ["too few partners"] = (
            Plan([], Work(Bid(0)), Work(Bid(1))) with { Partners = Partners(2), MaxPartners = 1 }, null,
            CauseKind.PartnerCap),
    };

    public static TheoryData<string> AwkwardCases => [.. Awkward.Keys];

    [Theory]
    [InlineData(nameof(Method.Auto))]
    [InlineData(nameof(Method.Exact))]
    public void Status_and_optimum_equal_brute_force(string method) => Oracle.ForSeeds(300, (truth, objective) =>
    {
        var result = Solve(truth.Project, Enum.Parse<Method>(method), objective);
        Oracle.AssertProven(
            truth.Project, objective, truth.Optimum(objective), result.Status, result.Schedule, result.LowerBound);
        Assert.Equal(result.Schedule is null, result.Cause is not null);
        if (result.Schedule is not { } schedule)
        {
            return;
        }

        if (objective == Objective.Makespan)
        {
            Assert.Equal(truth.CostOfShortest!.Value, Objective.Cost.ValueOf(truth.Project, schedule), 1e-3);
        }
        else if (truth.Project.IsPlacedEarly)
        {
            Assert.Equal(truth.FinishOfCheapest, schedule.Finish(truth.Project));
        }
        else if (new Instance(truth.Project).IsFreeToShift)
        {
            Assert.Equal(truth.Project.Deadline ?? 0,
                truth.Project.Deadline is null ? schedule.Start() : schedule.Finish(truth.Project));
        }
    });

    [Fact]
    public void The_search_claims_nothing_false_and_nearly_always_finds_the_optimum()
    {
        var (possible, missed) = (0, new List<string>());
        Oracle.ForSeeds(600, (truth, objective) =>
        {
            var (result, optimum) = (Solve(truth.Project, Method.Search, objective), truth.Optimum(objective));
            if (result.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            {
                Oracle.AssertProven(
                    truth.Project, objective, optimum, result.Status, result.Schedule, result.LowerBound);
            }
            else if (result.Schedule is { } schedule)
            {
                Assert.Empty(Checker.Check(truth.Project, schedule));
                Assert.InRange(
                    optimum!.Value, result.LowerBound!.Value, objective.ValueOf(truth.Project, schedule) * (1 + 1e-12));
            }

            possible += optimum is null ? 0 : 1;
            if (optimum is not null && !(result.Value <= optimum * (1 + 1e-9)))
            {
                missed.Add($"seed {truth.Seed}, {objective}: {result.Value} for {optimum}");
            }
        });
        Assert.True(
            missed.Count <= possible / 50, $"Of {possible}, missed {missed.Count}:\n{string.Join('\n', missed)}");
    }

    [Theory]
    [MemberData(nameof(AwkwardCases))]
    public void An_awkward_case_has_the_right_answer(string name)
    {
        var (project, makespan, cause) = Awkward[name];
        var truth = new BruteForce(project);
        Assert.Equal(makespan, truth.Makespan);
        foreach (var objective in Enum.GetValues<Objective>())
        {
            Assert.All([Method.Auto, Method.Exact], method =>
            {
                var result = Solve(project, method, objective);
                Oracle.AssertProven(
                    project, objective, truth.Optimum(objective), result.Status, result.Schedule, result.LowerBound);
                Assert.Equal(cause, result.Cause?.Kind);
            });
            Assert.Equal(truth.Optimum(objective) ?? -1, Solve(project, Method.Search, objective).Value ?? -1, 1e-9);
        }
    }

    private static SolveResult Solve(Project project, Method method, Objective objective) =>
        new Solver(CpSat.Solve).Solve(
            project,
            new() { Method = method, Objective = objective },
            SolveObserver.None,
            TestContext.Current.CancellationToken);
}
