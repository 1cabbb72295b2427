using System.Diagnostics;
using System.Reflection;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Search;
using Mmrcps.Exact;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Solving;

public sealed class OptimiserTests
{
    private static readonly bool IsDebug =
        typeof(Solver).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration == "Debug";

    private static readonly SolveOptions Brief = new() { Effort = 0.02 };
    private static readonly Project Medium = new RandomProject(80).Build();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_same_request_gives_the_same_schedule_whoever_listens(int threads)
    {
        var options = Brief with { Threads = threads, Seed = 7 };

        var (quiet, watched) = (Solve(Medium, options), Solve(Medium, options, new() { OnImprovement = _ => { } }));

        Assert.Equal(quiet.Schedule!.Assignments.ToArray(), watched.Schedule!.Assignments.ToArray());
        Assert.NotEqual(quiet.Value, Solve(Medium, options with { Seed = 8 }).Value);
    }

    [Fact]
    public void Stages_come_first_then_ever_better_valid_schedules_and_the_result_beats_the_rules()
    {
        var (improvements, lateStages) = (new List<SolveResult>(), 0);

        var result = Solve(
            Medium, Brief, new() { OnImprovement = improvements.Add, OnStage = _ => lateStages += improvements.Count });

        Assert.Equal(0, lateStages);
        Assert.Equal(Solve(Medium, new() { Method = Method.Rules }).Value, improvements[0].Value);
        Assert.All(improvements, better => Assert.Empty(Checker.Check(Medium, better.Schedule!)));
        Assert.All(improvements.Zip(improvements.Skip(1)), pair => Assert.True(pair.Second.Value < pair.First.Value));
        Assert.InRange(result.Value!.Value, result.LowerBound!.Value,
            Math.Min(improvements[^1].Value!.Value, 0.99 * improvements[0].Value!.Value));
    }

    [Fact]
    public void Cancelling_returns_the_best_so_far()
    {
        using var stop = new CancellationTokenSource();
        var seen = new List<SolveResult>();
        var observer = new SolveObserver
        {
            OnImprovement = better =>
            {
                seen.Add(better);
                stop.CancelAfter(better.Method == "search" ? 0 : Timeout.Infinite);
            },
        };

        var result =
            new Solver(CpSat.Solve).Solve(Medium, new() { TimeLimit = TimeSpan.FromHours(1) }, observer, stop.Token);

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.True(result.Value <= seen[^1].Value);
    }

    [Fact]
    public void Reaching_the_target_gap_ends_the_solve_but_proves_nothing()
    {
        var result = Solve(Medium, new() { TargetGap = 0.5, TimeLimit = TimeSpan.FromHours(1) });

        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Gap!.Value, 1e-6, 0.5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_network_with_no_resources_is_proven_with_no_time_limit(int threads)
    {
        var project = new ContractorPlan(120) { OtherLinks = 0.2 }.Build();
        var searched = Solve(project, Brief with { Method = Method.Search });

        var proven = Solve(project, new() { Threads = threads });

        Assert.Equal((SolveStatus.Feasible, SolveStatus.Optimal), (searched.Status, proven.Status));
        Assert.InRange(proven.Value!.Value, searched.LowerBound!.Value, searched.Value!.Value);
    }

    [Fact]
    public void The_exact_model_is_spared_a_network_with_too_many_choices_left()
    {
        var solver = new Solver((_, _) => "asked");
        IEnumerable<string> NotesAt(int activities) =>
            solver.Solve(new ContractorPlan(activities).Build(), new(), SolveObserver.None, CancellationToken.None)
                .Notes;

        Assert.Equal(["asked"], NotesAt(120));
        Assert.Empty(NotesAt(12_000));
    }

    [Fact]
    public void Without_the_exact_model_the_search_answers_and_says_what_is_missing()
    {
        var solver = new Solver((_, _) => "missing");

        var result =
            solver.Solve(Medium, Brief with { Method = Method.Exact }, SolveObserver.None, CancellationToken.None);

        Assert.Equal(
            (SolveStatus.Feasible, "search", "missing"), (result.Status, result.Method, Assert.Single(result.Notes)));
    }

    [Fact]
    public void A_method_that_offers_an_invalid_schedule_is_caught()
    {
        var overlapping = new Schedule([.. Medium.Activities.Select(_ => new Assignment(0, 0))]);
        var incumbent = new Incumbent(new(Medium), new());

        var fault = Record.Exception(() => incumbent.Offer(overlapping, "search"));

        Assert.Null(incumbent.Schedule);
        Assert.Equal(IsDebug, fault is UnreachableException);
    }

    [Fact]
    public void A_bound_above_a_valid_schedule_is_caught_and_proves_nothing()
    {
        var incumbent = new Incumbent(new(Medium), new());
        incumbent.Offer(Solve(Medium, Brief).Schedule!, "search");

        var fault = Record.Exception(() => incumbent.RaiseBound(1.001 * incumbent.Value!.Value));

        Assert.Equal((IsDebug, false, 0), (fault is UnreachableException, incumbent.IsOptimal, incumbent.Bound));
    }

    [Fact]
    public void A_cost_schedule_ends_on_the_deadline_or_starts_at_zero()
    {
        Assert.Equal(0, Solve(Medium, Brief).Schedule!.Start());
        Assert.Equal(400_000_000, Solve(Medium with { Deadline = 400_000_000 }, Brief).Schedule!.Finish(Medium));
        Assert.Equal(
            0, Solve(Medium with { Deadline = 900 }, Brief with { Objective = Objective.Makespan }).Schedule!.Start());
    }

    [Fact]
    public void A_valid_baseline_is_never_made_dearer()
    {
        var good = Solve(Medium, new() { Effort = 0.1 });

        var again = Solve(Medium, new() { Effort = 0.001, Seed = 5, Baseline = good.Schedule!.AsBaseline() });

        Assert.True(again.Value <= good.Value);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_misleading_baseline_does_not_hide_a_schedule(bool forCost)
    {
        var (project, random) = (ConstrainedProject.Around(new(1_500)), new Random(1));
        var options = new SolveOptions
        {
            Method = Method.Search,
            Objective = forCost ? Objective.Cost : Objective.Makespan,
            Effort = 0.03,
            Baseline = [.. project.Activities.Select(_ => new Assignment(0, random.Next(1_000_000)))],
        };

        var schedule = Solve(project, options).Schedule;

        Assert.NotNull(schedule);
        Assert.Empty(Checker.Check(project, schedule));
    }

    [Fact]
    public void A_slip_moves_only_what_it_must_when_timing_is_free()
    {
        var chains = Enumerable.Range(0, 200).Select(j => j % 2 == 0
            ? Work(Way(j == 0 ? 5 : 2, 1)) : Work(Way(2, 1)).After(j - 1));
        var project = Plan([Crew(100)], [.. chains]) with { HoldingRate = 0, Deadline = 500 };
        var options = Brief with
        {
            Method = Method.Search,
            Baseline = [.. Enumerable.Range(0, 200).Select(j => new Assignment(0, 2 * j))],
        };

        var result = Solve(project, options);

        Assert.Equal(1, Baseline.Moves(options.Baseline, result.Schedule!));
    }

    [Fact]
    public void A_makespan_replan_leaves_slack_work_where_it_was()
    {
        var project = Plan([Crew(2)], Work(Way(10, 1), Way(12, 1)), Work(Way(2, 1)), Work(Way(2, 1)));
        project = project with { HoldingRate = 0 };
        var options = new SolveOptions
        {
            Method = Method.Search,
            Objective = Objective.Makespan,
            Baseline = [new(1, 0), new(0, 7), new(0, 3)],
        };

        Assert.Equal([new(0, 0), new(0, 7), new(0, 3)], Solve(project, options).Schedule!.Assignments.ToArray());
    }

    private static SolveResult Solve(Project project, SolveOptions options, SolveObserver? observer = null) =>
        new Solver(CpSat.Solve).Solve(project, options, observer ?? SolveObserver.None, CancellationToken.None);
}
