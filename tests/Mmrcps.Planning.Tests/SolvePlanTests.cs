using Microsoft.Extensions.Time.Testing;
using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class SolvePlanTests
{
    private const string Rules = "method: 'METHOD_RULES'";

    private const string Bids = $$"""
        {{March}}, deadlineDate: '2027-03-08', holdingCostRate: 0.1,
        resources: [{ id: 'crew', capacity: 3, unitCost: 10 }, { id: 'cement', kind: 2, capacity: 9, unitCost: 1 }],
        partners: [{ id: 'idle', engagementCost: 1 }, { id: 'acme', engagementCost: 50 }],
        activities: [
          { id: 'dig', modes: [{ duration: 2, fixedCost: 60, demands: { crew: 2 } }] },
          { id: 'pour', predecessors: ['dig'],
            modes: [{ id: 'bid', duration: 3, fixedCost: 195, demands: { cement: 5 }, partnerId: 'acme' }] }]
        """;

    [Fact]
    public void A_result_has_costs_resource_use_partners_and_dates() => Assert.Equal(
        ScheduleOf("""
            totalCost: 410, staticCost: 300, holdingCost: 60, engagementCost: 50,
            finish: 5, startDate: '2027-03-01', finishDate: '2027-03-08',
            activities: [
              { activityId: 'dig', modeId: '1', start: 0, finish: 2, staticCost: 100, holdingCost: 40,
                startDate: '2027-03-01', finishDate: '2027-03-02', freeFloat: 0, totalFloat: 0, critical: true },
              { activityId: 'pour', modeId: 'bid', start: 2, finish: 5, staticCost: 200, holdingCost: 20,
                partnerId: 'acme',
                startDate: '2027-03-04', finishDate: '2027-03-08', freeFloat: 0, totalFloat: 0, critical: true }],
            resources: [
              { resourceId: 'crew', peak: 2, steps: [{ finish: 2, used: 2, capacity: 3 },
                { start: 2, finish: 5, capacity: 3 }] },
              { resourceId: 'cement', peak: 5 }],
            partners: [{ partnerId: 'acme', activityIds: ['pour'], engagementCost: 50, workCost: 200 }]
            """),
        Solve(Bids, Rules).Schedule);

    [Fact]
    public void A_stage_names_its_rule_its_choices_and_the_free_renewable_capacity()
    {
        var stage = Follow(Bids, "rule: { scheme: 1, activityRule: 2, modeRule: 3 }")[1].Stage;

        Assert.Equal(
            (2, 2, 2, 2, "MT-2-3"),
            (stage.Number, stage.Time, stage.ScheduledCount, stage.ActivityCount, stage.Method));
        Assert.Equal([new("crew", 3)], stage.FreeCapacity.ToList());
        Assert.Equal(
            ("dig", "1", 0, 2),
            (stage.Choices[0].ActivityId, stage.Choices[0].ModeId, stage.Choices[0].Start, stage.Choices[0].Finish));
        Assert.Equal(130, stage.Choices[0].Modes[0].CostFactor, precision: 9);
    }

    [Fact]
    public void Events_that_are_turned_off_are_not_sent() =>
        Assert.Empty(Follow(Bids, "omitStages: true, omitImprovements: true"));

    [Theory]
    [InlineData("", "", Objective.Makespan)]
    [InlineData("", "objective: 1", Objective.Cost)]
    [InlineData("fixedCost: 1", "", Objective.Cost)]
    [InlineData("demands: { crew: 1 }", "", Objective.Cost)]
    [InlineData("partnerId: 'acme'", "", Objective.Cost)]
    public void A_project_with_no_costs_is_solved_for_makespan(string mode, string options, Objective expected) =>
        Assert.Equal(
        expected,
        Solve(
            $$"""
            resources: [{ id: 'crew', capacity: 1, unitCost: 5 }], partners: [{ id: 'acme', engagementCost: 5 }],
            activities: [{ id: 'a', modes: [{ {{mode}}{{(mode == "" ? "" : ",")}} duration: 1 }] }]
            """,
            options).Objective);

    [Fact]
    public void Only_the_rules_on_a_small_project_are_instant()
    {
        var rules = new SolveOptions { Method = Method.Rules, Threads = 8 };

        Assert.True(SolvePlan.From(new() { Project = Many(100), Options = rules }) is { IsInstant: true, Threads: 1 });
        Assert.False(SolvePlan.From(new() { Project = Many(5_000), Options = rules }).IsInstant);
        Assert.False(SolvePlan.From(new() { Project = Many(1) }).IsInstant);
    }

    [Theory]
    [InlineData(6, 5, false)]
    [InlineData(6, 1, true)]
    [InlineData(7, 6, true)]
    public void A_huge_project_gets_its_what_ifs_only_if_there_is_time(double seconds, int spent, bool hasRoom)
    {
        var activities = Enumerable.Range(0, 20_001).Select(j => new Activity { Id = $"{j}", Modes = { new Mode() } });
        var request = new SolveRequest
        {
            Project = new() { Activities = { activities } },
            Options = new() { TimeLimitSeconds = seconds, OmitStages = true },
        };
        var time = new FakeTimeProvider();

        var result = SolvePlan.From(request).Run(
            _ => time.Advance(TimeSpan.FromSeconds(spent)),
            new() { Time = time },
            TestContext.Current.CancellationToken);

        Assert.Equal(hasRoom, result.DrivingPath.Count > 0);
        Assert.Equal(!hasRoom, result.Notes.Any(note => note.EndsWith("allow 7 s or more.", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_host_cuts_the_threads_and_the_time_limit_and_says_so()
    {
        var asked = new Engine.Solving.SolveOptions { Threads = 4, TimeLimit = TimeSpan.FromHours(2) };
        var result = new SolveResult { Status = SolveStatus.Feasible };

        using var grant =
            new Grant(asked, new() { Threads = 2, WallClock = TimeSpan.FromHours(1) }, CancellationToken.None);
        grant.AddNotes(result);

        Assert.Equal(asked with { Threads = 2, TimeLimit = TimeSpan.FromHours(1) }, grant.Options);
        Assert.Equal(2, result.Notes.Count);
    }

    [Fact]
    public void A_wall_clock_cancels_but_gives_no_time_limit_to_a_run_that_counts_work()
    {
        using var grant = new Grant(new(), new() { WallClock = TimeSpan.Zero }, CancellationToken.None);

        Assert.Null(grant.Options.TimeLimit);
        Assert.True(grant.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void An_improvement_can_stand_in_for_a_result_that_never_came()
    {
        var (request, whole) = (RequestOf(Bids), Solve(Bids, Rules).Schedule);
        var best = new Improvement { Schedule = whole, LowerBound = 205, Method = "search" };

        var result = new Resumption(request, best).ResultSoFar();

        Assert.Equal((SolveStatus.Feasible, whole, 0.5), (result.Status, result.Schedule, result.Gap));
        Assert.Equal(SolveStatus.NotFound, new Resumption(request, null).ResultSoFar().Status);
    }

    [Fact]
    public void A_plan_that_waits_does_not_keep_its_request_in_memory()
    {
        var (plan, project) = PlanAndForget();

        GC.Collect();

        Assert.False(project.IsAlive);
        GC.KeepAlive(plan);

        static (SolvePlan, WeakReference) PlanAndForget()
        {
            var request = RequestOf(Bids);
            return (SolvePlan.From(request), new(request.Project));
        }
    }

    private static List<SolveResponse> Follow(string project, string options)
    {
        var events = new List<SolveResponse>();
        SolvePlan.From(RequestOf(project, options))
            .Run(events.Add, RunLimits.None, TestContext.Current.CancellationToken);
        return events;
    }
}
