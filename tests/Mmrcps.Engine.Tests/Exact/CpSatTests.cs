using System.Collections.Immutable;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Exact;

public sealed class CpSatTests
{
    /// <summary>Far beyond what CP-SAT can prove.</summary>
    private static readonly Project Hard = new RandomProject(60) { Shape = NetworkShape.Wide, Budgets = 2 }.Build();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Status_and_optimum_equal_brute_force() =>
        Oracle.ForSeeds(500, (truth, objective) => AssertProven(truth.Project, objective, truth.Optimum(objective)));

    [Fact]
    public void Any_valid_hint_leads_to_the_optimum() => Oracle.ForSeeds(200, (truth, objective) =>
    {
        var (hint, seen, random) = ((Schedule?)null, 0, new Random(1));
        _ = new BruteForce(truth.Project, (schedule, _, _) => hint = random.Next(++seen) == 0 ? schedule : hint);
        AssertProven(truth.Project, objective, truth.Optimum(objective), hint);
    });

    [Theory]
    [InlineData(1e-9, 1e-9)]
    [InlineData(1e13, 1e13)]
    [InlineData(1e-6, 1e13)]
    public void Tiny_and_huge_sums_are_proven(double firstModes, double otherModes) => Oracle.ForSeeds(80, truth =>
    {
        var project = truth.Project with
        {
            Resources = [.. truth.Project.Resources.Select(r => r with { UnitCost = r.UnitCost * firstModes })],
            // A bonus is subtracted, so one far above the costs would leave only rounding of them.
            Due = truth.Project.Due is { } due ? due with { EarlyBonus = 0 } : null,
            Activities = [.. truth.Project.Activities.Select(a => a with
            {
                Modes = [.. a.Modes.Select((m, i) =>
                    m with { FixedCost = m.FixedCost * (i == 0 ? firstModes : otherModes) })],
            })],
        };
        AssertProven(project, Objective.Cost, new BruteForce(project).Cost);
    });

    [Theory]
    [InlineData(2)]
    [InlineData(10_000_000)]
    public void A_finer_unit_of_time_stretches_the_makespan(int factor) => Oracle.ForSeeds(160, truth =>
    {
        if (!new Instance(truth.Project).HasCalendars)
        {
            AssertProven(TinyProject.Stretch(truth.Project, factor), Objective.Makespan, truth.Makespan * factor);
        }
    });

    [Fact]
    public void A_deadline_between_two_multiples_of_the_common_unit_loses_nothing() => Oracle.ForSeeds(120, truth =>
    {
        if (truth.Project is { Deadline: <= 7, Activities.Length: <= 4 } && !new Instance(truth.Project).HasCalendars)
        {
            var project = TinyProject.Stretch(truth.Project, 2) with { Deadline = (2 * truth.Project.Deadline) + 1 };
            AssertProven(project, Objective.Cost, new BruteForce(project).Cost);
        }
    });

    [Fact]
    public void Among_equal_optima_the_fewest_activities_move() => Oracle.ForSeeds(200, (truth, objective) =>
    {
        var (project, random) = (truth.Project with { IsPlacedEarly = false }, new Random(2));
        ImmutableArray<Assignment?> baseline =
            [.. project.Activities.Select(a =>
                (Assignment?)new Assignment(random.Next(a.Modes.Length), random.Next(4)))];
        int Moves(Schedule schedule) => baseline.Where((earlier, j) => earlier != schedule[j]).Count();
        var fewest = int.MaxValue;
        _ = new BruteForce(project, (schedule, cost, finish) =>
        {
            if (objective == Objective.Cost ? cost <= truth.Cost * (1 + 1e-12) : finish == truth.Makespan)
            {
                fewest = Math.Min(fewest, Moves(schedule));
            }
        });

        if (truth.Cost is not null && new Instance(project) is { IsPlacedEarly: false, UnderWay.IsEmpty: true })
        {
            var request = Request(project, new() { Objective = objective, Baseline = baseline });
            var outcome = ExactAlone.Solve(request, Cancellation);
            Oracle.AssertProven(
                project, objective, truth.Optimum(objective), outcome.Status, outcome.Schedule, outcome.LowerBound);
            // With no deadline, brute force may not look late enough to find the fewest.
            Assert.InRange(Moves(outcome.Schedule!), project.Deadline is null ? 0 : fewest, fewest);
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_work_limit_gives_the_same_outcome_every_time(int threads)
    {
        var project = new RandomProject(25) { Shape = NetworkShape.Wide }.Build();
        SolveResult Solve() =>
            ExactAlone.Solve(Request(project, new() { Threads = threads }) with { WorkLimit = 0.05 }, Cancellation);
        var (first, second) = (Solve(), Solve());
        Assert.Equal(SolveStatus.Feasible, first.Status);
        Assert.Equal(first.Schedule!.Assignments.AsEnumerable(), second.Schedule!.Assignments);
        Assert.Equal(first.LowerBound, second.LowerBound);
    }

    [Fact]
    public void Reaching_a_target_gap_is_not_optimal()
    {
        var outcome = ExactAlone.Solve(Request(Hard, new() { TargetGap = 0.9 }), Cancellation);
        Assert.Equal(SolveStatus.Feasible, outcome.Status);
        Assert.InRange(outcome.LowerBound!.Value / Pricing.Of(Hard, outcome.Schedule!).Total, 0.1, 0.999);
    }

    [Fact]
    public void Cancelling_returns_the_best_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var heard = new List<Schedule>();
        var outcome = ExactAlone.Solve(Request(Hard) with { OnImprovement = Hear }, cancellation.Token);
        Assert.Equal(SolveStatus.Feasible, outcome.Status);
        Assert.Equal(Pricing.Of(Hard, heard[^1]).Total, outcome.Value!.Value, 1e-6);
        Assert.Empty(Checker.Check(Hard, outcome.Schedule!));

        void Hear(Schedule schedule)
        {
            heard.Add(schedule);
            cancellation.Cancel();
        }
    }

    [Fact]
    public void No_time_proves_nothing() =>
        Assert.Contains(
            ExactAlone.Solve(Request(Hard) with { TimeLimit = TimeSpan.Zero }, Cancellation).Status,
            new[] { SolveStatus.NotFound, SolveStatus.Feasible });

    [Fact]
    public void A_fault_in_the_listener_reaches_the_caller() => Assert.Throws<InvalidTimeZoneException>(() =>
        ExactAlone.Solve(
            Request(Hard) with { OnImprovement = _ => throw new InvalidTimeZoneException() }, Cancellation));

    [Fact]
    public void A_project_too_large_is_refused_with_a_note()
    {
        var outcome = ExactAlone.Solve(Request(new RandomProject(20_000).Build()), Cancellation);
        Assert.Equal(SolveStatus.NotFound, outcome.Status);
        Assert.Contains("takes at most", Assert.Single(outcome.Notes));
    }

    private static ExactRequest Request(Project project, SolveOptions? options = null) =>
        ExactAlone.Request(project, options ?? new());

    private static void AssertProven(Project project, Objective objective, double? optimum, Schedule? hint = null)
    {
        var request = Request(project, new() { Objective = objective });
        if (hint is not null)
        {
            request.Incumbent.Offer(hint, "hint");
        }

        var outcome = ExactAlone.Solve(request, Cancellation);
        Oracle.AssertProven(project, objective, optimum, outcome.Status, outcome.Schedule, outcome.LowerBound);
    }
}
