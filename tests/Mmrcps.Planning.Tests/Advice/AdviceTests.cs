using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Advice;

public sealed class AdviceTests
{
    /// <summary>The roof and the drains follow the frame. The roof takes three days longer.</summary>
    private const string Works = """
        activities: [
          { id: 'frame', name: 'Frame', modes: [{ duration: 10, fixedCost: 100 }] },
          { id: 'roof', predecessors: ['frame'], modes: [{ duration: 8, fixedCost: 100 }] },
          { id: 'drains', predecessors: ['frame'], modes: [{ duration: 5, fixedCost: 100 }] }]
        """;

    [Fact]
    public void Undoing_a_decision_loses_what_it_claims_and_the_costs_add_up() => ProofTests.ForSeeds(150, seed =>
    {
        var project = Unlimited(RandomRequest.DrawRecovery(seed, activities: 6));
        if (Run(project) is not { Schedule: { } schedule, DoingNothing: { } idle } result)
        {
            return;
        }

        var problem = Problem.Read(project, new(), new());
        var taken = Resumption.Read(problem, schedule);
        int Earliest(Func<int, bool> isUndone) => EarliestFinish(problem.Project, taken, isUndone);
        foreach (var decision in result.Decisions.Where(one => one.Kind != DecisionKind.Overlap))
        {
            var without = Earliest(j => decision.ActivityIds.Contains(problem.Project.Activities[j].Id));
            Assert.Equal(problem.Project.Calendar.WorkedWithin(Earliest(_ => false), without), decision.PeriodsLost);
        }

        Assert.Equal(Earliest(_ => true), idle.Finish);
        Assert.Equal(result.Decisions.Sum(decision => decision.ExtraCost), idle.ExtraCost, 1e-6);
    });

    [Fact]
    public void A_decision_says_what_to_do_and_what_it_is_worth()
    {
        var result = Solve($$"""
            {{Works}}, deadline: 15, measures: [{ id: 'overtime', durationFactor: 0.7, premium: 0.2, setupCost: 5 }]
            """);

        var decision = Assert.Single(result.Decisions);
        Assert.Equal(
            ("Use 'overtime' on 'Frame' (frame)", 25, 3), (decision.Summary, decision.ExtraCost, decision.PeriodsLost));
        Assert.Equal((18, 300, 3),
            (result.DoingNothing.Finish, result.DoingNothing.TotalCost, result.DoingNothing.PeriodsLater));
    }

    [Theory]
    [InlineData("placement: 1")]
    [InlineData("holdingCostRate: 0")]
    public void Under_a_deadline_a_free_measure_is_taken_only_where_it_is_needed(string setting)
    {
        var result = Solve($"{Works}, {setting}, deadline: 15, measures: [{{ id: 'weekends', durationFactor: 0.5 }}]");

        Assert.Single(Assert.Single(result.Decisions).ActivityIds);
    }

    [Fact]
    public void A_measure_can_offer_overlaps()
    {
        var result = Solve($"{Works}, deadline: 16, measures: [{{ id: 'lap', overlap: {{ periods: 9, cost: 40 }} }}]");

        var link = Assert.Single(result.Schedule.Overlaps);
        Assert.Equal(("frame", "roof", 4, "lap"), (link.PredecessorId, link.ActivityId, link.Periods, link.MeasureId));
        Assert.Equal("Overlap 'roof' with 'Frame' (frame) by up to 4 periods", Assert.Single(result.Decisions).Summary);
    }

    [Theory]
    [InlineData("name: 'Open'", "there is no deadline, overhead or damages")]
    [InlineData("deadline: 30", "The deadline is met without them")]
    [InlineData("overheadCost: 1", "None saves as much")]
    public void Offers_that_are_not_taken_are_explained(string terms, string words) => Assert.Contains(
        words, Solve($"{Works}, {terms}, measures: [{{ id: 'm', durationFactor: 0.5, premium: 1 }}]").WhyNoDecisions);

    [Fact]
    public void Drag_is_what_the_finish_could_gain_from_one_activity()
    {
        var result = Solve(Works);

        Assert.Equal(["frame", "roof"], result.DrivingPath);
        Assert.Equal([("frame", 10), ("roof", 3)], result.Drags.Select(drag => (drag.ActivityId, drag.Periods)));
    }

    [Fact]
    public void A_missed_date_gives_negative_float_and_leads_the_milestones()
    {
        var result = Solve("""
            calendar: { startDate: '2027-03-01' }, placement: 2, activities: [
              { id: 'dig', modes: [{ duration: 7 }] },
              { id: 'early', modes: [{ duration: 0 }], due: { date: '2027-03-31' } },
              { id: 'dug', predecessors: ['dig'], modes: [{ duration: 0 }], due: { date: '2027-03-05' } },
              { id: 'rest', modes: [{ duration: 12 }] }]
            """);

        Assert.Equal([-2, 12, -2, 0], result.Schedule.Activities.Select(row => row.DueFloat));
        Assert.Equal(
            [("dug", true, 2, 4), ("early", false, -23, -30)],
            result.Milestones.Select(one => (one.ActivityId, one.Missed, one.PeriodsLate, one.CalendarDaysLate)));
    }

    [Fact]
    public void Work_under_way_has_no_more_due_float_than_what_its_start_drives() => Assert.Equal(0, Solve("""
        statusPeriod: 2, activities: [
          { id: 'dig', modes: [{ duration: 4 }], progress: { actualStart: 0 } },
          { id: 'lay', links: [{ predecessor: 'dig', type: 2, lag: 3 }], modes: [{ duration: 9 }] }]
        """).Schedule.Activities[0].DueFloat);

    [Fact]
    public void Open_ends_and_a_constraint_that_cuts_the_path_are_warned_of()
    {
        var project = Many(30, (activity, j) => activity.EarliestStart = j == 7 ? 9 : 0);

        var warnings = Run(project).LogicWarnings;

        Assert.StartsWith("29 of the 30 unfinished activities", warnings[0]);
        Assert.Contains("'a7', which is held by its earliest start", warnings[^1]);
    }

    [Fact]
    public void Levelling_at_no_cost_does_not_claim_the_earliest_finish() =>
        Assert.Contains("The finish is not proven", Solve("""
        resources: [{ id: 'crew', capacity: 1, unitCost: 1 }], activities: [
          { id: 'a', modes: [{ duration: 2, demands: { crew: 1 } }] },
              { id: 'b', modes: [{ duration: 2, demands: { crew: 1 } }] }]
        """).Proof);

    private static SolveResult Run(Project project) => ResultOf(new() { Project = project });

    /// <summary>With no limit on resources, and no price of time but its deadline.</summary>
    private static Project Unlimited(Project project)
    {
        (project.HoldingCostRate, project.OverheadCost, project.Due) = (0, 0, null);
        project.Resources.ToList().ForEach(resource => resource.MergeFrom(new Resource { Capacity = 1_000 }));
        project.Resources[0].CapacityChanges.Clear();
        foreach (var activity in project.Activities)
        {
            (activity.Due, activity.Pin) = (null, null);
            activity.ClearLatestFinish();
        }

        return project;
    }

    /// <summary>A solve for the makespan, with each mode pinned as it was taken or as it is at present.</summary>
    private static int EarliestFinish(Engine.Project project, Engine.Schedule taken, Func<int, bool> isUndone)
    {
        var pinned = project with
        {
            Deadline = null,
            MaxPartners = null,
            Activities = [.. project.Activities.Select((activity, j) => activity with
            {
                PinnedMode = isUndone(j) ? activity.PresentMode : taken[j].Mode,
                Modes = [.. activity.Modes.Select(mode => mode with { Package = null })],
            })],
        };
        var options = new Engine.Solving.SolveOptions { Objective = Engine.Objective.Makespan, SkipsTieBreak = true };
        return (int)SolvePlan.Solver.Solve(pinned, options, new(), TestContext.Current.CancellationToken).Value!.Value;
    }
}
