using System.Globalization;
using Mmrcps.Planning.Requests;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

/// <summary>A solve's proofs are about the very problem that Verify judges, from the contract's message on.</summary>
public sealed class ProofTests
{
    private static readonly Objective[] Objectives = [Objective.Cost, Objective.Makespan];

    private static readonly Func<int, int, Project>[] Draws =
        [RandomRequest.Draw, RandomRequest.DrawRecovery, RandomRequest.DrawTimed];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Status_and_optimum_equal_brute_force_on_what_verify_judges(int kind) => ForSeeds(300, seed =>
    {
        var project = Draws[kind](seed, 2 + (seed % 3));
        var truth = new BruteForce(new StatedSchedule(project, new(), new(), (_, _, _) => { }).Project);
        foreach (var objective in Objectives)
        {
            var result = ResultOf(new() { Project = project, Options = new() { Objective = objective } });

            Assert.Equal(truth.Cost is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
            if (truth.Cost is { } cost)
            {
                var optimum = objective == Objective.Cost ? cost - truth.Project.GreatestBonus : truth.Makespan!.Value;
                Assert.Equal(optimum, VerifiedValue(project, result), 1e-3);
                Assert.Equal(optimum, result.LowerBound, 1e-3);
            }
        }
    });

    [Theory]
    [InlineData(10, 60)]
    [InlineData(70, 36)]
    public void A_looser_project_is_never_proven_worse(int activities, int seeds) => ForSeeds(seeds, seed =>
    {
        var project = Draws[seed % 3](seed, activities);
        var objective = Objectives[seed % 4 / 3];
        var result = SolveBriefly(project, objective);
        foreach (var looser in result.Schedule is null ? [] : Loosened(project))
        {
            // A schedule that Verify accepts for the looser project shows that it has one, and caps its bound.
            var (known, other) = (VerifiedValue(looser, result), SolveBriefly(looser, objective));

            Assert.NotEqual(SolveStatus.Infeasible, other.Status);
            Assert.InRange(other.LowerBound, double.MinValue, known + (2e-6 * Math.Abs(known)));
            Assert.InRange(result.LowerBound, double.MinValue, known + 1e-6);
        }
    });

    [Theory]
    [InlineData(Method.Rules)]
    [InlineData(Method.Search)]
    public void Every_method_risk_and_the_curve_honour_what_is_offered(Method method) => ForSeeds(60, seed =>
    {
        var (project, results) = (RandomRequest.DrawRecovery(seed, activities: 5), new List<SolveResult>());
        var stop = TestContext.Current.CancellationToken;
        results.Add(SolvePlan.From(new() { Project = project, Options = new() { Method = method } })
            .Run(_ => { }, RunLimits.None, stop));
        project.ClearDeadline();
        if (method == Method.Search && seed % 3 == 0)
        {
            TradeoffPlan.From(new() { Project = project, Options = new() { Method = method }, MaxPoints = 3 })
                .Run(point => results.Add(point.Result), RunLimits.None, stop);
        }

        foreach (var result in results.Where(result => result.Schedule is not null))
        {
            var risk = RiskPlan.From(new() { Project = project, Schedule = result.Schedule, Runs = 100 })
                .Run(RunLimits.None, stop).Risk;

            VerifiedValue(project, result);
            Assert.Equal(result.Schedule.TotalCost, risk.MeanCost, 1e-6);
        }
    });

    [Fact]
    public void Risk_confidence_and_both_curves_honour_hire_and_maximum_lags() => ForSeeds(40, seed =>
    {
        var (project, stop) = (RandomRequest.DrawTimed(seed, activities: 5), TestContext.Current.CancellationToken);
        var search = new SolveOptions { Method = Method.Search };
        var curve = new TradeoffRequest { Project = project, Options = search, MaxPoints = 3 };
        curve.Against = seed % 3 == 0 ? "" : project.Resources[0].Id;
        TradeoffPlan.From(curve, stop).Run(Check, RunLimits.None, stop);

        project.Uncertainty = new() { HighFactor = 1.5 };
        var problem = Problem.Read(project, new() { Method = Method.Search, Confidence = 0.8, Runs = 100 }, new());
        var safe = new Engine.Confidence.RiskSolver(SolvePlan.Solver)
            .Solve(new(problem.Project), problem.Options with { Effort = 0.01 }, new(), stop);
        if (problem.Writer.Write(safe, cancellation: stop) is { Schedule: not null } result)
        {
            Assert.Equal(result.Schedule.TotalCost, VerifiedValue(project, result), 1e-6);
        }

        void Check(TradeoffResponse point)
        {
            var limited = project.Clone();
            TradeoffPlan.Restate(limited, point);
            if (point.Result.Schedule is { } schedule)
            {
                var risk = RiskPlan.From(new() { Project = limited, Schedule = schedule, Runs = 100 }, stop)
                    .Run(RunLimits.None, stop).Risk;
                Assert.Equal(schedule.TotalCost, VerifiedValue(limited, point.Result), 1e-6);
                Assert.Equal(schedule.TotalCost, risk.MeanCost, 1e-6);
                Assert.Equal(0, risk.MaxLagBreakProbability);
            }
        }
    });

    /// <summary>With more capacity, a later deadline, and a further mode for each piece of work.</summary>
    private static Project[] Loosened(Project project)
    {
        Project[] looser = [project.Clone(), project.Clone(), project.Clone()];
        looser[0].Resources[0].Capacity++;
        looser[1].Deadline += 3;
        foreach (var activity in looser[2].Activities.Where(activity => activity.Modes[0].Duration > 0))
        {
            activity.Modes.Add(new Mode { Id = "rush", Duration = 1, FixedCost = 55, Demands = { ["crew"] = 1 } });
        }

        return looser;
    }

    private static SolveResult SolveBriefly(Project project, Objective objective)
    {
        var problem = Problem.Read(project, new() { Objective = objective }, new FaultList());
        return problem.Writer.Write(SolvePlan.Solver.Solve(
            problem.Project, problem.Options with { Effort = 0.02 }, new(), TestContext.Current.CancellationToken));
    }

    private static double VerifiedValue(Project project, SolveResult result)
    {
        var verdict = Verification.Run(new() { Project = project, Schedule = result.Schedule });
        Assert.Empty(verdict.Violations);
        return result.Objective == Objective.Cost ? verdict.Schedule.TotalCost : verdict.Schedule.Finish;
    }

    internal static void ForSeeds(int count, Action<int> check)
    {
        count *= int.Parse(Environment.GetEnvironmentVariable("MMRCPS_FUZZ") ?? "1", CultureInfo.InvariantCulture);
        foreach (var seed in Enumerable.Range(0, count))
        {
            if (Record.Exception(() => check(seed)) is { } fault)
            {
                Assert.Fail($"Seed {seed}: {fault}");
            }
        }
    }
}
